/** Tracebacks as Python 2 lays them out. */
import {
  asValue,
  attempt,
  def,
  Exc,
  getAttr,
  intValue,
  isInstance,
  type NativeFunction,
  None,
  PyException,
  PyTraceback,
  S,
  sourceLine,
  strText,
  tracebackLine,
  typeOf,
  type Value,
  writeStderr,
} from '../../runtime/index.ts';
import { dottedName } from '../display.ts';
import { downgrade } from '../messages.ts';
import { raisedValue } from '../types/exceptions.ts';

function formatFrames(first: PyTraceback | undefined): string {
  const entries: string[] = [];
  for (let entry = first; entry !== undefined; entry = entry.next) {
    const { code } = entry.frame.routine;
    const line = tracebackLine(entry);
    const source = code.filename.startsWith('<') ? '' : sourceLine(code.filename, line, code).trim();
    entries.push(`  File "${code.filename}", line ${line}, in ${code.name}\n${source && `    ${source}\n`}`);
  }
  const limit = Number(intValue(S.interpreter.sys.get('tracebacklimit')) ?? 1000);
  return entries.length === 0 || limit <= 0
    ? ''
    : `Traceback (most recent call last):\n${entries.slice(-limit).join('')}`;
}

function formatPlace(error: Value): string {
  const [filename, line, offset, text] = ['filename', 'lineno', 'offset', 'text'].map((name) => getAttr(error, name));
  const heading = `  File "${filename === None ? '<string>' : strText(filename)}", line ${strText(line)}\n`;
  if (text === None || text === '') return heading;
  const whole = strText(text).replace(/\n$/, '');
  const shown = whole.replace(/^[ \t]+/, '');
  const column =
    typeof offset === 'number' ? Math.min(offset, whole.length) - (whole.length - shown.length) : undefined;
  return `${heading}    ${shown}\n${column === undefined ? '' : `    ${' '.repeat(Math.max(0, column - 1))}^\n`}`;
}

/** The end of a report: the exception's type and message. */
export function formatRaised(value: Value, isQualified = true): string {
  const type = typeOf(value);
  const hasPlace = isInstance(value, Exc.SyntaxError) && getAttr(value, 'lineno') !== None;
  const message = attempt(
    () => strText(hasPlace ? getAttr(value, 'msg') : value),
    () => '',
  );
  const name = isQualified ? dottedName(type).replace(/^exceptions\./, '') : type.name;
  return `${hasPlace ? formatPlace(value) : ''}${name}${message && `: ${message}`}\n`;
}

export function report(exception: PyException): string {
  return formatFrames(exception.traceback) + formatRaised(raisedValue(downgrade(exception)));
}

export const oldExceptHook: NativeFunction = def(
  'excepthook(exctype, value, traceback, /)',
  'Print an exception with its traceback on sys.stderr.',
  [asValue, asValue, asValue],
  (_type, value, traceback) => {
    const raised = value instanceof PyException ? raisedValue(value) : value;
    writeStderr(formatFrames(traceback instanceof PyTraceback ? traceback : undefined) + formatRaised(raised));
    return None;
  },
);
