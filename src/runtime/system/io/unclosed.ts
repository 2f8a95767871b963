/**
 * The streams that would still write something if they were closed: native layers that hold data back, and streams whose
 * `close` is Python code, as gzip's is. Each is finished by the collection that finds it dropped, or else at exit.
 */
import {
  attempt,
  callMethod,
  Exc,
  getAttr,
  PyObject,
  type PyType,
  rescue,
  S,
  truthy,
  type Value,
  type Watchlist,
} from '../../define/index.ts';
import { type Holder, IOObject } from './io-object.ts';

const FIRST_SWEEP = 32;
/** With this many open streams, it is worth looking for dropped ones. A gzip writer takes a quarter of a megabyte. */
const MANY_STREAMS = 256;
/** Where nothing can be collected, a list gives up its oldest beyond this many, so that memory doesn't run out. */
const MOST = 1024;
/** How many fields may lie between an object and a stream that counts as a part of it. */
const DEEPEST_PART = 3;

const isOpen = (stream: PyObject): boolean => rescue(Exc.Exception, () => truthy(getAttr(stream, 'closed'))) === false;

const isOpenForWriting = (stream: PyObject): boolean =>
  isOpen(stream) && rescue(Exc.Exception, () => truthy(callMethod(stream, 'writable'))) === true;

const OUTPUT_NAMES = ['stdout', 'stderr', '__stdout__', '__stderr__'];

export const standardOutputs = (): (Value | undefined)[] => OUTPUT_NAMES.map((name) => S.interpreter.sys.get(name));

/** The streams that an object holds in its attributes, directly or through other instances. */
export function streamsWithin(owner: PyObject, found = new Set<IOObject>(), depth = DEEPEST_PART): Set<IOObject> {
  const fields: unknown[] = Object.values(owner);
  if (owner.dict !== undefined) fields.push(...owner.dict.valueArray());
  for (const field of fields) {
    if (field instanceof IOObject) {
      if (!found.has(field)) streamsWithin(field, found.add(field), depth);
    } else if (depth > 1 && field instanceof PyObject && field.type?.isHeap) streamsWithin(field, found, depth - 1);
  }
  return found;
}

/** Keeps the order given, except that a stream comes after all that write into it. */
function outermostFirst(streams: readonly IOObject[]): Set<IOObject> {
  const wrappers = new Map(streams.map((stream) => [stream, [] as IOObject[]]));
  for (const stream of streams) for (const part of streamsWithin(stream)) wrappers.get(part)?.push(stream);
  const ordered = new Set<IOObject>();
  const visit = (stream: IOObject): void => {
    const outer = wrappers.get(stream);
    if (outer === undefined) return;
    wrappers.delete(stream);
    outer.forEach(visit);
    ordered.add(stream);
  };
  streams.forEach(visit);
  return ordered;
}

class Unclosed implements Watchlist {
  /** Instances of classes with a `close` of their own, oldest first. */
  streams: IOObject[] = [];
  /** In the order in which they began to hold data. */
  holders = new Set<Holder>();
  /** The holders whose early flush failed. They are not tried again until they are finished. */
  readonly failed = new WeakSet<Holder>();
  private nextSweep = FIRST_SWEEP;
  private released = { streams: 0, holders: 0 };

  addStream(stream: IOObject): void {
    if (this.streams.length >= this.nextSweep) {
      const { host, finalizers } = S.interpreter;
      this.streams = this.streams.splice(0).filter(isOpenForWriting).concat(this.streams);
      if (host.collectGarbage === undefined) this.streams = this.streams.slice(-MOST);
      else if (this.streams.length >= MANY_STREAMS) finalizers.collect();
      this.nextSweep = Math.max(FIRST_SWEEP, 2 * this.streams.length);
    }
    this.streams.push(stream);
  }

  addHolder(holder: Holder): void {
    if (this.holders.add(holder).size <= MOST) return;
    const [oldest] = this.holders;
    // The holders of real files are limited by the descriptors that they use.
    if (oldest.outlet === undefined) this.finish([oldest]);
  }

  has(object: PyObject): boolean {
    return object instanceof IOObject && !object.isClosed && this.streams.includes(object);
  }

  release(): object[] {
    const streams = this.streams.splice(0);
    const holders = [...this.holders];
    this.holders.clear();
    this.released = { streams: streams.length, holders: holders.length };
    // A part may refer back to its owner, which would keep the owner alive unless the part is let go as well.
    const parts = new Set<IOObject>();
    for (const stream of streams) streamsWithin(stream, parts);
    const all = [...streams, ...holders, ...parts];
    return [...all, ...all.flatMap((stream) => stream.innerParts())];
  }

  restore(objects: readonly object[]): void {
    const { streams, holders } = this.released;
    this.streams = objects.slice(0, streams) as IOObject[];
    this.holders = new Set(objects.slice(streams, streams + holders) as Holder[]);
  }

  finish(objects: readonly object[]): void {
    const chosen = new Set(objects);
    const closing = new Set(this.streams.filter((stream) => chosen.has(stream)));
    this.streams = this.streams.filter((stream) => !closing.has(stream));
    const flushing = [...this.holders].filter((holder) => chosen.has(holder));
    const reported = new Set<IOObject>();
    for (const stream of outermostFirst([...closing, ...flushing])) {
      if (reported.has(stream)) continue;
      // A native layer is only flushed: closing it would close a stream beneath it that the program may still use.
      attempt(
        () => (closing.has(stream) ? closeIfWritable(stream) : isOpen(stream) && callMethod(stream, 'flush')),
        (exception) => {
          // The layers beneath it would fail in the same way.
          for (const part of streamsWithin(stream)) if (this.holders.delete(part as Holder)) reported.add(part);
          S.interpreter.reportUnraisable(exception, stream);
        },
      );
      this.holders.delete(stream as Holder);
    }
  }
}

function closeIfWritable(stream: IOObject): void {
  if (isOpenForWriting(stream)) callMethod(stream, 'close');
}

function createUnclosed(): Unclosed {
  const list = new Unclosed();
  S.interpreter.finalizers.watchlist = list;
  return list;
}

export const unclosed = (): Unclosed => S.interpreter.state(createUnclosed);

/** Makes an instance of a stream class. One with a `__del__` of its own is finalized as any other object is. */
export function newStream(cls: PyType): PyObject {
  const stream = new cls.Instance() as IOObject;
  if (cls.isHeap && !cls.isFinalized && cls.mro.some((type) => type.isHeap && type.namespace.has('close')))
    unclosed().addStream(stream);
  return stream;
}

/** At exit. The streams in `sys` stay open, for the messages that may follow. */
export function finishStreams(): void {
  const list = unclosed();
  const standard = standardOutputs();
  const remaining = [...list.streams, ...list.holders].filter((stream) => !standard.includes(stream));
  if (remaining.length > 0) S.interpreter.finalizers.whileFinalizing(() => list.finish(remaining));
}
