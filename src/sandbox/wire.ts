/**
 * JS values as a flat list of JSON tokens, which can be sent and read in parts, so that a large one never holds up the
 * host. A value is either a primitive or a header, which tells its kind and how many values follow as its parts. A
 * container that was met before is a reference to it, so cycles survive. A function or an opaque object stays on its
 * side, and crosses as a number.
 */
import { Opaque } from '../api/bridge/opaque.ts';
import { cannotConvert, isPlainObject, tagOf } from '../api/bridge/shapes.ts';
import { isBytes } from '../api/options.ts';
import { BYTE_OFFSET, type Kind, type Token, WireReader } from './wire-reader.ts';

export type Wire = readonly Token[];

export type Callable = (...args: unknown[]) => unknown;

/** Well within the stack of either side. */
const DEEPEST = 1000;
/** Longer text and bytes cross in pieces of this length. */
const PIECE = 1 << 13;
/** A part of a message has about this many characters. */
const PART = 1 << 17;
const CHARACTERS_PER_TOKEN = 8;

function bytesToText(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes);
  for (let i = 0; i < units.length; i++) units[i] += BYTE_OFFSET;
  return new TextDecoder('utf-16le').decode(units);
}

/** Cuts it into at least one part. */
export function partsOf(wire: Wire): Wire[] {
  const parts: Wire[] = [];
  let start = 0;
  let size = 0;
  wire.forEach((token, i) => {
    if (size >= PART) {
      parts.push(wire.slice(start, i));
      [start, size] = [i, 0];
    }
    size += CHARACTERS_PER_TOKEN + (typeof token === 'string' ? token.length : 0);
  });
  parts.push(wire.slice(start));
  return parts;
}

function addPieces(wire: Token[], kind: Kind, length: number, cut: (start: number, end: number) => string): void {
  wire.push([kind, Math.ceil(length / PIECE), length]);
  for (let start = 0; start < length; start += PIECE) wire.push(cut(start, start + PIECE));
}

/** A value that is being encoded. */
interface Encoding {
  readonly wire: Token[];
  readonly seen: Map<object, number>;
}

/** One side's view of the values that have crossed. */
export class Codec {
  /** What the other side refers to, until it says that it no longer does. */
  private readonly lent = new Map<number, object>();
  private lastId = 0;
  private depth = 0;
  private readonly borrowed = new WeakMap<object, number>();
  private readonly dropped: number[] = [];
  private readonly watcher = new FinalizationRegistry<number>((id) => this.dropped.push(id));

  constructor(
    /** Makes the local stand-in for a function of the other side. */
    private readonly createProxy: () => Callable,
    /** Told of the size of each string, which is copied as often as it is referred to. */
    private readonly count: (characters: number) => void = () => {},
  ) {}

  /** The other side's values that this side has let go of since the last call. */
  takeDropped(): number[] {
    return this.dropped.splice(0);
  }

  release(ids: readonly number[]): void {
    for (const id of ids) this.lent.delete(id);
  }

  /** Throws TypeError or RangeError for what can't cross. */
  encode(value: unknown): Wire {
    const wire: Token[] = [];
    this.add(value, { wire, seen: new Map() });
    return wire;
  }

  private add(value: unknown, encoding: Encoding, owner?: object): unknown {
    const { wire, seen } = encoding;
    if (value === undefined || value === null) return wire.push(null);
    if (typeof value === 'string') return this.addText(value, wire);
    if (typeof value === 'boolean') return wire.push(value);
    if (typeof value === 'bigint') {
      wire.push(['bigint', 1, value < 0n ? -1 : 1]);
      return this.addText((value < 0n ? -value : value).toString(16), wire);
    }
    if (Object.is(value, -0)) return wire.push(['number', 1], '-0');
    if (typeof value === 'number')
      return Number.isFinite(value) ? wire.push(value) : wire.push(['number', 1], `${value}`);
    if (typeof value === 'symbol') throw new TypeError(cannotConvert(value));
    const id = this.borrowed.get(value);
    if (id !== undefined) return wire.push(['yours', 0, id]);
    const index = seen.get(value);
    if (index !== undefined) return wire.push(['seen', 0, index]);
    seen.set(value, seen.size);
    if (typeof value === 'function') {
      wire.push(['function', 1, this.lend(this.bound(value as Callable, owner))]);
      return this.addText(`${value.name}`, wire);
    }
    try {
      if (++this.depth > DEEPEST) throw new RangeError('a value is nested too deeply to leave or enter a sandbox');
      return this.addObject(value, encoding);
    } finally {
      this.depth--;
    }
  }

  private addText(text: string, wire: Token[]): void {
    this.count(text.length);
    if (text.length <= PIECE) wire.push(text);
    else addPieces(wire, 'text', text.length, (start, end) => text.slice(start, end));
  }

  /** A Python function must stay itself, to be recognised when it comes back. */
  private bound(callable: Callable, owner: object | undefined): Callable {
    return owner === undefined || 'withKeywords' in callable ? callable : callable.bind(owner);
  }

  private lend(value: object): number {
    this.lent.set(++this.lastId, value);
    return this.lastId;
  }

  private addObject(value: object, encoding: Encoding): unknown {
    const { wire } = encoding;
    const all = (kind: Kind, items: Iterable<unknown>, id?: number): void => {
      const header: [Kind, number, number?] = id === undefined ? [kind, 0] : [kind, 0, id];
      wire.push(header);
      for (const item of items) {
        this.add(item, encoding, kind === 'object' ? value : undefined);
        header[1]++;
      }
    };
    const addBytes = (bytes: Uint8Array): void =>
      addPieces(wire, 'bytes', bytes.length, (start, end) => bytesToText(bytes.subarray(start, end)));
    if (Array.isArray(value)) return all('array', value);
    if (value instanceof Opaque) return all('opaque', [value.type, value.repr], this.lend(value));
    if (isBytes(value)) return addBytes(value);
    const tag = tagOf(value);
    if (tag === 'Map') return all('map', [...(value as Map<unknown, unknown>)].flat());
    if (tag === 'Set') return all('set', value as Set<unknown>);
    if (tag === 'ArrayBuffer') return addBytes(new Uint8Array(value as ArrayBuffer));
    if (tag === 'Date') return all('date', [(value as Date).getTime()]);
    if (ArrayBuffer.isView(value) && tag !== 'DataView') return all('array', value as Float64Array);
    if (value === globalThis || !isPlainObject(value)) throw new TypeError(cannotConvert(value));
    return all('object', Object.entries(value).flat());
  }

  /** For a value that comes in parts. */
  createReader(): WireReader {
    return new WireReader({
      lent: (id) => this.lent.get(id),
      functionFor: (id, name) => this.borrow(Object.defineProperty(this.createProxy(), 'name', { value: name }), id),
      borrow: (standIn, id) => this.borrow(standIn, id),
    });
  }

  decode(wire: Wire): unknown {
    const reader = this.createReader();
    for (const token of wire) reader.read(token);
    return reader.value;
  }

  private borrow(proxy: object, id: number): object {
    this.borrowed.set(proxy, id);
    this.watcher.register(proxy, id);
    return proxy;
  }
}
