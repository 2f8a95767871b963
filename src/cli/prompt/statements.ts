// Gathers lines into statements. Typed lines follow Python's rule that an empty line ends a block. Pasted ones are read
// as a file would be, and an example's `>>>` and `...` are taken off.
import { couldEndHere, HOLDS_NO_CODE, needsMore, type Parse } from '../../api/incomplete.ts';
import type { LineReader } from './lines.ts';

const FIRST_PROMPT = /^\s*>>>(?: |$)/;
const LATER_PROMPT = /^\s*\.\.\.(?: |$)/;
const CONTINUES_BLOCK = /^(?:\s|#|(?:else|elif|except|finally)\b)/;

/** Leaves out the results that an example shows. */
function withoutOutput(lines: string[]): string[] {
  if (!FIRST_PROMPT.test(lines.find((line) => line.trim()) ?? '')) return lines;
  let isCode = false;
  return lines.filter((line) => {
    isCode = FIRST_PROMPT.test(line) || (isCode && LATER_PROMPT.test(line));
    return isCode || line === '';
  });
}

export class StatementReader {
  /** Lines that have been read but not used: the rest of a paste, or one that turned out to start a statement. */
  private waiting: string[] = [];

  constructor(
    private readonly reader: LineReader,
    private readonly prompt: (isFirst: boolean) => string,
    private readonly parser?: Parse,
  ) {}

  discard(): void {
    this.waiting = [];
  }

  /** Gives '' for a line with no code, and undefined at the end of input. */
  read(): string | undefined {
    const first = this.waiting.shift() ?? this.readLine(true);
    if (first === undefined) return undefined;
    const isExample = FIRST_PROMPT.test(first);
    const lines = [first.replace(FIRST_PROMPT, '')];
    if (HOLDS_NO_CODE.test(lines[0])) return '';
    while (this.pasteContinues(lines, isExample) || needsMore(lines, this.parser)) {
      const isPasted = this.waiting.length > 0;
      const line = this.waiting.shift() ?? this.readLine(false);
      if (line === undefined) break;
      const isMarked = isExample && LATER_PROMPT.test(line);
      const mayStartAnother = isExample
        ? FIRST_PROMPT.test(line) || !CONTINUES_BLOCK.test(line)
        : isPasted && !CONTINUES_BLOCK.test(line);
      if (line !== '' && !isMarked && mayStartAnother && couldEndHere(lines, this.parser)) {
        this.waiting.unshift(line);
        break;
      }
      lines.push(isMarked ? line.replace(LATER_PROMPT, '') : line);
    }
    return `${lines.join('\n')}\n`;
  }

  /** Whether the latest line is a gap within a pasted block. */
  private pasteContinues(lines: readonly string[], isExample: boolean): boolean {
    const next = this.waiting.find((line) => !HOLDS_NO_CODE.test(line));
    return !isExample && lines[lines.length - 1] === '' && next !== undefined && CONTINUES_BLOCK.test(next);
  }

  private readLine(isFirst: boolean): string | undefined {
    const lines: string[] = [];
    for (let isPasted = true; isPasted; ) {
      const line = this.reader.readLine(this.prompt(isFirst && lines.length === 0), true);
      if (line === undefined) break;
      lines.push(line.text);
      isPasted = line.isPasted;
    }
    this.waiting = withoutOutput(lines);
    return this.waiting.shift();
  }
}
