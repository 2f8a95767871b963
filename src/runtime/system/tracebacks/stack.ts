/** The frames of a traceback. */
import { intValue, type PyTraceback, plural, S } from '../../define/index.ts';
import { tracebackLine } from '../../types/exceptions/index.ts';
import { excerpt } from './excerpt.ts';
import { sourceLine } from './source.ts';

const DEFAULT_LIMIT = 1000;
const MAX_REPEATS = 3;

function heading(entry: PyTraceback): string {
  const { filename, name } = entry.frame.routine.code;
  return `  File "${filename.startsWith('<stdin>-') ? '<stdin>' : filename}", line ${tracebackLine(entry)}, in ${name}\n`;
}

function quote(entry: PyTraceback): string {
  const { code } = entry.frame.routine;
  const { position } = entry;
  const first = tracebackLine(entry);
  const count = first === position.line ? position.endLine - first + 1 : 1;
  const written = Array.from({ length: count }, (_, i) => sourceLine(code.filename, first + i, code));
  const lines = excerpt(written, first === position.line ? position : { ...position, column: 0, endColumn: 0 });
  return lines.map((line) => `    ${line}\n`).join('');
}

/** The innermost frames, as many as `sys.tracebacklimit` allows, without the "Traceback" line. */
export function formatTraceback(traceback: PyTraceback | undefined): string {
  const all: PyTraceback[] = [];
  for (let entry = traceback; entry !== undefined; entry = entry.next) all.push(entry);
  const limit = Number(intValue(S.interpreter.sys.get('tracebacklimit')) ?? DEFAULT_LIMIT);
  const entries = all.slice(Math.max(0, all.length - limit));
  const headings = entries.map(heading);
  let text = '';
  let run = 0;
  for (const [i, entry] of entries.entries()) {
    if (++run <= MAX_REPEATS) text += headings[i] + quote(entry);
    if (headings[i + 1] === headings[i]) continue;
    const hidden = run - MAX_REPEATS;
    if (hidden > 0) text += `  [Previous line repeated ${hidden} more time${plural(hidden)}]\n`;
    run = 0;
  }
  return text;
}
