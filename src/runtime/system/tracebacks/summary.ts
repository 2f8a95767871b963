/** What follows the frames: the type, the message and the notes. */
import {
  attempt,
  Exc,
  getAttr,
  intValue,
  isInstance,
  None,
  type PyException,
  reprText,
  strText,
  TypeFlag,
  textValue,
  toArray,
  truthy,
  tryGetAttr,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { adviceFor } from './advice.ts';

function safely(what: string, show: typeof strText, value: Value): string {
  return attempt(
    () => show(value),
    () => `<${what} ${show === strText ? 'str' : 'repr'}() failed>`,
  );
}

function qualifiedName({ type }: PyException): string {
  const module =
    attempt(
      () => textValue(getAttr(type, '__module__')),
      () => undefined,
    ) ?? '<unknown>';
  return module === '__main__' || module === 'builtins' ? type.qualname : `${module}.${type.qualname}`;
}

/** Offsets count from 1. Without `end`, the marks run to the end of the line. */
function markedLine(text: string, offset: number | undefined, end: number | undefined): string {
  const whole = text.replace(/\n+$/, '');
  const shown = whole.replace(/^[ \n\f]+/, '');
  if (offset === undefined) return `    ${shown}\n`;
  const limit = [...whole].length + 1;
  const clamp = (value: number): number => (value > [...text].length && (text !== '' || value > 1000) ? limit : value);
  const column = clamp(offset) - 1 - (whole.length - shown.length);
  if (column < 0) return `    ${shown}\n`;
  const padding = [...shown].slice(0, column).join('').replace(/\S/gu, ' ');
  return `    ${shown}\n    ${padding}${'^'.repeat(Math.max(1, clamp(end ?? limit) - clamp(offset)))}\n`;
}

function describeSyntaxError(exception: PyException): string {
  const [filename, line, endLine, text, offset, endOffset, message] = [
    'filename',
    'lineno',
    'end_lineno',
    'text',
    'offset',
    'end_offset',
    'msg',
  ].map((name) => getAttr(exception, name));
  const [start, end] = [offset, endOffset].map((value) =>
    intValue(value) === undefined ? undefined : Number(intValue(value)),
  );
  const source = textValue(text);
  const place =
    line === None ? '' : `  File "${truthy(filename) ? strText(filename) : '<string>'}", line ${strText(line)}\n`;
  const quote = source === undefined ? '' : markedLine(source, start, line === endLine ? end || start : undefined);
  const suffix = line === None && filename !== None ? ` (${strText(filename)})` : '';
  return `${place}${quote}${qualifiedName(exception)}: ${truthy(message) ? strText(message) : '<no detail available>'}${suffix}\n`;
}

function describe(exception: PyException): string {
  const message = safely('exception', strText, exception) + adviceFor(exception);
  return `${qualifiedName(exception)}${message === '' ? '' : `: ${message}`}\n`;
}

function notesOf(exception: PyException): string[] {
  const notes = tryGetAttr(exception, '__notes__') ?? None;
  if (notes === None) return [];
  if (typeOf(notes).flags & TypeFlag.Sequence) return toArray(notes).map((note) => safely('note', strText, note));
  return [safely('__notes__', reprText, notes)];
}

export function formatSummary(exception: PyException): string {
  const summary = isInstance(exception, Exc.SyntaxError)
    ? attempt(
        () => describeSyntaxError(exception),
        () => describe(exception),
      )
    : describe(exception);
  const notes = attempt(
    () => notesOf(exception),
    (failure) => [`Ignored error getting __notes__: ${safely('__notes__', reprText, failure)}`],
  );
  return summary + notes.map((note) => `${note}\n`).join('');
}
