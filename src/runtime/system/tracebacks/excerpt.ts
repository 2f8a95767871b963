/** The source of a failed operation, with the carets under it. */
import type { Position } from '../../define/index.ts';
import { findAnchor, isWholeStatement, type Range } from './anchors.ts';

const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

const indentOf = (line: string): string => line.slice(0, line.search(/[^ \t]|$/));

function dedent(lines: readonly string[]): string[] {
  let margin: string | undefined;
  for (const line of lines) {
    if (line.trim() === '') continue;
    margin ??= indentOf(line);
    while (!line.startsWith(margin)) margin = margin.slice(0, -1);
  }
  return lines.map((line) => (line.trim() === '' ? '' : line.slice(margin?.length)));
}

/** From code points to UTF-16 units. */
const offsetIn = (line: string, column: number): number => [...line].slice(0, Math.max(0, column)).join('').length;

/** The marks under the line that starts at `offset` in the whole text. */
function underline(line: string, offset: number, [start, end]: Range, anchor: Range | undefined): string {
  const first = Math.max(start, offset + line.length - line.trimStart().length);
  let marks = '';
  let at = offset;
  for (const character of line) {
    if (at >= end) break;
    const isRoot = anchor === undefined || (at >= anchor[0] && at < anchor[1]);
    marks += (at < first ? ' ' : isRoot ? '^' : '~').repeat(DOUBLE_WIDTH.test(character) ? 2 : 1);
    at += character.length;
  }
  return marks;
}

/** `written` holds every line of the position. Of a long operation, only the ends and the root are shown. */
export function excerpt(written: readonly string[], { column, endColumn }: Position): string[] {
  const lines = dedent(written);
  const text = lines.join('\n');
  if (text.trim() === '') return [];
  const margin = written[0].length - lines[0].length;
  const lastLine = lines[lines.length - 1];
  const start = offsetIn(lines[0], column - margin);
  const end = text.length - lastLine.length + offsetIn(lastLine, endColumn - margin);
  const [before, operation, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
  const found = findAnchor(operation);
  const anchor: Range | undefined = found && [start + found[0], start + found[1]];
  const isMarked =
    end > start &&
    (anchor === undefined ? (before + after).trim() !== '' : !isWholeStatement(before, operation, after));
  const anchorLines = anchor?.map((offset) => text.slice(0, offset).split('\n').length - 1) ?? [];
  const isKey = (i: number): boolean =>
    i === 0 || i === lines.length - 1 || anchorLines.some((line) => Math.abs(line - i) <= 1);
  const output: string[] = [];
  let offset = 0;
  let skipped = 0;
  for (const [i, line] of lines.entries()) {
    if (isKey(i) || (isKey(i - 1) && isKey(i + 1))) {
      if (skipped > 0) output.push(`...<${skipped} lines>...`);
      skipped = 0;
      output.push(line);
      if (isMarked) output.push(underline(line, offset, [start, end], anchor));
    } else skipped++;
    offset += line.length + 1;
  }
  return dedent(output);
}
