/** The buffer protocol's native side, and the growable storage behind bytearray and array. */
import {
  bytesType,
  type Converter,
  countSteps,
  currentFrame,
  Exc,
  error,
  MAX_BYTES,
  type PyBytes,
  PyObject,
  typeOf,
  type Value,
  wrongArgument,
} from '../../define/index.ts';
import { copyBytes, newBytes, putBytes } from './octets.ts';

/** The bytes of a bytes-like object, not a copy; undefined for any other. */
export function tryBuffer(value: Value): Uint8Array | undefined {
  const type = typeOf(value);
  return type === bytesType ? (value as PyBytes).data : type.slots.buffer?.(value);
}

export const asWritableBuffer: Converter<Uint8Array> = (value, parameter) => {
  const bytes = typeOf(value).slots.writableBuffer?.(value);
  if (bytes === undefined) throw wrongArgument(parameter, 'read-write bytes-like object', value);
  return bytes;
};

/**
 * What the views of a resizable object share. Without reference counts, a view that was dropped looks like one in use.
 * So a resize is refused only while a view is known to be in use, and otherwise breaks the lease and all its views.
 */
export class Lease {
  /** Views that have not been released. */
  views = 0;
  /** Views inside a `with` block, and native calls that are using the bytes. */
  pins = 0;
  isBroken = false;
}

export abstract class Lessee extends PyObject {
  abstract holds(lease: Lease): boolean;
}

function isHeldByGlobal(lease: Lease): boolean {
  const globals = currentFrame()?.globals;
  if (globals === undefined) return false;
  countSteps(globals.size);
  return globals.valueArray().some((value) => value instanceof Lessee && value.holds(lease));
}

/** Items in memory that can grow and shrink. */
export abstract class Resizable extends PyObject {
  /** How many bytes of `data` are in use. */
  size: number;
  lease: Lease | undefined = undefined;
  private exact: Uint8Array;

  /** `data` may be longer than `size`, and is replaced as the object changes size. */
  constructor(public data: Uint8Array) {
    super();
    this.size = data.length;
    this.exact = data;
  }

  /** The items' format, as `struct` writes it. */
  abstract get format(): string;
  abstract get itemSize(): number;
  /** Whether it may stand where bytes do, beyond being a buffer. */
  abstract get isByteString(): boolean;
  protected abstract get lockedMessage(): string;

  /** The bytes in use, not a copy. */
  get bytes(): Uint8Array {
    if (this.exact.length !== this.size) this.exact = this.data.subarray(0, this.size);
    return this.exact;
  }

  /** Raises BufferError if a view is in use. */
  checkResizable(): void {
    if (this.lease !== undefined) this.endLease(this.lease);
  }

  /** New bytes hold anything. */
  resize(size: number): void {
    if (size === this.size) return;
    if (this.lease !== undefined) this.endLease(this.lease);
    const capacity = this.data.length;
    if (size > capacity || (capacity > 256 && size < capacity >> 2)) {
      const isGradual = size > capacity && size <= capacity * 2 + 16 && size < MAX_BYTES / 2;
      const data = newBytes(isGradual ? size + (size >> 1) + 16 : size);
      putBytes(data, 0, this.data, 0, Math.min(size, this.size));
      this.setData(data);
    }
    this.size = size;
  }

  /** Adds bytes at the end. `source` may be part of the object. */
  extend(source: Uint8Array): void {
    const { size } = this;
    countSteps(source.length >> 6);
    this.resize(size + source.length);
    putBytes(this.data, size, source);
  }

  /** Replaces a range of bytes. `source` may overlap the object. */
  splice(start: number, end: number, source: Uint8Array): void {
    const { size } = this;
    const growth = source.length - (end - start);
    const inserted = growth !== 0 && end === size && start === size ? source : this.detached(source);
    countSteps(source.length >> 6);
    if (growth !== 0 && this.lease !== undefined) this.endLease(this.lease);
    if (growth < 0 && start === 0 && end < size && growth % this.itemSize === 0) {
      // Dropping from the front moves nothing, so a queue of bytes stays linear.
      this.setData(this.data.subarray(-growth));
      this.size += growth;
    } else if (growth !== 0) {
      if (growth > 0) this.resize(size + growth);
      if (end < size) this.data.copyWithin(end + growth, end, size);
      if (growth < 0) this.resize(size + growth);
      countSteps((size - end) >> 6);
    }
    putBytes(this.data, start, inserted);
  }

  /** Overwrites `count` items, from item `start` on and `step` items apart. */
  scatter(start: number, step: number, count: number, source: Uint8Array): void {
    const { data, itemSize } = this;
    const items = this.detached(source);
    countSteps(count >> 4);
    if (itemSize === 1) for (let i = 0; i < count; i++) data[start + i * step] = items[i];
    else
      for (let i = 0; i < count; i++)
        putBytes(data, (start + i * step) * itemSize, items, i * itemSize, (i + 1) * itemSize);
  }

  /** Removes the items that `scatter` would overwrite. */
  removeItems(start: number, step: number, count: number): void {
    if (count === 0) return;
    if (this.lease !== undefined) this.endLease(this.lease);
    const { data, itemSize, size } = this;
    const first = step < 0 ? start + (count - 1) * step : start;
    const stride = Math.abs(step);
    countSteps(count + (size >> 6));
    for (let i = 0; i < count; i++) {
      const from = (first + i * stride + 1) * itemSize;
      data.copyWithin(from - (i + 1) * itemSize, from, i === count - 1 ? size : from + (stride - 1) * itemSize);
    }
    this.resize(size - count * itemSize);
  }

  /** Refuses resizing while `body` runs. */
  pinned<Result>(body: () => Result): Result {
    this.lease ??= new Lease();
    const { lease } = this;
    lease.pins++;
    try {
      return body();
    } finally {
      lease.pins--;
    }
  }

  protected setData(data: Uint8Array): void {
    this.data = this.exact = data;
  }

  /** `source`, or a copy if it may share memory with this object. Asking a short array for its buffer is slow. */
  private detached(source: Uint8Array): Uint8Array {
    const mayOverlap = source.length > 64 ? source.buffer === this.data.buffer : source === this.exact || this.lease;
    return mayOverlap ? copyBytes(source) : source;
  }

  private endLease(lease: Lease): void {
    if (lease.pins > 0 || (lease.views > 0 && isHeldByGlobal(lease))) throw error(Exc.BufferError, this.lockedMessage);
    lease.isBroken = true;
    this.lease = undefined;
  }
}
