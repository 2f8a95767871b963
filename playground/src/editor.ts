/** The CodeMirror editor, with underlines for faults and marks for the lines of a step. */
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { pythonLanguage } from '@codemirror/lang-python';
import { bracketMatching, HighlightStyle, indentOnInput, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension, type Line, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** Lines and columns count from 1, and columns in code points. */
export interface Mark {
  readonly message: string;
  readonly line: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

export type LineRole = 'current' | 'previous' | 'caller' | 'failing';

const HIGHLIGHTS = HighlightStyle.define([
  { tag: [tags.keyword, tags.modifier], class: 'keyword' },
  { tag: tags.string, class: 'string' },
  { tag: [tags.number, tags.bool, tags.null, tags.escape], class: 'constant' },
  { tag: tags.comment, class: 'comment' },
  { tag: [tags.function(tags.definition(tags.variableName)), tags.className, tags.meta], class: 'defined' },
]);

const markLines = StateEffect.define<DecorationSet>();

const markedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(markLines))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly marks: Record<'error' | 'warning', readonly Mark[]> = { error: [], warning: [] };

  constructor(parent: HTMLElement, onEdit: () => void) {
    this.extensions = [
      lineNumbers(),
      history(),
      indentOnInput(),
      indentUnit.of('    '),
      bracketMatching(),
      pythonLanguage,
      syntaxHighlighting(HIGHLIGHTS),
      markedLines,
      keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ 'aria-label': 'Python program. Press Escape and then Tab to leave.' }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        // The editor moves the underlines that it has, but these positions are now stale.
        this.marks.warning = [];
        onEdit();
      }),
    ];
    this.view = new EditorView({ parent });
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, with no history to undo. */
  load(source: string): void {
    this.marks.error = this.marks.warning = [];
    this.view.setState(EditorState.create({ doc: source, extensions: this.extensions }));
  }

  underline(severity: 'error' | 'warning', marks: readonly Mark[]): void {
    if (marks.length === 0 && severity === 'error' && this.marks.error.length === 0) return;
    this.marks[severity] = marks;
    const diagnostics = (['error', 'warning'] as const).flatMap((kind) =>
      this.marks[kind].map((mark): Diagnostic => ({ ...this.rangeOf(mark), severity: kind, message: mark.message })),
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** The first line is kept in sight, and where two share a line the earlier wins. */
  showLines(lines: readonly (readonly [line: number, role: LineRole])[]): void {
    const marks = Array.from(new Map([...lines].reverse()), ([line, role]) =>
      Decoration.line({ class: `line-${role}` }).range(this.lineAt(line).from),
    );
    this.view.dispatch({ effects: markLines.of(Decoration.set(marks, true)) });
    if (lines.length > 0) this.reveal(lines[0][0]);
  }

  /** Scrolls the editor alone. On a phone, scrolling the page would move the buttons from under a finger. */
  reveal(line: number): void {
    const { scrollDOM } = this.view;
    const { top, height } = this.view.lineBlockAt(this.lineAt(line).from);
    const isInSight = top >= scrollDOM.scrollTop && top + 2 * height <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isInSight) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2 + height;
  }

  jumpTo(line: number, column?: number): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(line, column) }, scrollIntoView: true });
    this.view.focus();
  }

  private lineAt(line: number): Line {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(line, doc.lines)));
  }

  /** Without a column, where the line's code starts. */
  private offsetOf(line: number, column: number | undefined): number {
    const { from, text } = this.lineAt(line);
    if (column === undefined) return from + text.length - text.trimStart().length;
    return from + [...text].slice(0, Math.max(0, column - 1)).join('').length;
  }

  private rangeOf({ line, column, endLine = line, endColumn }: Mark): { from: number; to: number } {
    const from = this.offsetOf(line, column);
    const to = this.offsetOf(endLine, endColumn ?? Number.POSITIVE_INFINITY);
    return { from, to: Math.max(to, Math.min(from + 1, this.lineAt(line).to)) };
  }
}
