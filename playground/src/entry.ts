/** The console's last line: the prompt while nothing runs, and the answer to `input()` while something does. */
import type { PromptStatus } from 'voom-python/sandbox';
import { byId } from './dom.ts';
import type { Output } from './output.ts';

export interface Actions {
  /** Gives undefined if the code failed. */
  execute(source: string): Promise<PromptStatus | undefined>;
  /** Called before a line at the prompt is echoed. */
  beforePrompt(): void;
  stop(): void;
}

export class Entry {
  private readonly row = byId('entry');
  private readonly line = byId<HTMLTextAreaElement>('line');
  private readonly history: string[] = [];
  private recalled = 0;
  /** The lines so far of a statement that needs more. */
  private unfinished: string[] = [];
  /** Set while the program waits for a line. */
  private answer: ((line: string | null) => void) | undefined;

  constructor(
    private readonly output: Output,
    private readonly actions: Actions,
  ) {
    this.line.addEventListener('keydown', (event) => {
      if (!event.isComposing && this.handleKey(event)) event.preventDefault();
    });
    this.line.addEventListener('input', () => this.fit());
    byId('terminal').addEventListener('click', ({ target }) => {
      if (!(target instanceof HTMLButtonElement) && getSelection()?.isCollapsed)
        this.line.focus({ preventScroll: true });
    });
    this.offerPrompt();
  }

  offerPrompt(): void {
    this.answer?.(null);
    this.show('prompt', this.promptText, 'Python prompt');
  }

  /** Forgets a statement that was being typed. */
  discard(): void {
    this.unfinished = [];
    this.setText('');
  }

  private get promptText(): string {
    return this.unfinished.length === 0 ? '>>> ' : '... ';
  }

  /** The field stays in place, so that it keeps the focus and a phone keeps its keyboard. */
  wait(): void {
    this.answer?.(null);
    this.show('busy', '', 'The program is running');
  }

  /** Gives a line with its end, or null for the end of input. */
  readLine(): Promise<string | null> {
    const question = this.output.takeOpenLine();
    this.show('input', question, question.trim() || 'Input for the program');
    this.line.focus();
    return new Promise((resolve) => {
      this.answer = (text) => {
        this.answer = undefined;
        this.output.write('stdout', question);
        this.output.write('stdin', text ?? '\n');
        this.setText('');
        this.wait();
        resolve(text);
      };
    });
  }

  private show(mode: 'prompt' | 'busy' | 'input', prompt: string, label: string): void {
    this.row.dataset.mode = mode;
    byId('prompt').textContent = prompt;
    this.line.ariaLabel = label;
    this.line.placeholder = mode === 'input' ? 'type here, then Enter' : '';
  }

  private setText(text: string): void {
    this.line.value = text;
    this.fit();
  }

  private fit(): void {
    this.line.rows = this.line.value.split('\n').length;
  }

  /** Tells whether the key was used. */
  private handleKey({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): boolean {
    const { value, selectionStart, selectionEnd } = this.line;
    const { mode } = this.row.dataset;
    if (ctrlKey && key === 'c' && mode !== 'prompt' && selectionStart === selectionEnd) this.actions.stop();
    else if (ctrlKey && key === 'd' && mode === 'input') this.answer?.(null);
    else if (ctrlKey || metaKey || shiftKey) return false;
    else if (key === 'Enter' && mode === 'prompt') this.enter();
    else if (key === 'Enter') this.answer?.(`${value}\n`);
    else if (mode !== 'prompt') return false;
    else if (key === 'ArrowUp' && !value.slice(0, selectionStart).includes('\n')) this.recall(-1);
    else if (key === 'ArrowDown' && !value.slice(selectionEnd).includes('\n')) this.recall(1);
    else return false;
    return true;
  }

  private recall(change: number): void {
    const wanted = this.recalled + change;
    if (wanted < 0 || wanted > this.history.length) return;
    this.recalled = wanted;
    this.setText(this.history[wanted] ?? '');
  }

  private async enter(): Promise<void> {
    const text = this.line.value.trimEnd();
    const lines = [...this.unfinished, text];
    this.setText('');
    this.actions.beforePrompt();
    this.output.writeLine('stdin', this.promptText + text.replaceAll('\n', '\n... '));
    if (text !== '') this.recalled = this.history.push(text);
    this.unfinished = [];
    if ((await this.actions.execute(lines.join('\n'))) !== 'incomplete') return;
    this.unfinished = lines;
    this.offerPrompt();
    const indent = /^ */.exec(text.slice(text.lastIndexOf('\n') + 1))?.[0];
    if (this.line.value === '') this.setText(`${indent}${text.endsWith(':') ? '    ' : ''}`);
  }
}
