/** The bytes type. */

import {
  allocate,
  bytesType,
  comparisonSlots,
  defineType,
  hashBytes,
  hashState,
  listType,
  NotImplemented,
  optional,
  optionalValue,
  PyBytes,
  PySlice,
  tuple,
  type Value,
} from '../../define/index.ts';
import { sliceIndices } from '../containers/index.ts';
import { bytesRepr } from './hex.ts';
import { exportBuffer } from './memory.ts';
import { addByteMethods, asCodecName, type Flavour } from './methods.ts';
import { copyBytes, joinTwo, makeBytes, pickBytes, repeatBytes, singleByte } from './octets.ts';
import { formatBytes } from './percent.ts';
import { BytesIterator, compareWith, concatOperand, containsBytes, indexOfKey, positionIn } from './sequence.ts';
import { constructBytes, ownBytes } from './sources.ts';
import { warnOfComparison, warnOfStr } from './warnings.ts';

const exact = (self: PyBytes): PyBytes => (self.type === bytesType ? self : makeBytes(self.data));

/** Longer arrays live outside the engine's heap, and are slow to allocate. */
const IN_HEAP = 64;
/** A part shares the memory of its whole, unless it would keep this many times its own size alive. */
const MOST_RETAINED = 16;

function cut(data: Uint8Array, start: number, end: number): PyBytes {
  if (end - start > IN_HEAP && (end - start) * MOST_RETAINED >= data.buffer.byteLength)
    return new PyBytes(data.subarray(start, end));
  return end - start === 1 ? singleByte(data[start]) : makeBytes(copyBytes(data, start, end));
}

const flavour: Flavour<PyBytes> = { read: (self) => self.data, make: makeBytes, unchanged: exact, cut };

function getItem(self: PyBytes, key: Value): Value {
  const { data } = self;
  if (!(key instanceof PySlice)) return data[positionIn(indexOfKey(key, 'byte'), data.length, 'index out of range')];
  const { start, step, count: length } = sliceIndices(key, data.length);
  if (step !== 1) return makeBytes(pickBytes(data, start, step, length));
  return length === data.length ? exact(self) : cut(data, start, start + length);
}

function hashOfBytes(self: PyBytes): number {
  self.knownHash ||= hashBytes(self.data);
  // The high half of a text's hash follows from the low one.
  hashState.high = self.knownHash >> 12;
  return self.knownHash;
}

defineType<PyBytes>(bytesType, {
  doc: 'bytes(source, encoding, errors)\n\nAn immutable sequence of bytes, made from a size, ints, a buffer or a str and its encoding.',
  slots: {
    ...comparisonSlots<PyBytes>((self, other, comparison) =>
      compareWith(
        self.data,
        other instanceof PyBytes ? other.data : warnOfComparison('bytes', other, comparison),
        comparison,
      ),
    ),
    __repr__: (self) => bytesRepr(self.data),
    __str__: (self) => warnOfStr('bytes') ?? bytesRepr(self.data),
    __hash__: hashOfBytes,
    __len__: (self) => self.data.length,
    __getitem__: getItem,
    __contains__: containsBytes,
    __iter__: (self) => new BytesIterator(self),
    __mod__: (self, args) => makeBytes(formatBytes(self.data, args)),
    __rmod__: (self, template) =>
      template instanceof PyBytes ? makeBytes(formatBytes(template.data, self)) : NotImplemented,
    __buffer__: exportBuffer,
    buffer: (self) => self.data,
    concat(self, other) {
      const data = concatOperand(self, other);
      if (self.data.length === 0 && other instanceof PyBytes) return exact(other);
      return data.length === 0 ? exact(self) : makeBytes(joinTwo(self.data, data));
    },
    repeat: (self, count) =>
      count === 1 ? exact(self) : makeBytes(repeatBytes(self.data, count, 'repeated bytes are too long')),
  },
  members(m) {
    m.construct(
      "bytes(source=b'', encoding='utf-8', errors='strict')",
      'Make bytes.',
      [optionalValue, optional(asCodecName), optional(asCodecName)],
      (cls, source, encoding, errors) => {
        const own =
          typeof source === 'object' && source.type !== listType && encoding === undefined && errors === undefined
            ? ownBytes(source)
            : undefined;
        const bytes = own ?? makeBytes(constructBytes('bytes', source, encoding, errors));
        return cls === bytesType ? bytes : allocate(cls, PyBytes, bytes.data);
      },
    );
    addByteMethods(m, flavour);
    m.method('__bytes__()', 'The value as exact bytes.', [], exact);
    m.method('__getnewargs__()', 'The arguments that remake the value.', [], (self) => tuple(makeBytes(self.data)));
  },
});
