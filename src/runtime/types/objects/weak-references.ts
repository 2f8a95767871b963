/**
 * Weak references, and what happens when their targets go.
 *
 * The engine tells nobody about a death while synchronous code runs. So references with callbacks are kept in a list,
 * which is swept by `gc.collect()` and each time that it doubles.
 */
import {
  allocate,
  attempt,
  call1,
  currentFrame,
  GeneratorState,
  PyObject,
  PyType,
  Resumable,
  S,
  TypeFlag,
  typeError,
  typeName,
  type Value,
  weakly,
} from '../../define/index.ts';

const FIRST_SWEEP = 1024;
const MAX_ROUNDS = 8;
/** How often one interpreter may collect at `del` statements, and for how long in all. */
const PROMPT_COLLECTIONS = 64;
const PROMPT_COLLECTION_MS = 10_000;

export class WeakReference extends PyObject {
  readonly target: WeakRef<PyObject>;

  constructor(
    target: PyObject,
    public callback: Value | undefined,
  ) {
    super();
    this.target = weakly(target);
  }
}

class Registry {
  readonly byTarget = new WeakMap<PyObject, WeakRef<WeakReference>[]>();
  /** The reference without a callback that all who ask for one share, for each kind. */
  readonly shared = new WeakMap<PyObject, WeakReference[]>();
  withCallbacks: WeakRef<WeakReference>[] = [];
  nextSweep = FIRST_SWEEP;
  promptCollectionsLeft = PROMPT_COLLECTIONS;
  promptTimeLeft = PROMPT_COLLECTION_MS;
}

const createRegistry = (): Registry => new Registry();

const alive = (references: readonly WeakRef<WeakReference>[]): WeakReference[] =>
  references.flatMap((reference) => reference.deref() ?? []);

/** The shared ones come first, and then the newest. */
export function weakReferencesTo(target: PyObject): WeakReference[] {
  const { shared, byTarget } = S.interpreter.state(createRegistry);
  return [...(shared.get(target) ?? []), ...alive(byTarget.get(target) ?? []).reverse()];
}

function sweep(registry: Registry): void {
  const dead: WeakReference[] = [];
  registry.withCallbacks = registry.withCallbacks.filter((entry) => {
    const reference = entry.deref();
    if (reference === undefined) return false;
    if (reference.target.deref() !== undefined) return true;
    dead.push(reference);
    return false;
  });
  registry.nextSweep = Math.max(FIRST_SWEEP, 2 * registry.withCallbacks.length);
  for (const reference of dead.reverse()) {
    const callback = reference.callback as Value;
    reference.callback = undefined;
    attempt(
      () => call1(callback, reference),
      (exception) => S.interpreter.reportUnraisable(exception, callback),
    );
  }
}

/** A reference of the given type, whose layout has the constructor of WeakReference. */
export function referTo(target: Value, type: PyType, callback: Value | undefined): WeakReference {
  if (typeof target !== 'object' || (target.type.flags & TypeFlag.WeakReferable) === 0) {
    throw typeError(`cannot create weak reference to '${typeName(target)}' object`);
  }
  const registry = S.interpreter.state(createRegistry);
  const isShared = callback === undefined && !type.isHeap;
  const shared = registry.shared.get(target) ?? [];
  const existing = isShared ? shared.find((reference) => reference.type === type) : undefined;
  if (existing !== undefined) return existing;
  const reference = allocate(type, WeakReference, target, callback);
  if (isShared) {
    registry.shared.set(target, type.name === 'ReferenceType' ? [reference, ...shared] : [...shared, reference]);
    return reference;
  }
  const entry = new WeakRef(reference);
  const entries = registry.byTarget.get(target) ?? [];
  entries.push(entry);
  registry.byTarget.set(target, entries);
  if (callback !== undefined && registry.withCallbacks.push(entry) >= registry.nextSweep) sweep(registry);
  return reference;
}

/** Frees what is unreachable, where the host can, and calls its finalizers and the callbacks of the references to it. */
export function collectGarbage(): void {
  // What a finalized object held can only go in the next round.
  let rounds = MAX_ROUNDS;
  while (S.interpreter.finalizers.collect() > 0 && --rounds > 0);
  sweep(S.interpreter.state(createRegistry));
}

/** Whether the program could tell that this object had died. */
export function isDeathWatched(object: PyObject): boolean {
  if (S.interpreter.finalizers.watchlist?.has(object)) return true;
  if (object instanceof Resumable && object.isTracked) return object.state !== GeneratorState.Finished;
  if ((object.type.flags & TypeFlag.WeakReferable) === 0 || object instanceof PyType) return object.type.isFinalized;
  const { shared, byTarget } = S.interpreter.state(createRegistry);
  return object.type.isFinalized || shared.has(object) || byTarget.has(object);
}

/** Stands in for a reference count that reaches zero. A collection is slow, so a program gets only so many of these. */
export function collectPromptly(): void {
  const { host, finalizers } = S.interpreter;
  const registry = S.interpreter.state(createRegistry);
  finalizers.isDeathExpected = false;
  // The library deletes names to break cycles, as asyncio does for every task, and relies on no death.
  if (currentFrame()?.routine.code.unit.isLibrary) return;
  if (registry.promptTimeLeft <= 0 || registry.promptCollectionsLeft-- <= 0) return;
  const start = host.monotonicMs();
  collectGarbage();
  registry.promptTimeLeft -= host.monotonicMs() - start;
}
