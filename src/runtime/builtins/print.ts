import {
  asBool,
  asRest,
  asValue,
  call1,
  def,
  getAttr,
  methodOf,
  type NativeFunction,
  None,
  noneOr,
  optional,
  PyFloat,
  runtimeError,
  S,
  str,
  strObject,
  strValue,
  typeError,
  typeName,
  type Value,
} from '../define/index.ts';
import { flushFile, isPlainWrapper, writeText } from '../system/io/text-wrapper-type.ts';
import { withEntries } from './direct.ts';

function checkText(name: string, value: Value | undefined): void {
  if (value !== undefined && strValue(value) === undefined)
    throw typeError(`${name} must be None or a string, not ${typeName(value)}`);
}

/** Whether turning it into text runs no Python code and can't fail. */
function isInert(value: Value): boolean {
  if (typeof value !== 'object') return typeof value !== 'bigint';
  return value === None || (value instanceof PyFloat && !value.type.isHeap);
}

function writeValue(file: Value, value: Value): void {
  if (isPlainWrapper(file, '$write')) writeText(file, str(value));
  else {
    const method = methodOf(file, 'write');
    if (method === undefined) call1(getAttr(file, 'write'), strObject(value));
    else method.c2(file, strObject(value));
  }
}

function print(
  objects: readonly Value[],
  separator: Value = ' ',
  end: Value = '\n',
  given?: Value,
  flush = false,
): Value {
  const file = given ?? S.interpreter.sys.get('stdout');
  if (file === undefined) throw runtimeError('lost sys.stdout');
  if (file === None) return None;
  checkText('sep', separator);
  checkText('end', end);
  // A built-in stream can't tell one write from several, so the line goes to it whole.
  if (
    isPlainWrapper(file, '$write') &&
    typeof separator === 'string' &&
    typeof end === 'string' &&
    objects.every(isInert)
  ) {
    let line = '';
    for (let i = 0; i < objects.length; i++) line += (i === 0 ? '' : separator) + (str(objects[i]) as string);
    file.write(line + end);
  } else {
    for (let i = 0; i < objects.length; i++) {
      if (i > 0) writeValue(file, separator);
      writeValue(file, objects[i]);
    }
    writeValue(file, end);
  }
  if (flush) flushFile(file);
  return None;
}

export const printFunction: NativeFunction = withEntries(
  def(
    "print(*args, sep=' ', end='\\n', file=None, flush=False)",
    'Write values as text, to sys.stdout unless a file is given.',
    [asRest, noneOr(asValue), noneOr(asValue), noneOr(asValue), optional(asBool)],
    print,
  ),
  { c1: (a) => print([a]), c2: (a, b) => print([a, b]), c3: (a, b, c) => print([a, b, c]) },
);
