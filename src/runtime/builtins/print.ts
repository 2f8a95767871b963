import {
  asBool,
  asRest,
  asValue,
  BuiltinMethod,
  call1,
  callMethod,
  def,
  getAttr,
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
  const write = getAttr(file, 'write');
  // A native stream can't tell one write from several, so the line goes to it whole.
  if (
    write instanceof BuiltinMethod &&
    write.self === file &&
    typeof separator === 'string' &&
    typeof end === 'string' &&
    objects.every(isInert)
  ) {
    let line = '';
    for (let i = 0; i < objects.length; i++) line += (i === 0 ? '' : separator) + (str(objects[i]) as string);
    call1(write, line + end);
  } else {
    for (let i = 0; i < objects.length; i++) {
      if (i > 0) call1(write, strObject(separator));
      call1(write, strObject(objects[i]));
    }
    call1(write, strObject(end));
  }
  if (flush) callMethod(file, 'flush');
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
