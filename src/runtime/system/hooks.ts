/** The hooks of `sys`, and how the runtime calls them. Until `sys` is imported, none can have been replaced. */
import {
  asValue,
  attempt,
  call,
  call1,
  call2,
  call3,
  callMethod,
  def,
  Exc,
  getAttr,
  intValue,
  isInstance,
  makeStr,
  type NativeFunction,
  None,
  PyException,
  type PyType,
  reprObject,
  rescue,
  S,
  strText,
  tryGetAttr,
  tupleOf,
  typeName,
  type Value,
} from '../define/index.ts';
import { importAttribute, importModule } from './imports/load.ts';
import { flushStandardStreams, sysAttribute, writeStderr } from './streams.ts';
import { formatException } from './tracebacks/index.ts';

const isSysImported = (): boolean => S.interpreter.sys.has('__name__');

export const displayHook: NativeFunction = def(
  'displayhook(object, /)',
  'Print a value other than None, and keep it as builtins._.',
  [asValue],
  (value) => {
    if (value === None) return None;
    const { builtins } = S.interpreter;
    builtins.set('_', None);
    const stream = sysAttribute('stdout');
    if (stream !== None) {
      const text = reprObject(value);
      if (rescue(Exc.UnicodeEncodeError, () => callMethod(stream, 'write', text)) === undefined) {
        const encoding = getAttr(stream, 'encoding');
        const escaped = callMethod(text, 'encode', encoding, 'backslashreplace');
        callMethod(stream, 'write', callMethod(escaped, 'decode', encoding));
      }
      callMethod(stream, 'write', '\n');
    }
    builtins.set('_', value);
    return None;
  },
);

/** Shows the value of an expression typed at the prompt. */
export function displayValue(value: Value): void {
  call1(isSysImported() ? sysAttribute('displayhook') : displayHook, value);
}

export const exceptHook: NativeFunction = def(
  'excepthook(exctype, value, traceback, /)',
  'Print an exception with its traceback on sys.stderr.',
  [asValue, asValue, asValue],
  (_type, value, traceback) => {
    if (!(value instanceof PyException)) {
      writeStderr(`TypeError: print_exception(): Exception expected for value, ${typeName(value)} found\n`);
      return None;
    }
    if (value.traceback === undefined && typeName(traceback) === 'traceback')
      callMethod(value, 'with_traceback', traceback);
    writeStderr(formatException(value));
    return None;
  },
);

/** Reports an exception that ended a program. Gives the SystemExit, if the hook raises one. */
export function reportUncaught(exception: PyException): PyException | undefined {
  const { sys } = S.interpreter;
  const traceback = exception.traceback ?? None;
  flushStandardStreams();
  sys.set('last_exc', exception);
  sys.set('last_type', exception.type);
  sys.set('last_value', exception);
  sys.set('last_traceback', traceback);
  const hook = isSysImported() ? sys.get('excepthook') : exceptHook;
  if (hook === undefined) {
    writeStderr(`sys.excepthook is missing\n${formatException(exception)}`);
    return undefined;
  }
  return attempt(
    () => void call3(hook, exception.type, exception, traceback),
    (failure) => {
      if (isInstance(failure, Exc.SystemExit)) return failure;
      writeStderr(`Error in sys.excepthook:\n${formatException(failure)}`);
      writeStderr(`\nOriginal exception was:\n${formatException(exception)}`);
      return undefined;
    },
  );
}

/** The status that a SystemExit asks for. A code that isn't a number is printed. */
export function exitStatusOf(exit: PyException): number {
  return attempt(
    () => {
      const code = tryGetAttr(exit, 'code') ?? None;
      if (code === None) return 0;
      const status = intValue(code);
      if (typeof status === 'bigint') return BigInt.asIntN(64, status) === status ? Number(status & 0xffn) : 0xff;
      if (status !== undefined) return status & 0xff;
      flushStandardStreams();
      writeStderr(`${strText(code)}\n`);
      return 1;
    },
    () => 1,
  );
}

/** For an exception that has nowhere to go. `message` is the report's heading. */
export function reportUnraisable(exception: PyException, object: Value | undefined, message: string | undefined): void {
  if (hookState().reporter === undefined) importModule('sys');
  hookState().reporter?.(exception, object, message);
}

class HookState {
  reporter: typeof reportUnraisable | undefined = undefined;
  readonly auditHooks: Value[] = [];
}

const createHookState = (): HookState => new HookState();

/** What the `sys` module sets up here when it is imported. */
export const hookState = (): HookState => S.interpreter.state(createHookState);

/** Tells the hooks added by `sys.addaudithook` of an event. */
export function audit(event: string, ...args: Value[]): void {
  for (const hook of hookState().auditHooks) call2(hook, makeStr(event), tupleOf(args));
}

export function warn(category: PyType, message: string, stackLevel: number): void {
  call(importAttribute('_warnings', 'warn'), [makeStr(message), category, stackLevel]);
}
