/**
 * Some streams are complete only once Python code has run, as a gzip file is after its `close`. Nothing tells us that a
 * program has dropped one, so those that it leaves open are finished at exit.
 */
import {
  attempt,
  callMethod,
  Exc,
  getAttr,
  type PyObject,
  type PyType,
  rescue,
  S,
  truthy,
} from '../../define/index.ts';

const FIRST_SWEEP = 32;
/** Beyond this many, the oldest are given up, so that a program that drops them all doesn't run out of memory. */
const MOST = 1024;

class Unclosed {
  /** Instances of classes with a `close` of their own, oldest first. */
  streams: PyObject[] = [];
  nextSweep = FIRST_SWEEP;
  /** Native layers that hold data back from a stream written in Python. */
  readonly holders = new Set<PyObject>();
}

const createUnclosed = (): Unclosed => new Unclosed();
const unclosed = (): Unclosed => S.interpreter.state(createUnclosed);

const isOpenForWriting = (stream: PyObject): boolean =>
  rescue(Exc.Exception, () => !truthy(getAttr(stream, 'closed')) && truthy(callMethod(stream, 'writable'))) === true;

/** Makes an instance of a stream class. One with a `__del__` of its own is finalized as any other object is. */
export function newStream(cls: PyType): PyObject {
  const stream = new cls.Instance();
  if (!cls.isHeap || cls.isFinalized || !cls.mro.some((type) => type.isHeap && type.namespace.has('close')))
    return stream;
  const state = unclosed();
  if (state.streams.length >= state.nextSweep) {
    state.streams = state.streams.splice(0).filter(isOpenForWriting).slice(-MOST);
    state.nextSweep = Math.max(FIRST_SWEEP, 2 * state.streams.length);
  }
  state.streams.push(stream);
  return stream;
}

export function noteHolding(layer: PyObject, isHolding: boolean): void {
  const { holders } = unclosed();
  if (!isHolding) holders.delete(layer);
  else if (holders.add(layer).size > MOST) holders.delete(holders.values().next().value as PyObject);
}

/** A stream is newer than the one that it writes to, so the newest goes first. */
export function finishStreams(): void {
  const { streams, holders } = unclosed();
  const { interpreter } = S;
  for (const layer of [...holders]) rescue(Exc.Exception, () => callMethod(layer, 'flush'));
  const standard = [interpreter.sys.get('stdout'), interpreter.sys.get('stderr')];
  for (const stream of streams.splice(0).reverse()) {
    if (standard.includes(stream) || !isOpenForWriting(stream)) continue;
    attempt(
      () => callMethod(stream, 'close'),
      (exception) => interpreter.reportUnraisable(exception, stream),
    );
  }
}
