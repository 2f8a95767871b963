/** What the dialect keeps for each interpreter. */
import { dictOf, frames, type PyException, PyModule, S, type Value } from '../runtime/index.ts';

class DialectState {
  readonly builtins = new PyModule(
    dictOf({ __name__: '__builtin__', __doc__: 'The names that every module can use.' }),
  );
  /** The modules that stand in for the library's, by name. */
  readonly modules = new Map<string, Value>();
  /** The `__future__` features that earlier statements at the prompt have imported. */
  readonly promptFutures = new Set<string>();
  /** `sys.exc_info()` outlasts the `except` block. */
  lastCaught: PyException | undefined = undefined;
  defaultEncoding = 'ascii';
  /** The names whose latest class is a classic one. An error's message names a type and no more. */
  readonly classicNames = new Set<string>();
}

const createState = (): DialectState => new DialectState();

export const state = (): DialectState => S.interpreter.state(createState);

/** Whether the running code is Python 2, rather than the library's. */
export const isInPython2 = (): boolean =>
  S.depth > S.baseDepth && frames[S.depth]?.routine.code.unit.dialect !== undefined;

/** One of Python 3's builtins. */
export const modern = (name: string): Value => S.interpreter.builtins.get(name) as Value;
