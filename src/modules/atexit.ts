import {
  asKeywords,
  asRest,
  asValue,
  attempt,
  callWithKeywords,
  def,
  defineModule,
  equals,
  exitState,
  isCallable,
  type NativeModule,
  None,
  type PyDict,
  reportUnraisable,
  reprText,
  S,
  typeError,
  type Value,
} from '../runtime/index.ts';

interface Handler {
  readonly callable: Value;
  readonly args: Value[];
  readonly keywords: PyDict | undefined;
}

const createHandlers = (): Set<Handler> => new Set();
const handlers = (): Set<Handler> => S.interpreter.state(createHandlers);

function clear(): Value {
  handlers().clear();
  return None;
}

function runHandlers(): Value {
  for (const handler of [...handlers()].reverse()) {
    if (!handlers().has(handler)) continue;
    attempt(
      () => callWithKeywords(handler.callable, handler.args, handler.keywords),
      (exception) =>
        reportUnraisable(exception, undefined, `Exception ignored in atexit callback ${reprText(handler.callable)}`),
    );
  }
  return clear();
}

export const atexitModule: NativeModule = defineModule(
  'atexit',
  'Functions to call when the program ends.',
  (module) => {
    exitState().runHandlers = runHandlers;
    module.functions(
      def(
        'register(func, /, *args, **kwargs)',
        'Call func at exit, before those registered earlier. Gives func.',
        [asValue, asRest, asKeywords],
        (callable, args, keywords) => {
          if (!isCallable(callable)) throw typeError('the first argument must be callable');
          handlers().add({ callable, args, keywords });
          return callable;
        },
      ),
      def('unregister(func, /)', 'Undo every registration of func.', [asValue], (callable) => {
        for (const handler of [...handlers()]) if (equals(handler.callable, callable)) handlers().delete(handler);
        return None;
      }),
      def('_run_exitfuncs()', 'Call and forget the registered functions.', [], runHandlers),
      def('_clear()', 'Forget the registered functions.', [], clear),
      def('_ncallbacks()', 'Count the registered functions.', [], () => handlers().size),
    );
  },
);
