/** The print statement, with its soft space, and the print function. */

import {
  asRest,
  asValue,
  attempt,
  call0,
  call1,
  def,
  type NativeFunction,
  None,
  noneOr,
  optionalValue,
  reprObject,
  S,
  setAttr,
  strObject,
  strText,
  strValue,
  sysAttribute,
  textValue,
  truthy,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { readAttribute } from '../attributes/overlay.ts';
import { modern, state } from '../state.ts';
import { decodeText, utf8Of } from '../types/bytes.ts';
import { fileType, OldFile } from '../types/file.ts';
import { Unicode } from '../types/unicode.ts';

/** Sets the file's `softspace`, and gives what it was. */
function swapSoftspace(file: Value, value: boolean): boolean {
  if (file instanceof OldFile) {
    const { softspace } = file;
    file.softspace = value;
    return softspace;
  }
  const old = tryGetAttr(file, 'softspace');
  // An object that refuses the attribute gets no spaces, as in CPython.
  attempt(
    () => setAttr(file, 'softspace', +value),
    () => undefined,
  );
  return old !== undefined && truthy(old);
}

function writeTo(file: Value, text: Value): void {
  if (typeOf(file) === fileType) (file as OldFile).write(text);
  else call1(readAttribute(file, 'write'), text);
}

const shown = (value: Value): Value => (value instanceof Unicode ? value : strObject(value));
const orStdout = (file: Value): Value => (file === None ? sysAttribute('stdout') : file);

export function printItem(given: Value, value: Value): Value {
  const file = orStdout(given);
  if (swapSoftspace(file, false)) writeTo(file, ' ');
  writeTo(file, shown(value));
  const text = textValue(value);
  const last = text === undefined ? 0 : text.charCodeAt(text.length - 1);
  swapSoftspace(file, !(last >= 9 && last <= 13));
  return given;
}

export function printEnd(given: Value, endsLine: Value): Value {
  if (endsLine) {
    const file = orStdout(given);
    writeTo(file, '\n');
    swapSoftspace(file, false);
  }
  return None;
}

/** Ends a line that a trailing comma has left open. */
export function finishLine(): void {
  const file = S.interpreter.sys.get('stdout') ?? None;
  if (file !== None && swapSoftspace(file, false)) writeTo(file, '\n');
}

export const oldPrintFunction: NativeFunction = def(
  "print(*args, sep=' ', end='\\n', file=None)",
  'Write values as text, to sys.stdout unless a file is given.',
  [asRest, noneOr(asValue), noneOr(asValue), optionalValue],
  (values, separator = ' ', end = '\n', given = None) => {
    for (const [name, text] of [
      ['sep', separator],
      ['end', end],
    ] as const) {
      if (strValue(text) === undefined) throw typeError(`${name} must be None, str or unicode, not ${typeName(text)}`);
    }
    const file = orStdout(given);
    if (file === None) return None;
    values.forEach((value, i) => {
      if (i > 0) writeTo(file, separator);
      writeTo(file, shown(value));
    });
    writeTo(file, end);
    return None;
  },
);

export const oldDisplayHook: NativeFunction = def(
  'displayhook(object, /)',
  'Print a value other than None, and keep it as _.',
  [asValue],
  (value) => {
    if (value === None) return None;
    const { dict } = state().builtins;
    dict.set('_', None);
    finishLine();
    writeTo(sysAttribute('stdout'), reprObject(value));
    printEnd(None, true);
    dict.set('_', value);
    return None;
  },
);

/** `raw_input`. */
export function readLine(prompt: Value = ''): Value {
  const { host, sys } = S.interpreter;
  const stdout = sysAttribute('stdout');
  if (swapSoftspace(stdout, false)) writeTo(stdout, ' ');
  const isOriginal = sys.get('stdin') === sys.get('__stdin__') && stdout === sys.get('__stdout__');
  if (host.readLine !== undefined && isOriginal && host.stdin?.isTerminal && host.stdout?.isTerminal) {
    return utf8Of(
      strText(
        call1(
          modern('input'),
          prompt instanceof Unicode ? prompt.value : decodeText(strText(prompt), 'utf-8', 'replace'),
        ),
      ),
    );
  }
  writeTo(stdout, shown(prompt));
  return call0(modern('input'));
}
