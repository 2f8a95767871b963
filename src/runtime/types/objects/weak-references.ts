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
  forgetClasses,
  frames,
  GeneratorState,
  invalidateDependents,
  PyObject,
  PyType,
  Resumable,
  type Routine,
  S,
  siteAt,
  TypeFlag,
  typeError,
  typeName,
  type Value,
  weakly,
} from '../../define/index.ts';

const FIRST_SWEEP = 1024;
/** A collection takes milliseconds, so it waits for this many references with callbacks, or more in a large heap. */
const FIRST_COLLECTION = 30_000;
const REFERENCES_PER_COLLECTION_MS = 500;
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

/** The references to one object. */
interface Referrers {
  /** The reference without a callback that all who ask for one share, for each kind. */
  shared: readonly WeakReference[];
  others: WeakRef<WeakReference>[] | undefined;
}

/** An instance of a class keeps them in a field, since a weak table of millions makes every collection slow. */
type Referent = PyObject & { referrers?: Referrers };

const NONE_SHARED: readonly WeakReference[] = [];

class Registry {
  readonly referrers = new WeakMap<PyObject, Referrers>();
  withCallbacks: WeakRef<WeakReference>[] = [];
  nextSweep = FIRST_SWEEP;
  nextCollection = FIRST_COLLECTION;
  promptCollectionsLeft = PROMPT_COLLECTIONS;
  promptTimeLeft = PROMPT_COLLECTION_MS;
}

const createRegistry = (): Registry => new Registry();

const alive = (references: readonly WeakRef<WeakReference>[]): WeakReference[] =>
  references.flatMap((reference) => reference.deref() ?? []);

function referrersOf(target: Referent): Referrers | undefined {
  return target.referrers ?? S.interpreter.state(createRegistry).referrers.get(target);
}

function addReferrers(target: Referent): Referrers {
  const referrers = { shared: NONE_SHARED, others: undefined };
  // The copy that replaces an object with `__del__` would inherit the field, and its dead references.
  if (target.type.isHeap && !target.type.isFinalized) target.referrers = referrers;
  else S.interpreter.state(createRegistry).referrers.set(target, referrers);
  return referrers;
}

/** The shared ones come first, and then the newest. */
export function weakReferencesTo(target: PyObject): WeakReference[] {
  const { shared = [], others = [] } = referrersOf(target) ?? {};
  return [...shared, ...alive(others).reverse()];
}

/**
 * The engine collects when the heap has grown by a multiple of what was alive, and references that wait for a sweep are
 * alive. Left to that, a stream of short-lived targets would take more memory each time.
 */
function collectIfDue(registry: Registry): void {
  const { host, finalizers } = S.interpreter;
  if (registry.withCallbacks.length < registry.nextCollection) sweep(registry);
  else {
    const start = host.monotonicMs();
    registry.nextSweep = Number.POSITIVE_INFINITY;
    finalizers.collect();
    const affordable = REFERENCES_PER_COLLECTION_MS * (host.monotonicMs() - start);
    sweep(registry);
    registry.nextCollection = registry.nextSweep = Math.max(FIRST_COLLECTION, affordable, registry.nextSweep);
  }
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
  const referrers = referrersOf(target) ?? addReferrers(target);
  const { shared } = referrers;
  if (isShared) for (const existing of shared) if (existing.type === type) return existing;
  const reference = allocate(type, WeakReference, target, callback);
  if (isShared) {
    referrers.shared = type.name === 'ReferenceType' ? [reference, ...shared] : [...shared, reference];
    return reference;
  }
  const entry = new WeakRef(reference);
  if (referrers.others === undefined) referrers.others = [entry];
  else referrers.others.push(entry);
  if (callback !== undefined && registry.withCallbacks.push(entry) >= registry.nextSweep) collectIfDue(registry);
  return reference;
}

/** Specialised code drops a variable after its last use, so code that looks for dead objects must not be specialised. */
function noteCollection(): void {
  for (let depth = S.depth; depth > S.baseDepth; depth--) {
    const { routine } = frames[depth] as Routine;
    // Its feedback must not keep alive a class that it has dropped.
    if (routine.feedback !== null) forgetClasses(routine.feedback);
    if (routine.collectingSites?.has(siteAt(depth))) continue;
    routine.collectingSites = new Set(routine.collectingSites).add(siteAt(depth));
    invalidateDependents(routine);
  }
}

/** Frees what is unreachable, where the host can, and calls its finalizers and the callbacks of the references to it. */
export function collectGarbage(): void {
  noteCollection();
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
  return object.type.isFinalized || referrersOf(object) !== undefined;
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
