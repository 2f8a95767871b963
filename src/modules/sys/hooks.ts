/** The functions of `sys` that set hooks, and the default hooks that only matter once `sys` is imported. */
import {
  asInt32,
  asKeywords,
  asRest,
  asText,
  asValue,
  attempt,
  audit,
  call1,
  callWithKeywords,
  configuration,
  def,
  displayHook,
  Exc,
  environment,
  exceptHook,
  formatTraceback,
  getAttr,
  hookState,
  importAttribute,
  isCallable,
  isInstance,
  type ModuleBuilder,
  makeStr,
  None,
  optionalValue,
  type PyException,
  PyTraceback,
  reprText,
  rescue,
  S,
  setTraceHook,
  strText,
  traceHooks,
  typeError,
  typeName,
  type Value,
  valueError,
  writeStderr,
} from '../../runtime/index.ts';
import { record } from './facts.ts';

const unraisableArguments = record('UnraisableHookArgs', {
  exc_type: None,
  exc_value: None,
  exc_traceback: None,
  err_msg: None,
  object: None,
});

const asyncGeneratorHooks = record('asyncgen_hooks', { firstiter: None, finalizer: None });

const orElse = (describe: () => string, fallback: string): string => attempt(describe, () => fallback);

const unraisableHook = def(
  'unraisablehook(unraisable, /)',
  'Report an exception that could not be raised.',
  [asValue],
  (args) => {
    if (!isInstance(args, unraisableArguments.type))
      throw typeError('sys.unraisablehook argument type must be UnraisableHookArgs');
    const [type, value, traceback, message, object] = [
      'exc_type',
      'exc_value',
      'exc_traceback',
      'err_msg',
      'object',
    ].map((name) => getAttr(args, name));
    let report = '';
    if (object !== None) {
      const heading = message === None ? 'Exception ignored in' : strText(message);
      report += `${heading}: ${orElse(() => reprText(object), '<object repr() failed>')}\n`;
    } else if (message !== None) report += `${strText(message)}:\n`;
    if (traceback instanceof PyTraceback) report += `Traceback (most recent call last):\n${formatTraceback(traceback)}`;
    if (type !== None) {
      const home = orElse(() => strText(getAttr(type, '__module__')), '<unknown>');
      report += `${home === 'builtins' || home === '__main__' ? '' : `${home}.`}${strText(getAttr(type, '__qualname__'))}`;
      report += value === None ? '\n' : `: ${orElse(() => strText(value), '<exception str() failed>')}\n`;
    }
    writeStderr(report);
    return None;
  },
);

function describeUnraisable(exception: PyException, object: Value | undefined, message: string | undefined): Value {
  return unraisableArguments.make({
    exc_type: exception.type,
    exc_value: exception,
    exc_traceback: exception.traceback,
    err_msg: message === undefined ? None : makeStr(message),
    object,
  });
}

function report(exception: PyException, object: Value | undefined, message: string | undefined): void {
  const hook = S.interpreter.sys.get('unraisablehook') ?? None;
  attempt(
    () => call1(hook === None ? unraisableHook : hook, describeUnraisable(exception, object, message)),
    (failure) => unraisableHook.c1(describeUnraisable(failure, hook, 'Exception ignored in sys.unraisablehook')),
  );
}

const breakpointHook = def(
  'breakpointhook(*args, **kwargs)',
  'Call the function that PYTHONBREAKPOINT names, by default pdb.set_trace.',
  [asRest, asKeywords],
  (args, keywords) => {
    const chosen = configuration().flags?.ignore_environment ? undefined : environment().get('PYTHONBREAKPOINT');
    const target = chosen || 'pdb.set_trace';
    if (target === '0') return None;
    const dot = target.lastIndexOf('.');
    const find = (): Value => importAttribute(dot < 0 ? 'builtins' : target.slice(0, dot), target.slice(dot + 1));
    const hook = dot === 0 ? undefined : rescue(Exc.ImportError, () => rescue(Exc.AttributeError, find));
    if (hook !== undefined) return callWithKeywords(hook, args, keywords);
    S.interpreter.warn(Exc.RuntimeWarning, `Ignoring unimportable $PYTHONBREAKPOINT: "${target}"`);
    return None;
  },
);

function setAsyncGeneratorHooks(firstiter: Value | undefined, finalizer: Value | undefined): Value {
  const given = Object.entries({ finalizer, firstiter }).filter(([, hook]) => hook !== undefined) as [string, Value][];
  for (const [name, hook] of given) {
    if (hook !== None && !isCallable(hook)) throw typeError(`callable ${name} expected, got ${typeName(hook)}`);
  }
  Object.assign(S.interpreter.asyncGeneratorHooks, Object.fromEntries(given));
  return None;
}

export function addHooks(module: ModuleBuilder): void {
  const state = hookState();
  state.reporter = report;
  for (const hook of [displayHook, exceptHook, unraisableHook, breakpointHook]) {
    module.functions(hook);
    module.values({ [`__${hook.name}__`]: hook });
  }
  for (const kind of ['trace', 'profile'] as const) {
    const set = (name: string) =>
      def(`${name}(function, /)`, `Set the ${kind} function, or with None remove it.`, [asValue], (hook) => {
        audit(`sys.set${kind}`);
        setTraceHook(kind, hook);
        return None;
      });
    module.functions(
      set(`set${kind}`),
      set(`_set${kind}allthreads`),
      def(`get${kind}()`, `Give the ${kind} function, or None.`, [], () => traceHooks()[kind]),
    );
  }
  module.functions(
    def('addaudithook(hook)', 'Have sys.audit call a function.', [asValue], (hook) => {
      if (rescue(Exc.Exception, () => audit('sys.addaudithook') ?? true)) state.auditHooks.push(hook);
      return None;
    }),
    def('audit(event, /, *args)', 'Pass an event to the audit hooks.', [asText, asRest], (event, args) => {
      audit(event, ...args);
      return None;
    }),
    def(
      'set_asyncgen_hooks(firstiter=None, finalizer=None)',
      'Set the functions that an event loop tracks asynchronous generators with.',
      [optionalValue, optionalValue],
      setAsyncGeneratorHooks,
    ),
    def('get_asyncgen_hooks()', 'Give the hooks for asynchronous generators.', [], () =>
      asyncGeneratorHooks.make(S.interpreter.asyncGeneratorHooks),
    ),
    def('set_coroutine_origin_tracking_depth(depth)', 'Set how many frames cr_origin holds.', [asInt32], (depth) => {
      if (depth < 0) throw valueError('depth must be >= 0');
      S.interpreter.coroutineOriginDepth = depth;
      return None;
    }),
    def(
      'get_coroutine_origin_tracking_depth()',
      'Give how many frames cr_origin holds.',
      [],
      () => S.interpreter.coroutineOriginDepth,
    ),
  );
}
