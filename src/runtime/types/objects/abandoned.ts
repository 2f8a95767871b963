/** What happens to a generator or coroutine that is dropped before it has finished. */
import {
  attempt,
  call1,
  Exc,
  GeneratorState,
  None,
  PyAsyncGenerator,
  PyCoroutine,
  type Resumable,
  S,
  textValue,
  tryGetAttr,
  type Value,
} from '../../define/index.ts';

function warnOfUnawaited(coroutine: PyCoroutine): void {
  const { interpreter } = S;
  const describe = tryGetAttr(interpreter.importModule('warnings'), '_warn_unawaited_coroutine');
  const hasWarned =
    describe !== undefined &&
    attempt(
      () => call1(describe, coroutine) !== undefined,
      (exception) => {
        interpreter.reportUnraisable(exception, coroutine);
        return exception.type === Exc.RuntimeWarning;
      },
    );
  const name = textValue(coroutine.qualname) ?? coroutine.routine.code.qualname;
  if (!hasWarned) interpreter.warn(Exc.RuntimeWarning, `coroutine '${name}' was never awaited`);
}

function finalize(self: Resumable): void {
  if (self.state === GeneratorState.Finished) return;
  if (self instanceof PyAsyncGenerator && self.finalizer !== None && !self.isClosed) {
    call1(self.finalizer, self);
    return;
  }
  if (self instanceof PyCoroutine && self.state === GeneratorState.Created) warnOfUnawaited(self);
  self.close();
}

export function finalizeResumable(self: Resumable): Value {
  attempt(
    () => finalize(self),
    (exception) => S.interpreter.reportUnraisable(exception, self),
  );
  return None;
}
