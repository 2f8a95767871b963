/** The console's text. However much arrives, it is drawn a few times a second and only its end is kept. */
import { button, type Child, element } from './dom.ts';

export type Stream = 'stdout' | 'stderr' | 'stdin' | 'note';

export interface Piece {
  readonly stream: Stream;
  readonly text: string;
}

export const FILENAME = 'main.py';

const MAX_CHARACTERS = 50_000;
const MAX_LINES = 2000;
const DRAW_DELAY_MS = 40;
const PLACE = /(File "main\.py", line \d+)/;

/** The end of the output that fits, and whether that is all of it. */
function tailOf(pieces: readonly Piece[]): [tail: Piece[], isWhole: boolean] {
  const tail: Piece[] = [];
  let characters = MAX_CHARACTERS;
  let lines = MAX_LINES;
  for (const piece of [...pieces].reverse()) {
    const kept = piece.text.slice(-characters).split('\n').slice(-lines);
    const text = kept.join('\n');
    tail.push(text === piece.text ? piece : { ...piece, text });
    characters -= text.length;
    lines -= Math.max(1, kept.length - 1);
    if (text !== piece.text || characters <= 0 || lines <= 0) return [tail.reverse(), false];
  }
  return [tail.reverse(), true];
}

export class Output {
  private pieces: Piece[] = [];
  private isCut = false;
  private timer: number | undefined;
  /** Unchanged pieces keep their nodes, so that a selection survives and a screen reader hears only what is new. */
  private readonly nodes = new WeakMap<Piece, HTMLElement>();
  private readonly cutNote = element('span', 'note', 'Earlier output is not shown.\n');

  constructor(
    private readonly log: HTMLElement,
    private readonly scroller: HTMLElement,
    private readonly jumpTo: (line: number) => void,
  ) {}

  write(stream: Stream, text: string): void {
    if (text === '') return;
    const last = this.pieces.at(-1);
    if (last?.stream === stream && !(this.nodes.has(last) && last.text.endsWith('\n')))
      this.pieces[this.pieces.length - 1] = { stream, text: last.text + text };
    else this.pieces.push({ stream, text });
    this.timer ??= window.setTimeout(() => this.draw(), DRAW_DELAY_MS);
  }

  /** Writes on a line of its own. */
  writeLine(stream: Stream, text: string): void {
    const last = this.pieces.at(-1);
    if (last !== undefined && !last.text.endsWith('\n')) this.write(last.stream, '\n');
    if (text !== '') this.write(stream, `${text.trimEnd()}\n`);
    this.draw(true);
  }

  replace(pieces: readonly Piece[]): void {
    this.pieces = [...pieces];
    this.isCut = false;
    this.draw(true);
  }

  /** Removes and gives a short last line that has no end yet, which is the question of an `input()`. */
  takeOpenLine(): string {
    const last = this.pieces.at(-1);
    const open = last?.stream === 'stdout' ? (/(?:^|\n)(.{0,200})$/.exec(last.text.slice(-202))?.[1] ?? '') : '';
    if (last !== undefined && open !== '') {
      this.pieces.pop();
      this.write('stdout', last.text.slice(0, -open.length));
    }
    this.draw(true);
    return open;
  }

  private draw(scrollsToEnd = false): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { log, scroller } = this;
    const follows = scrollsToEnd || scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 40;
    const [tail, isWhole] = tailOf(this.pieces);
    this.pieces = tail;
    this.isCut ||= !isWhole;
    const wanted = new Set<Element>([
      ...(this.isCut ? [this.cutNote] : []),
      ...tail.map((piece) => this.nodeFor(piece)),
    ]);
    for (const node of [...log.children]) if (!wanted.has(node)) node.remove();
    let next = log.firstElementChild;
    for (const node of wanted) {
      if (node === next) next = node.nextElementSibling;
      else log.insertBefore(node, next);
    }
    if (follows) scroller.scrollTop = scroller.scrollHeight;
  }

  private nodeFor(piece: Piece): HTMLElement {
    const { stream, text } = piece;
    if (!this.nodes.has(piece))
      this.nodes.set(piece, element('span', stream, ...(stream === 'stderr' ? this.linked(text) : [text])));
    return this.nodes.get(piece) as HTMLElement;
  }

  private linked(traceback: string): Child[] {
    return traceback
      .split(PLACE)
      .map((part, i) =>
        i % 2 === 0 ? part : button('place', () => this.jumpTo(Number(part.split(' ').at(-1))), part),
      );
  }
}
