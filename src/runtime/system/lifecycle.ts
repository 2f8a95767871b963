/** A program's start and end. Start-up imports nothing: `sys` gets most of its contents when it is first imported. */
import {
  attempt,
  callMethod,
  callWithKeywords,
  dictOf,
  Exc,
  getAttr,
  makeStr,
  None,
  PyDict,
  PyList,
  PyModule,
  S,
  truthy,
  tryGetAttr,
  type Value,
} from '../define/index.ts';
import { setMaxStrDigits } from '../types/numbers/int-text.ts';
import { systemBuiltins } from './builtins.ts';
import { type Configuration, configure } from './configuration.ts';
import { reportUnraisable } from './hooks.ts';
import { attachLoader } from './imports/importlib.ts';
import { importModule, installBuiltins } from './imports/load.ts';
import {
  createStandardStream,
  finishStreams,
  flushFile,
  flushOpenFiles,
  isPlainWrapper,
  prepareForExit,
} from './io/index.ts';
import { flushQuietly, writeStderr } from './streams.ts';

const STREAM_NAMES = ['stdin', 'stdout', 'stderr'];

/** Some codecs are library modules, so this waits until imports work. */
function setStreamEncoding(setting: string): void {
  const [encoding, errors] = setting.split(':');
  for (const name of STREAM_NAMES) {
    const stream = S.interpreter.sys.get(name) ?? None;
    const options = dictOf({
      encoding: makeStr(encoding || 'utf-8'),
      errors: makeStr(name === 'stderr' ? 'backslashreplace' : errors || 'strict'),
    });
    const isSet = attempt(
      () => stream === None || callWithKeywords(getAttr(stream, 'reconfigure'), [], options) === None,
      () => false,
    );
    if (isSet) continue;
    writeStderr(`Ignoring PYTHONIOENCODING: unknown encoding: ${encoding}\n`);
    return;
  }
}

/** Gives the namespace of `__main__`. */
export function startUp(configuration: Configuration): PyDict {
  const { sys, modules } = S.interpreter;
  const { library, path = [], warningFilters = [] } = configuration;
  configure(configuration);
  if (configuration.flags?.int_max_str_digits !== undefined)
    setMaxStrDigits(Number(configuration.flags.int_max_str_digits));
  sys.set('path', new PyList([...path, ...(library ? [library.root] : [])].map(makeStr)));
  STREAM_NAMES.forEach((name, descriptor) => {
    const stream = createStandardStream(descriptor, configuration.isUnbuffered);
    sys.set(name, stream);
    sys.set(`__${name}__`, stream);
  });
  const builtins = installBuiltins();
  builtins.dict.update(dictOf(systemBuiltins()));
  if (S.interpreter.host.isWindows) builtins.dict.set('WindowsError', Exc.OSError);
  const globals = dictOf({
    __name__: '__main__',
    __doc__: None,
    __package__: None,
    __loader__: None,
    __spec__: None,
    __annotations__: new PyDict(),
    __builtins__: builtins,
  });
  attachLoader(globals, '__main__', { kind: 'native' });
  modules.set('__main__', new PyModule(globals));
  if (configuration.streamEncoding) setStreamEncoding(configuration.streamEncoding);
  // The `warnings` module is what reads the -W options.
  if (warningFilters.length > 0) {
    attempt(
      () => importModule('warnings'),
      () => writeStderr("'import warnings' failed\n"),
    );
  }
  return globals;
}

export function setMainFile(globals: PyDict, path: string): void {
  globals.set('__file__', makeStr(path));
  globals.set('__cached__', None);
  attachLoader(globals, '__main__', { kind: 'file', origin: path });
}

const createExitState = (): { runHandlers?: () => void; isFinalizing: boolean } => ({ isFinalizing: false });

/** Where `atexit` leaves the way to run its handlers. */
export const exitState = (): ReturnType<typeof createExitState> => S.interpreter.state(createExitState);

/** The last flush of standard output, whose failure is reported. Tells whether it worked. */
function finishStdout(): boolean {
  const stream = S.interpreter.sys.get('stdout') ?? None;
  if (stream === None) return true;
  return attempt(
    () => {
      // Asking a built-in stream would fill its type's namespace, which most programs never need.
      const isOpen = isPlainWrapper(stream, '$flush') && stream.isSurelyOpen;
      if (isOpen || !truthy(tryGetAttr(stream, 'closed') ?? false)) flushFile(stream);
      return true;
    },
    (exception) => {
      reportUnraisable(exception, undefined, 'Exception ignored on flushing sys.stdout');
      return false;
    },
  );
}

/** Tells whether all that was printed could be written. */
export function shutDown(): boolean {
  const { sys, modules } = S.interpreter;
  const threading: Value = modules.get('threading') ?? None;
  if (threading !== None) {
    attempt(
      () => callMethod(threading, '_shutdown'),
      (exception) => reportUnraisable(exception, undefined, 'Exception ignored on threading shutdown'),
    );
  }
  exitState().runHandlers?.();
  exitState().isFinalizing = true;
  prepareForExit();
  // As in CPython, standard output goes before what other wrappers of it still hold, and again after the finalizers.
  let isFlushed = finishStdout();
  S.interpreter.finalizers.finalizeAll();
  finishStreams();
  isFlushed &&= finishStdout();
  flushQuietly(sys.get('stderr'));
  for (const name of ['stdout', 'stderr']) {
    if (sys.get(name) !== sys.get(`__${name}__`)) flushQuietly(sys.get(`__${name}__`));
  }
  flushOpenFiles();
  return isFlushed;
}
