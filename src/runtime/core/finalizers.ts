/**
 * Calling `__del__`.
 *
 * The engine can't hand back an object that has died. So the objects that have `__del__` are held here, and let go only
 * during a collection, while a shallow copy of each waits. If the object doesn't survive, its copy takes its place and
 * its identity. Nothing can tell the difference, since nothing referred to the object any more.
 */
import { callFound0 } from './calls.ts';
import { attempt } from './errors.ts';
import { GeneratorState, Resumable } from './generator.ts';
import { shareIdentity } from './hash.ts';
import { frames, S } from './state.ts';
import type { Layout } from './type.ts';
import type { PyObject } from './values.ts';

/** A collection takes milliseconds, so one that nobody asked for waits for this many objects. */
const FIRST_COLLECTION = 20_000;
/** With a large heap it waits longer, so that collections stay a small share of the time. */
const OBJECTS_PER_COLLECTION_MS = 500;
const LAST_COLLECTION = 500_000;

type Fields = Record<string, unknown>;

const isSpent = (object: PyObject): boolean => object instanceof Resumable && object.state === GeneratorState.Finished;

class Remains {
  private readonly original: WeakRef<PyObject>;
  readonly copy: PyObject;
  /** After the collection: the object, unless it has died. */
  survivor: PyObject | undefined = undefined;
  /** The fields that held other objects with `__del__`, which the copy must not keep alive. */
  links: Map<string, Remains> | undefined = undefined;
  /** Whether the object is in the list of those that get finalized, and its turn has yet to come. */
  isWaiting = false;

  constructor(object: PyObject) {
    this.original = new WeakRef(object);
    this.copy = Object.assign(Object.create(Object.getPrototypeOf(object)), object);
    shareIdentity(object, this.copy);
  }

  private get fields(): Fields {
    return this.copy as unknown as Fields;
  }

  unlink(find: (value: PyObject) => Remains | undefined): void {
    const { fields } = this;
    for (const key of Object.keys(fields)) {
      const value = fields[key];
      const other = typeof value === 'object' && value !== null ? find(value as PyObject) : undefined;
      if (other === undefined) continue;
      this.links ??= new Map();
      this.links.set(key, other);
      fields[key] = undefined;
    }
  }

  lookForSurvivor(): void {
    this.survivor = this.original.deref();
  }

  relink(): void {
    if (this.links !== undefined)
      for (const [key, other] of this.links) this.fields[key] = other.survivor ?? other.copy;
  }
}

/** The objects must all differ. */
function remainsOf(objects: readonly PyObject[]): Remains[] {
  const all = objects.map((object) => new Remains(object));
  const types = new Set(objects.map((object) => object.type));
  // Most objects hold no other of these, and then the table is never needed.
  let table: Map<PyObject, Remains> | undefined;
  function find(value: PyObject): Remains | undefined {
    if (!types.has(value.type)) return undefined;
    table ??= new Map(objects.map((object, i) => [object, all[i]]));
    return table.get(value);
  }
  for (const remains of all) remains.unlink(find);
  return all;
}

/** An owner comes before what it owned, as with reference counts. One may be listed again later. */
function ownersFirst(dead: readonly Remains[]): readonly Remains[] {
  const owned = new Set<Remains>();
  for (const { links } of dead) if (links !== undefined) for (const other of links.values()) owned.add(other);
  if (owned.size === 0) return dead;
  const ordered = new Set(dead.filter((remains) => !owned.has(remains)));
  for (const { links } of ordered) {
    for (const other of links?.values() ?? []) if (other.survivor === undefined) ordered.add(other);
  }
  return [...ordered, ...dead];
}

function finalize(object: PyObject): void {
  const method = object.type.lookup('__del__');
  if (method === undefined || isSpent(object)) return;
  attempt(
    () => callFound0(method, object),
    (exception) => S.interpreter.reportUnraisable(exception, method),
  );
}

function freeUnreachable(): void {
  const { host } = S.interpreter;
  // Finished calls leave their frames in the shadow stack.
  for (let i = S.depth + 1; frames[i] !== undefined; i++) frames[i] = undefined;
  S.self = undefined;
  host.releaseWeakTargets?.();
  host.collectGarbage?.();
}

/** Objects that another part of the runtime lists and finishes, such as streams. A collection borrows them. */
export interface Watchlist {
  has(object: PyObject): boolean;
  /** Gives its objects, and keeps no reference to them. */
  release(): object[];
  /** Takes them back in the same order, with a copy in the place of each that has died. */
  restore(objects: readonly object[]): void;
  /** Takes those copies. */
  finish(objects: readonly object[]): void;
}

/** An interpreter's objects whose `__del__` is still to be called. */
export class Finalizers {
  /** Whether a `del` has just unbound an object whose death the program could notice. */
  isDeathExpected = false;
  /** Whether the code that runs now was called because an object died, or because the program ended. */
  isFinalizing = false;
  watchlist: Watchlist | undefined = undefined;
  private pending: PyObject[] = [];
  private nextCollection = FIRST_COLLECTION;

  /** Oldest first. */
  get waiting(): readonly PyObject[] {
    return this.pending;
  }

  whileFinalizing(action: () => void): void {
    const { isFinalizing } = this;
    this.isFinalizing = true;
    try {
      action();
    } finally {
      this.isFinalizing = isFinalizing;
    }
  }

  add(object: PyObject): void {
    this.pending.push(object);
  }

  /** Most generators and coroutines finish before the next one starts. The others are dropped later, in bulk. */
  forgetIfLatest(object: PyObject): void {
    const { pending } = this;
    if (pending.length > 0 && pending[pending.length - 1] === object) pending.pop();
  }

  /** Only where Python code may run. */
  collectIfDue(): void {
    if (!this.isCollectionDue()) return;
    if (S.interpreter.host.collectGarbage === undefined) this.pending = [];
    else this.collect();
  }

  /** A call of its own, so that no register of the collecting frame still holds the list. */
  private isCollectionDue(): boolean {
    if (this.pending.length < this.nextCollection) return false;
    this.pending = this.pending.filter((object) => !isSpent(object));
    return 2 * this.pending.length >= this.nextCollection;
  }

  /** Frees what is unreachable, where the host can. Gives how many objects were finalized. */
  collect(): number {
    const { host } = S.interpreter;
    if (host.collectGarbage === undefined) return 0;
    const { all, watched } = this.release();
    const start = host.monotonicMs();
    freeUnreachable();
    const affordable = Math.min(OBJECTS_PER_COLLECTION_MS * (host.monotonicMs() - start), LAST_COLLECTION);
    for (const remains of [...all, ...watched]) remains.lookForSurvivor();
    const dead: Remains[] = [];
    for (const remains of all) {
      remains.isWaiting = remains.survivor === undefined;
      if (remains.survivor === undefined) dead.push(remains);
      else this.pending.push(remains.survivor);
    }
    this.nextCollection = Math.max(FIRST_COLLECTION, affordable, 2 * this.pending.length);
    const deadWatched = watched.filter((remains) => remains.survivor === undefined);
    for (const remains of [...dead, ...deadWatched]) remains.relink();
    this.watchlist?.restore(watched.map((remains) => remains.survivor ?? remains.copy));
    this.whileFinalizing(() => {
      for (const remains of ownersFirst(dead)) {
        if (remains.isWaiting) finalize(remains.copy);
        remains.isWaiting = false;
      }
      if (deadWatched.length > 0) this.watchlist?.finish(deadWatched.map((remains) => remains.copy));
    });
    return dead.length + deadWatched.length;
  }

  /** When memory is short: frees the unreachable ones without running Python code. Tells whether there were any. */
  abandon(): boolean {
    if (this.pending.length === 0) return false;
    const references = this.pending.splice(0).map((object) => new WeakRef(object));
    freeUnreachable();
    this.pending = references.flatMap((reference) => reference.deref() ?? []);
    return this.pending.length < references.length;
  }

  /** At exit. Objects that these calls make are not finalized. */
  finalizeAll(): void {
    this.whileFinalizing(() => this.pending.splice(0).forEach(finalize));
  }

  /** This too is a call of its own, so that its lists die with its frame. */
  private release(): { all: Remains[]; watched: Remains[] } {
    const objects = new Set(this.pending.splice(0).filter((object) => !isSpent(object)));
    const ownCount = objects.size;
    const watched = (this.watchlist?.release() ?? []) as PyObject[];
    for (const object of watched) objects.add(object);
    const list = [...objects];
    const remains = remainsOf(list);
    const positions = new Map(watched.length === 0 ? [] : list.map((object, i) => [object, i]));
    return {
      all: remains.slice(0, ownCount),
      watched: watched.map((object) => remains[positions.get(object) as number]),
    };
  }
}

/** A constructor like `instanceClass`, whose instances get finalized. */
export function withFinalizer(instanceClass: Layout): Layout {
  function Instance(...args: never[]): PyObject {
    const object: PyObject = Reflect.construct(instanceClass, args);
    S.interpreter.finalizers.add(object);
    return object;
  }
  Instance.prototype = instanceClass.prototype;
  return Instance as unknown as Layout;
}
