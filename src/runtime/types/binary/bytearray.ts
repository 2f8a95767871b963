/** The bytearray type. */

import {
  allocate,
  asInt32,
  asSize,
  asValue,
  builtinType,
  callMethod,
  comparisonSlots,
  countSteps,
  defineType,
  emptyTuple,
  forEach,
  indexError,
  isIterable,
  isNumberLike,
  makeStr,
  None,
  NotImplemented,
  optional,
  optionalValue,
  PyBytes,
  PyIterator,
  PySlice,
  type PyType,
  strValue,
  TypeFlag,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { lengthHint, sliceIndices } from '../containers/index.ts';
import { latin1Text } from '../text/index.ts';
import { Resizable } from './buffers.ts';
import { bytesRepr } from './hex.ts';
import { addReleaseMethod, contentsOf, exportBuffer, tryContiguous } from './memory.ts';
import { addByteMethods, asCodecName, type Flavour } from './methods.ts';
import { copyBytes, joinTwo, NO_BYTES, pickBytes, repeatBytes, singleByte } from './octets.ts';
import { formatBytes } from './percent.ts';
import { findByte } from './search.ts';
import {
  ByteArrayIterator,
  compareWith,
  concatOperand,
  containsBytes,
  indexOfKey,
  positionIn,
  settled,
} from './sequence.ts';
import { bytesFromObject, byteValue, collectBytes, constructBytes } from './sources.ts';
import { warnOfComparison, warnOfStr } from './warnings.ts';

/** The constructor takes over the bytes that it is given. */
export class PyByteArray extends Resizable {
  get format(): string {
    return 'B';
  }
  get itemSize(): number {
    return 1;
  }
  get isByteString(): boolean {
    return true;
  }
  protected get lockedMessage(): string {
    return 'Existing exports of data: object cannot be re-sized';
  }

  /** Takes over `data` as the new contents. */
  adopt(data: Uint8Array): void {
    this.resize(0);
    if (this.lease !== undefined) this.splice(0, 0, data);
    else {
      this.setData(data);
      this.size = data.length;
    }
  }
}

export const bytearrayType: PyType = builtinType(
  'bytearray',
  PyByteArray,
  TypeFlag.Subclassable | TypeFlag.MatchesSelf,
);

const OUT_OF_RANGE = 'bytearray index out of range';
const cut = (data: Uint8Array, start: number, end: number): PyByteArray => new PyByteArray(copyBytes(data, start, end));
const copy = (self: PyByteArray): PyByteArray => cut(self.data, 0, self.size);
const flavour: Flavour<PyByteArray> = {
  read: (self) => self.bytes,
  make: (data) => new PyByteArray(data),
  unchanged: copy,
  cut,
};

function getItem(self: PyByteArray, key: Value): Value {
  if (!(key instanceof PySlice)) {
    const position = positionIn(indexOfKey(key, 'bytearray'), self.size, OUT_OF_RANGE);
    return self.data[position];
  }
  const { start, step, count: length } = sliceIndices(settled(key), self.size);
  return new PyByteArray(pickBytes(self.data, start, step, length));
}

function assignedBytes(value: Value): Uint8Array {
  if (value instanceof PyBytes) return value.data;
  if (isNumberLike(value) || strValue(value) !== undefined) {
    throw typeError('can assign only bytes, buffers, or iterables of ints in range(0, 256)');
  }
  return contentsOf(value) ?? bytesFromObject(value, 'bytearray');
}

function assignSlice(self: PyByteArray, slice: PySlice, source: Uint8Array): void {
  const { start, step, count: length } = sliceIndices(slice, self.size);
  if (step === 1) self.splice(start, start + length, source);
  else if (source.length === 0) self.removeItems(start, step, length);
  else if (source.length === length) self.scatter(start, step, length, source);
  else throw valueError(`attempt to assign bytes of size ${source.length} to extended slice of size ${length}`);
}

function setItem(self: PyByteArray, key: Value, value: Value): void {
  if (key instanceof PySlice) {
    const slice = settled(key);
    // A bad slice is reported before a bad value, though only the value's conversion settles the size.
    sliceIndices(slice, self.size);
    assignSlice(self, slice, assignedBytes(value));
  } else {
    const index = indexOfKey(key, 'bytearray');
    const byte = byteValue(value);
    self.data[positionIn(index, self.size, OUT_OF_RANGE)] = byte;
  }
}

function append(self: PyByteArray, item: Value): Value {
  const byte = byteValue(item);
  self.resize(self.size + 1);
  self.data[self.size - 1] = byte;
  return None;
}

function removeAt(self: PyByteArray, position: number): number {
  const byte = self.data[position];
  self.splice(position, position + 1, NO_BYTES);
  return byte;
}

function extension(iterable: Value): Uint8Array {
  const data = iterable instanceof PyBytes ? iterable.data : tryContiguous(iterable);
  if (data !== undefined) return data;
  if (!isIterable(iterable)) throw typeError(`can't extend bytearray with ${typeName(iterable)}`);
  if (strValue(iterable)) throw typeError("expected iterable of integers; got: 'str'");
  // A class is asked for its length, and may raise.
  if (typeOf(iterable).isHeap) lengthHint(iterable, 0);
  return collectBytes(iterable, 'byte');
}

function reduce(self: PyByteArray, protocol: number): Value {
  const state = callMethod(self, '__getstate__');
  if (self.size === 0) return tuple(self.type, emptyTuple, state);
  const args = protocol < 3 ? tuple(latin1Text(self.bytes), 'latin-1') : tuple(new PyBytes(copyBytes(self.bytes)));
  return tuple(self.type, args, state);
}

const show = (self: PyByteArray): Value => makeStr(`${self.type.name}(${bytesRepr(self.bytes, true)})`);

defineType<PyByteArray>(bytearrayType, {
  doc: 'bytearray(source, encoding, errors)\n\nA mutable sequence of bytes, made from a size, ints, a buffer or a str and its encoding.',
  slots: {
    ...comparisonSlots<PyByteArray>((self, other, comparison) => {
      const data = tryContiguous(other) ?? warnOfComparison('bytearray', other, comparison);
      return compareWith(self.bytes, data, comparison);
    }),
    __repr__: show,
    __str__: (self) => warnOfStr('bytearray') ?? show(self),
    __hash__: undefined,
    __len__: (self) => self.size,
    __getitem__: getItem,
    __setitem__: setItem,
    __delitem__(self, key) {
      if (key instanceof PySlice) assignSlice(self, settled(key), NO_BYTES);
      else removeAt(self, positionIn(indexOfKey(key, 'bytearray'), self.size, OUT_OF_RANGE));
    },
    __contains__: containsBytes,
    __iter__: (self) => new ByteArrayIterator(self),
    __mod__: (self, args) => new PyByteArray(formatBytes(self.bytes, args)),
    __rmod__: (self, template) =>
      template instanceof PyByteArray ? new PyByteArray(formatBytes(template.bytes, self)) : NotImplemented,
    __buffer__: exportBuffer,
    buffer: (self) => self.bytes,
    writableBuffer: (self) => self.bytes,
    concat: (self, other) => new PyByteArray(joinTwo(self.bytes, concatOperand(self, other))),
    repeat: (self, count) => new PyByteArray(repeatBytes(self.bytes, count)),
    inplaceConcat(self, other) {
      const data = concatOperand(self, other);
      self.extend(data);
      return self;
    },
    inplaceRepeat(self, count) {
      if (count !== 1) self.adopt(repeatBytes(self.bytes, count));
      return self;
    },
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, PyByteArray, NO_BYTES));
    m.init(
      "bytearray(source=b'', encoding='utf-8', errors='strict')",
      'Fill the array.',
      [optionalValue, optional(asCodecName), optional(asCodecName)],
      (self, source, encoding, errors) => {
        self.resize(0);
        const isStream = source instanceof PyIterator && encoding === undefined && errors === undefined;
        // A generator may look at the array that it is filling.
        if (isStream) forEach(source, (item) => append(self, item));
        else self.adopt(constructBytes('bytearray', source, encoding, errors));
        return None;
      },
    );
    addByteMethods(m, flavour);
    addReleaseMethod(m);
    m.method('append(item, /)', 'Add a byte at the end.', [asValue], append);
    m.method('extend(iterable_of_ints, /)', 'Add bytes at the end.', [asValue], (self, iterable) => {
      const data = extension(iterable);
      self.extend(data);
      return None;
    });
    m.method('insert(index, item, /)', 'Add a byte before an index.', [asSize, asValue], (self, index, item) => {
      const { data } = singleByte(byteValue(item));
      const position = index < 0 ? Math.max(0, index + self.size) : Math.min(index, self.size);
      self.splice(position, position, data);
      return None;
    });
    m.method('pop(index=-1, /)', 'Remove a byte and return it.', [optional(asSize)], (self, index = -1) => {
      if (self.size === 0) throw indexError('pop from empty bytearray');
      return removeAt(self, positionIn(index, self.size, 'pop index out of range'));
    });
    m.method('remove(value, /)', 'Remove the first byte with this value.', [asValue], (self, value) => {
      const byte = byteValue(value);
      const position = findByte(self.data, byte, 0, self.size);
      if (position < 0) throw valueError('value not found in bytearray');
      removeAt(self, position);
      return None;
    });
    m.method('clear()', 'Remove all bytes.', [], (self) => {
      self.resize(0);
      return None;
    });
    m.method('reverse()', 'Reverse in place.', [], (self) => {
      countSteps(self.size >> 4);
      self.bytes.reverse();
      return None;
    });
    m.method('copy()', 'Make a copy.', [], copy);
    m.method('__alloc__()', 'How many bytes are allocated.', [], (self) => self.data.length && self.data.length + 1);
    m.method('__sizeof__()', 'The size in bytes.', [], (self) => 56 + self.data.length);
    m.method('__reduce__()', 'Describe the array for pickling.', [], (self) => reduce(self, 2));
    m.method(
      '__reduce_ex__(proto=0, /)',
      'Describe the array for pickling.',
      [optional(asInt32)],
      (self, protocol = 0) => reduce(self, protocol),
    );
  },
});
