/** The memoryview type. */
import {
  addressText,
  asBuffer,
  asInt32,
  asRest,
  asText,
  asValue,
  builtinType,
  checkLength,
  countTurn,
  defineType,
  Ellipsis,
  Exc,
  equals,
  error,
  hash,
  hashBytes,
  hasIndex,
  indexError,
  intValue,
  iteratorType,
  type Members,
  None,
  NotImplemented,
  noneOr,
  notImplementedError,
  optionalValue,
  PyList,
  PySlice,
  PyTuple,
  type PyType,
  rescue,
  splitHash,
  TypeFlag,
  toSize,
  tupleOf,
  typeError,
  typeOf,
  type Value,
  valueError,
  wholeHash,
} from '../../define/index.ts';
import { sliceIndices } from '../containers/index.ts';
import { addHexMethod } from './hex.ts';
import { addReleaseMethod, exportBuffer, type Geometry, PyMemoryView, packedStrides, viewOf } from './memory.ts';
import { compareBytes, copyBytes, makeBytes, putBytes } from './octets.ts';
import { NATIVE_SIZES } from './scalars.ts';
import { PositionIterator } from './sequence.ts';

export const memoryviewType: PyType = builtinType(
  'memoryview',
  PyMemoryView,
  TypeFlag.Sequence | TypeFlag.WeakReferable,
);

const MAX_DIMENSIONS = 64;
const isByteCode = (code: string): boolean => code === 'B' || code === 'b' || code === 'c';

function offsetAlong({ shape, strides }: Geometry, axis: number, key: Value): number {
  const index = toSize(key, Exc.IndexError);
  const position = index < 0 ? index + shape[axis] : index;
  if (position < 0 || position >= shape[axis]) throw indexError(`index out of bounds on dimension ${axis + 1}`);
  return position * strides[axis];
}

/** The offset of the item that a key other than a slice selects. */
function locate(view: PyMemoryView, key: Value, isWrite: boolean): number {
  const geometry = view.live();
  const { offset } = geometry;
  const dimensions = geometry.shape.length;
  if (dimensions === 1 && typeof key === 'number') return offset + offsetAlong(geometry, 0, key);
  const keys = key instanceof PyTuple ? key.view() : [key];
  if (dimensions === 0) {
    if (keys.length === 0 || key === Ellipsis) return offset;
    throw typeError('invalid indexing of 0-dim memory');
  }
  if (!keys.every(hasIndex)) {
    if (!keys.every((item) => item instanceof PySlice)) throw typeError('memoryview: invalid slice key');
    throw notImplementedError(
      isWrite
        ? 'memoryview slice assignments are currently restricted to ndim = 1'
        : 'multi-dimensional slicing is not implemented',
    );
  }
  if (keys.length < dimensions) {
    throw notImplementedError(
      `${isWrite || key instanceof PyTuple ? '' : 'multi-dimensional '}sub-views are not implemented`,
    );
  }
  if (keys.length > dimensions)
    throw typeError(`cannot index ${dimensions}-dimension view with ${keys.length}-element tuple`);
  const found = keys.reduce((sum: number, item, axis) => sum + offsetAlong(geometry, axis, item), offset);
  view.live();
  return found;
}

function sliced(geometry: Geometry, slice: PySlice): Geometry {
  const { shape, strides, offset } = geometry;
  const { start, step, count: length } = sliceIndices(slice, shape[0]);
  return {
    ...geometry,
    offset: length === 0 ? offset : offset + start * strides[0],
    shape: [length, ...shape.slice(1)],
    strides: [strides[0] * step, ...strides.slice(1)],
  };
}

function getItem(self: PyMemoryView, key: Value): Value {
  if (self.live().shape.length === 0 && key === Ellipsis) return self;
  if (key instanceof PySlice && self.geometry.shape.length > 0)
    return new PyMemoryView(self.source, sliced(self.geometry, key));
  return self.read(locate(self, key, false));
}

function writable(self: PyMemoryView): Geometry {
  if (self.live().isReadOnly) throw typeError('cannot modify read-only memory');
  return self.geometry;
}

function setItem(self: PyMemoryView, key: Value, value: Value): void {
  if (writable(self).shape.length !== 1 || !(key instanceof PySlice)) {
    self.write(locate(self, key, true), value);
    return;
  }
  if (typeOf(value).slots.buffer === undefined) asBuffer(value);
  const source = viewOf(value);
  const { shape: sourceShape } = source.geometry;
  const contents = source.contents();
  source.release();
  const { offset, shape, strides, itemSize } = sliced(self.geometry, key);
  self.live();
  if (source.code !== self.code || sourceShape.length !== 1 || sourceShape[0] !== shape[0]) {
    throw valueError('memoryview assignment: lvalue and rvalue have different structures');
  }
  const { data } = self.source;
  if (strides[0] === itemSize) data.set(contents, offset);
  else {
    const items = copyBytes(contents);
    for (let i = 0; i < shape[0]; i++) putBytes(data, offset + i * strides[0], items, i * itemSize, (i + 1) * itemSize);
  }
}

function itemsOf(view: PyMemoryView): Value[] {
  const items: Value[] = [];
  checkLength(view.byteCount / view.geometry.itemSize);
  view.eachOffset((offset) => items.push(view.read(offset)));
  return items;
}

function viewsEqual(left: PyMemoryView, right: PyMemoryView): boolean {
  if (left.live().shape.join() !== right.live().shape.join() || left.code === '' || right.code === '') return false;
  if (left.code === right.code && !'efd?'.includes(left.code))
    return compareBytes(left.contents(), right.contents()) === 0;
  const items = itemsOf(right);
  return itemsOf(left).every((item, i) => equals(item, items[i]));
}

function isEqual(self: PyMemoryView, other: Value): Value {
  if (self.isReleased || (other instanceof PyMemoryView && other.isReleased)) return self === other;
  const view = typeOf(other).slots.buffer === undefined ? undefined : rescue(Exc.Exception, () => viewOf(other));
  if (view === undefined) return NotImplemented;
  const result = viewsEqual(self, view);
  view.release();
  return result;
}

function hashView(self: PyMemoryView): number {
  if (self.cachedHash === undefined) {
    if (!self.live().isReadOnly) throw valueError('cannot hash writable memoryview object');
    if (!isByteCode(self.code)) throw valueError("memoryview: hashing is restricted to formats 'B', 'b' or 'c'");
    hash(self.source.owner);
    self.cachedHash = wholeHash(hashBytes(self.contents()));
  }
  return splitHash(self.cachedHash);
}

function toList(self: PyMemoryView, axis: number, offset: number): Value {
  const { shape, strides } = self.geometry;
  if (axis === shape.length) return self.read(offset);
  checkLength(shape[axis]);
  const items: Value[] = [];
  for (let i = 0; i < shape[axis]; i++) countTurn(items.push(toList(self, axis + 1, offset + i * strides[axis])));
  return new PyList(items);
}

function extentOf(value: Value): number {
  if (intValue(value) === undefined) throw typeError('memoryview.cast(): elements of shape must be integers');
  const extent = toSize(value);
  if (extent <= 0) throw valueError('memoryview.cast(): elements of shape must be integers > 0');
  return extent;
}

function cast(self: PyMemoryView, format: string, shapeValue: Value | undefined): Value {
  const dimensions = self.live().shape.length;
  if (!self.isContiguous()) throw typeError('memoryview: casts are restricted to C-contiguous views');
  if ((shapeValue !== undefined || dimensions !== 1) && self.byteCount === 0) {
    throw typeError('memoryview: cannot cast view with zeros in shape or strides');
  }
  if (shapeValue !== undefined && !(shapeValue instanceof PyList || shapeValue instanceof PyTuple)) {
    throw typeError('shape must be a list or a tuple');
  }
  const extents = shapeValue?.view();
  if (extents !== undefined) {
    if (extents.length > MAX_DIMENSIONS)
      throw valueError(`memoryview: number of dimensions must not exceed ${MAX_DIMENSIONS}`);
    if (dimensions !== 1 && extents.length !== 1) throw typeError('memoryview: cast must be 1D -> ND or ND -> 1D');
  }
  const code = format.replace(/^@/, '');
  const itemSize = code.length === 1 ? NATIVE_SIZES[code] : undefined;
  if (itemSize === undefined) {
    throw valueError(
      "memoryview: destination format must be a native single character format prefixed with an optional '@'",
    );
  }
  if (!isByteCode(code) && !isByteCode(self.code))
    throw typeError('memoryview: cannot cast between two non-byte formats');
  const count = self.byteCount / itemSize;
  if (!Number.isInteger(count)) throw typeError('memoryview: length is not a multiple of itemsize');
  const shape = extents?.map(extentOf) ?? [count];
  if (shape.reduce((product, extent) => product * extent, 1) !== count) {
    throw typeError('memoryview: product(shape) * itemsize != buffer size');
  }
  return self.derive({ format, itemSize, shape, strides: packedStrides(shape, itemSize) });
}

function contiguousBytes(self: PyMemoryView): Uint8Array {
  if (!self.isContiguous()) throw error(Exc.BufferError, 'memoryview: underlying buffer is not C-contiguous');
  return self.contents();
}

class MemoryIterator extends PositionIterator<PyMemoryView> {
  next(): Value | undefined {
    const { sequence } = this;
    if (sequence !== undefined && this.position < sequence.geometry.shape[0]) {
      const { offset, strides } = sequence.live();
      return sequence.read(offset + this.position++ * strides[0]);
    }
    this.sequence = undefined;
    return undefined;
  }
}
iteratorType<MemoryIterator>('memory_iterator', MemoryIterator);

function addProperties(m: Members<PyMemoryView>): void {
  m.property('obj', (self) => self.live() && self.source.owner);
  m.property('nbytes', (self) => self.byteCount);
  m.property('readonly', (self) => self.live().isReadOnly);
  m.property('itemsize', (self) => self.live().itemSize);
  m.property('format', (self) => self.live().format);
  m.property('ndim', (self) => self.live().shape.length);
  m.property('shape', (self) => tupleOf(self.live().shape));
  m.property('strides', (self) => tupleOf(self.live().strides));
  m.property('suboffsets', (self) => self.live() && tupleOf([]));
  m.property('c_contiguous', (self) => self.isContiguous());
  m.property('f_contiguous', (self) => self.isContiguous(true));
  m.property('contiguous', (self) => self.isContiguous() || self.isContiguous(true));
}

function release(self: PyMemoryView): Value {
  self.release();
  return None;
}

defineType<PyMemoryView>(memoryviewType, {
  doc: "A view of another object's memory.",
  slots: {
    __repr__: (self) => `<${self.isReleased ? 'released ' : ''}memory at ${addressText(self)}>`,
    __hash__: hashView,
    __eq__: isEqual,
    __ne__(self, other) {
      const result = isEqual(self, other);
      return result === NotImplemented ? result : !result;
    },
    __len__(self) {
      if (self.live().shape.length === 0) throw typeError('0-dim memory has no length');
      return self.geometry.shape[0];
    },
    __getitem__: getItem,
    __setitem__: setItem,
    __delitem__(self) {
      writable(self);
      throw typeError('cannot delete memory');
    },
    __iter__(self) {
      const dimensions = self.live().shape.length;
      if (dimensions === 0) throw typeError('invalid indexing of 0-dim memory');
      if (dimensions > 1) throw notImplementedError('multi-dimensional sub-views are not implemented');
      return new MemoryIterator(self);
    },
    __buffer__: exportBuffer,
    buffer: contiguousBytes,
    writableBuffer(self) {
      if (!self.live().isReadOnly && self.isContiguous()) return self.contents();
      throw typeError('argument must be read-write bytes-like object, not memoryview');
    },
  },
  members(m) {
    m.construct('memoryview(object)', 'Make a view.', [asValue], (_, object) => viewOf(object));
    m.classMethod(
      '_from_flags(object, flags)',
      'Make a view with these buffer flags.',
      [asValue, asInt32],
      (_, object, flags) => viewOf(object, flags),
    );
    addProperties(m);
    addHexMethod(m, (self) => self.contents());
    addReleaseMethod(m);
    m.method("tobytes(order='C')", 'Copy the items to bytes.', [noneOr(asText)], (self, order = 'C') => {
      self.live();
      if (!['C', 'F', 'A'].includes(order)) throw valueError("order must be 'C', 'F' or 'A'");
      return makeBytes(copyBytes(self.contents(order === 'F')));
    });
    m.method('tolist()', 'Copy the items to a list.', [], (self) => toList(self, 0, self.live().offset));
    m.method('toreadonly()', 'A read-only view of the same memory.', [], (self) => self.derive({ isReadOnly: true }));
    m.method(
      'cast(format, shape=<unrepresentable>)',
      'View the memory in another format or shape.',
      [asText, optionalValue],
      cast,
    );
    m.method('release()', 'Give the memory back.', [], release);
    m.method('__enter__()', 'Use the view until the block ends.', [], (self) => {
      self.live();
      self.pin();
      return self;
    });
    m.method('__exit__(*exc_info)', 'Give the memory back.', [asRest], release);
  },
});
