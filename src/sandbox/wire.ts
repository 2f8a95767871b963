/**
 * JS values as JSON. What JSON lacks is an array whose first item tells its kind, and a container that was met before
 * is a reference to it, so cycles survive. A function or an opaque object stays on its side, and crosses as a number.
 */
import { Opaque } from '../api/bridge/opaque.ts';
import { cannotConvert, isPlainObject, setOwn, tagOf } from '../api/bridge/shapes.ts';
import { isBytes } from '../api/options.ts';

export type Wire = null | boolean | number | string | readonly [Kind, ...Wire[]];

type Kind =
  | 'number'
  | 'bigint'
  | 'bytes'
  | 'date'
  | 'array'
  | 'object'
  | 'map'
  | 'set'
  | 'seen'
  | 'function'
  | 'opaque'
  | 'yours';

export type Callable = (...args: unknown[]) => unknown;

/** Well within the stack of the side that decodes. */
const DEEPEST = 1000;
/** Puts each byte among the characters that JSON needn't escape. */
const BYTE_OFFSET = 0x100;

function bytesToText(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes);
  for (let i = 0; i < units.length; i++) units[i] += BYTE_OFFSET;
  return new TextDecoder('utf-16le').decode(units);
}

function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i) - BYTE_OFFSET;
  return bytes;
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
  encode(value: unknown, seen = new Map<object, number>(), owner?: object): Wire {
    if (value === undefined || value === null) return null;
    if (typeof value === 'string') this.count(value.length);
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'bigint') return ['bigint', value < 0n, (value < 0n ? -value : value).toString(16)];
    if (Object.is(value, -0)) return ['number', '-0'];
    if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', `${value}`];
    if (typeof value === 'symbol') throw new TypeError(cannotConvert(value));
    const id = this.borrowed.get(value);
    if (id !== undefined) return ['yours', id];
    const index = seen.get(value);
    if (index !== undefined) return ['seen', index];
    seen.set(value, seen.size);
    if (typeof value === 'function')
      return ['function', this.lend(this.bound(value as Callable, owner)), `${value.name}`];
    try {
      if (++this.depth > DEEPEST) throw new RangeError('a value is nested too deeply to leave or enter a sandbox');
      return this.encodeObject(value, seen);
    } finally {
      this.depth--;
    }
  }

  /** A Python function must stay itself, to be recognised when it comes back. */
  private bound(callable: Callable, owner: object | undefined): Callable {
    return owner === undefined || 'withKeywords' in callable ? callable : callable.bind(owner);
  }

  private lend(value: object): number {
    this.lent.set(++this.lastId, value);
    return this.lastId;
  }

  private encodeObject(value: object, seen: Map<object, number>): Wire {
    const all = (kind: Kind, items: Iterable<unknown>, owner?: object): Wire => {
      const wire: [Kind, ...Wire[]] = [kind];
      for (const item of items) wire.push(this.encode(item, seen, owner));
      return wire;
    };
    if (Array.isArray(value)) return all('array', value);
    if (value instanceof Opaque) return ['opaque', this.lend(value), value.type, value.repr];
    if (isBytes(value)) return ['bytes', bytesToText(value)];
    const tag = tagOf(value);
    if (tag === 'Map') return all('map', [...(value as Map<unknown, unknown>)].flat());
    if (tag === 'Set') return all('set', value as Set<unknown>);
    if (tag === 'ArrayBuffer') return ['bytes', bytesToText(new Uint8Array(value as ArrayBuffer))];
    if (tag === 'Date') return all('date', [(value as Date).getTime()]);
    if (ArrayBuffer.isView(value) && tag !== 'DataView') return all('array', value as Float64Array);
    if (value === globalThis || !isPlainObject(value)) throw new TypeError(cannotConvert(value));
    return all('object', Object.entries(value).flat(), value);
  }

  decode(wire: Wire, seen: unknown[] = []): unknown {
    if (typeof wire !== 'object' || wire === null) return wire;
    const note = <Value>(value: Value): Value => {
      seen.push(value);
      return value;
    };
    const fill = <Container>(
      container: Container,
      add: (container: Container, item: unknown, value: unknown) => unknown,
      width = 1,
    ): Container => {
      note(container);
      for (let i = 1; i < wire.length; i += width)
        add(container, this.decode(wire[i], seen), width === 2 ? this.decode(wire[i + 1], seen) : undefined);
      return container;
    };
    const [kind, first, second, third] = wire;
    switch (kind) {
      case 'number':
        return Number(first);
      case 'bigint':
        return first ? -BigInt(`0x${second}`) : BigInt(`0x${second}`);
      case 'seen':
        return seen[Number(first)];
      case 'yours':
        return this.lent.get(first as number);
      case 'bytes':
        return note(textToBytes(`${first}`));
      case 'date':
        return note(new Date(this.decode(first) as number));
      case 'function':
        return note(this.borrow(Object.defineProperty(this.createProxy(), 'name', { value: `${second}` }), first));
      case 'opaque':
        return note(this.borrow(new Opaque(`${second}`, `${third}`), first));
      case 'array':
        return fill<unknown[]>([], (array, item) => array.push(item));
      case 'set':
        return fill(new Set(), (set, item) => set.add(item));
      case 'map':
        return fill(new Map(), (map, key, value) => map.set(key, value), 2);
      case 'object':
        return fill({}, (object, key, value) => setOwn(object, `${key}`, value), 2);
    }
  }

  private borrow(proxy: object, id: Wire): object {
    this.borrowed.set(proxy, id as number);
    this.watcher.register(proxy, id as number);
    return proxy;
  }
}
