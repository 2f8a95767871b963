/** Views of memory: their geometry, their items, and how they are obtained and given back. */
import {
  asValue,
  attempt,
  callFound1,
  countSteps,
  Exc,
  error,
  hasIndex,
  type Int,
  type Members,
  None,
  notImplementedError,
  PyBytes,
  PyFloat,
  rescue,
  S,
  toIndex,
  truthy,
  tryToFloat,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { Lease, Lessee, Resizable, tryBuffer } from './buffers.ts';
import { newBytes, putBytes, singleByte } from './octets.ts';
import { fitsFloat, fitsInteger, NATIVE_SIZES, readFloat, readInteger, writeFloat, writeInteger } from './scalars.ts';

/** Those of `inspect.BufferFlags` that matter here. */
export const enum BufferFlag {
  Writable = 1,
  Strides = 0x18,
  FullReadOnly = 0x11c,
}

/** One export of an object's bytes, shared by a view and those derived from it. */
export class Export {
  views = 0;

  constructor(
    readonly owner: Value,
    readonly data: Uint8Array,
    readonly lease: Lease | undefined,
    /** Runs when the last view is released. */
    public onRelease?: () => void,
  ) {}
}

export interface Geometry {
  readonly format: string;
  readonly itemSize: number;
  /** Of the first item, in bytes. */
  readonly offset: number;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly isReadOnly: boolean;
}

export class PyMemoryView extends Lessee {
  /** The format's one character, or '' if memoryview can't interpret the items. */
  readonly code: string;
  isReleased = false;
  /** How many `with` blocks are using it. */
  pins = 0;
  cachedHash: Int | undefined = undefined;

  constructor(
    readonly source: Export,
    readonly geometry: Geometry,
  ) {
    super();
    const code = geometry.format[0] === '@' ? geometry.format.slice(1) : geometry.format;
    this.code = code.length === 1 && NATIVE_SIZES[code] !== undefined ? code : '';
    source.views++;
    if (source.lease !== undefined) source.lease.views++;
  }

  holds(lease: Lease): boolean {
    return !this.isReleased && this.source.lease === lease;
  }

  /** The geometry, if the view may still be used. */
  live(): Geometry {
    if (this.isReleased) throw valueError('operation forbidden on released memoryview object');
    if (this.source.lease?.isBroken) throw error(Exc.BufferError, 'memoryview: the underlying object was resized');
    return this.geometry;
  }

  derive(changes: Partial<Geometry>): PyMemoryView {
    return new PyMemoryView(this.source, { ...this.live(), ...changes });
  }

  pin(): void {
    this.pins++;
    if (this.source.lease !== undefined) this.source.lease.pins++;
  }

  release(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    const { source } = this;
    if (source.lease !== undefined) {
      source.lease.views--;
      source.lease.pins -= this.pins;
    }
    if (--source.views === 0) source.onRelease?.();
  }

  get byteCount(): number {
    const { shape, itemSize } = this.live();
    return shape.reduce((product, extent) => product * extent, itemSize);
  }

  isContiguous(isFortran = false): boolean {
    const { shape, strides, itemSize } = this.live();
    if (shape.length === 1) return shape[0] === 1 || strides[0] === itemSize;
    const expected = packedStrides(shape, itemSize, isFortran);
    return this.byteCount === 0 || shape.every((extent, axis) => extent <= 1 || strides[axis] === expected[axis]);
  }

  /** Visits each item's offset, with the last axis changing fastest unless `isFortran`. */
  eachOffset(visit: (offset: number) => void, isFortran = false): void {
    const { shape, strides, offset } = this.live();
    countSteps(this.byteCount >> 2);
    const walk = (depth: number, at: number): void => {
      if (depth === shape.length) visit(at);
      else {
        const axis = isFortran ? shape.length - 1 - depth : depth;
        for (let i = 0; i < shape[axis]; i++) walk(depth + 1, at + i * strides[axis]);
      }
    };
    walk(0, offset);
  }

  /** The items in a row: the memory itself if they already are, else a copy. */
  contents(isFortran = false): Uint8Array {
    const { offset, itemSize } = this.live();
    const { data } = this.source;
    if (this.isContiguous(isFortran)) return data.subarray(offset, offset + this.byteCount);
    const packed = newBytes(this.byteCount);
    let size = 0;
    this.eachOffset((at) => {
      size = putBytes(packed, size, data, at, at + itemSize);
    }, isFortran);
    return packed;
  }

  read(offset: number): Value {
    const { code } = this;
    const { data } = this.source;
    const size = this.geometry.itemSize;
    if (code === 'B') return data[offset];
    if (code === '') throw this.unsupported();
    if (code === 'c') return singleByte(data[offset]);
    if (code === '?') return data[offset] !== 0;
    if (code === 'd' || code === 'f' || code === 'e') return new PyFloat(readFloat(data, offset, size, true));
    return readInteger(data, offset, size, true, code >= 'a');
  }

  /** Converting the value may run Python code, which may release the view. */
  write(offset: number, value: Value): void {
    const { code } = this;
    const { data } = this.source;
    if (code === '') throw this.unsupported();
    if (code === 'd' || code === 'f' || code === 'e') {
      const number = rescue(Exc.OverflowError, () => tryToFloat(value) ?? this.refuse('type'));
      if (number === undefined || (code === 'e' && !fitsFloat(number, 2))) this.refuse('value');
      writeFloat(data, offset, this.live().itemSize, true, number);
      return;
    }
    let integer: number | bigint;
    if (code === '?') integer = Number(truthy(value));
    else if (code !== 'c') integer = hasIndex(value) ? toIndex(value) : this.refuse('type');
    else if (value instanceof PyBytes) integer = value.data.length === 1 ? value.data[0] : this.refuse('value');
    else this.refuse('type');
    const size = this.live().itemSize;
    if (!fitsInteger(integer, size, code === 'P' ? integer < 0 : code >= 'a' && code !== 'c')) this.refuse('value');
    writeInteger(data, offset, size, true, integer);
  }

  private refuse(what: 'type' | 'value'): never {
    throw (what === 'type' ? typeError : valueError)(`memoryview: invalid ${what} for format '${this.code}'`);
  }

  private unsupported(): unknown {
    return notImplementedError(`memoryview: format ${this.geometry.format} not supported`);
  }
}

export function packedStrides(shape: readonly number[], itemSize: number, isFortran = false): number[] {
  return shape.map((_, axis) =>
    (isFortran ? shape.slice(0, axis) : shape.slice(axis + 1)).reduce((product, extent) => product * extent, itemSize),
  );
}

function nativeView(owner: Value): PyMemoryView {
  if (owner instanceof PyMemoryView) return owner.derive({});
  const resizable = owner instanceof Resizable ? owner : undefined;
  const data = resizable?.bytes ?? (owner instanceof PyBytes ? owner.data : (tryBuffer(owner) as Uint8Array));
  if (resizable !== undefined) resizable.lease ??= new Lease();
  const itemSize = resizable?.itemSize ?? 1;
  return new PyMemoryView(new Export(owner, data, resizable?.lease), {
    format: resizable?.format ?? 'B',
    itemSize,
    offset: 0,
    shape: [data.length / itemSize],
    strides: [itemSize],
    isReadOnly: owner instanceof PyBytes || typeOf(owner).slots.writableBuffer === undefined,
  });
}

/** The `__buffer__` slot of any type with a `buffer` slot. */
export function exportBuffer(owner: Value, flagsValue: Value): Value {
  const flags = toIndex(flagsValue);
  if (!fitsInteger(flags, 4, true)) throw error(Exc.OverflowError, 'buffer flags out of range');
  const view = nativeView(owner);
  let fault: string | undefined;
  if (Number(flags) & BufferFlag.Writable && view.geometry.isReadOnly) {
    fault = owner instanceof PyMemoryView ? 'memoryview: underlying buffer is not writable' : 'Object is not writable.';
  } else if ((Number(flags) & BufferFlag.Strides) !== BufferFlag.Strides && !view.isContiguous()) {
    fault = 'memoryview: underlying buffer is not C-contiguous';
  }
  if (fault === undefined) return view;
  view.release();
  throw error(Exc.BufferError, fault);
}

export function addReleaseMethod<Self extends Value>(m: Members<Self>): void {
  m.method('__release_buffer__(buffer, /)', 'Give back a view from __buffer__.', [asValue], (self, view) => {
    if (!(view instanceof PyMemoryView)) throw typeError('expected a memoryview object');
    if (view.isReleased) return None;
    if (view.source.owner !== (self instanceof PyMemoryView ? self.source.owner : self)) {
      throw valueError("memoryview's buffer does not point to this object");
    }
    view.release();
    return None;
  });
}

/** A new view of a bytes-like object. */
export function viewOf(owner: Value, flags: number = BufferFlag.FullReadOnly): PyMemoryView {
  const type = typeOf(owner);
  if (type.slots.buffer === undefined)
    throw typeError(`memoryview: a bytes-like object is required, not '${typeName(owner)}'`);
  const exporter = type.slots.__buffer__ ?? exportBuffer;
  const inner = exporter(owner, flags);
  if (!(inner instanceof PyMemoryView)) throw typeError('__buffer__ returned non-memoryview object');
  const release = type.isHeap ? type.lookup('__release_buffer__') : undefined;
  if ((exporter === exportBuffer || !type.isHeap) && release === undefined) return inner;
  const onRelease = (): void => {
    if (release !== undefined) {
      attempt(
        () => callFound1(release, owner, inner),
        (exception) =>
          S.interpreter.reportUnraisable(
            exception,
            undefined,
            `Exception ignored in __release_buffer__ of ${typeName(owner)}`,
          ),
      );
    }
    if (inner.source.owner === owner) inner.release();
  };
  return new PyMemoryView(new Export(owner, inner.source.data, inner.source.lease, onRelease), inner.live());
}

/** The bytes of any bytes-like object, copied only if they are not in a row; undefined for any other. */
export function contentsOf(value: Value): Uint8Array | undefined {
  if (value instanceof PyMemoryView) return value.contents();
  const type = typeOf(value);
  if (!type.isHeap || type.slots.buffer === undefined) return tryBuffer(value);
  const view = viewOf(value);
  const contents = view.contents();
  view.release();
  return contents;
}

/** Like `tryBuffer`, but an object that refuses to give its bytes counts as not having any. */
export function tryContiguous(value: Value): Uint8Array | undefined {
  if (value instanceof PyMemoryView) return value.isReleased || !value.isContiguous() ? undefined : value.contents();
  return tryBuffer(value);
}
