/** The sequence behaviour that bytes and bytearray share. */
import {
  asBuffer,
  asSize,
  attributeError,
  type Comparison,
  Exc,
  emptyTuple,
  hasIndex,
  indexError,
  iteratorType,
  type Members,
  None,
  NotImplemented,
  orderSatisfies,
  PyBytes,
  PyIterator,
  PySlice,
  rescue,
  S,
  toIndex,
  toSize,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import type { Resizable } from './buffers.ts';
import { tryContiguous } from './memory.ts';
import { compareBytes } from './octets.ts';
import { findByte, findBytes } from './search.ts';
import { byteValue } from './sources.ts';

export function positionIn(index: number, length: number, outOfRange: string): number {
  const position = index < 0 ? index + length : index;
  if (position < 0 || position >= length) throw indexError(outOfRange);
  return position;
}

export function indexOfKey(key: Value, noun: string): number {
  if (typeof key === 'number') return key;
  if (!hasIndex(key)) throw typeError(`${noun} indices must be integers or slices, not ${typeName(key)}`);
  return toSize(key, Exc.IndexError);
}

export function containsBytes(self: PyBytes | Resizable, item: Value): boolean {
  const byte =
    typeof item === 'number' ? item : hasIndex(item) ? rescue(Exc.Exception, () => toIndex(item)) : undefined;
  const needle = byte === undefined ? asBuffer(item) : byteValue(byte);
  const data = self instanceof PyBytes ? self.data : self.bytes;
  return (
    (typeof needle === 'number' ? findByte(data, needle, 0, data.length) : findBytes(data, needle, 0, data.length)) >= 0
  );
}

export function compareWith(data: Uint8Array, other: Uint8Array | undefined, comparison: Comparison): Value {
  if (other === undefined) return NotImplemented;
  if (data.length !== other.length && (comparison === '__eq__' || comparison === '__ne__'))
    return comparison === '__ne__';
  return orderSatisfies(compareBytes(data, other), comparison);
}

export function concatOperand(self: Value, other: Value): Uint8Array {
  const data = other instanceof PyBytes ? other.data : tryContiguous(other);
  if (data === undefined) throw typeError(`can't concat ${typeName(other)} to ${typeName(self)}`);
  return data;
}

/** An iterator that steps through a sequence by position. */
export abstract class PositionIterator<Sequence extends Value> extends PyIterator {
  position = 0;

  /** `sequence` is undefined once the end has been reached. */
  constructor(public sequence: Sequence | undefined) {
    super();
  }
}

export function addPositionMethods<Sequence extends Value, Self extends PositionIterator<Sequence>>(
  m: Members<Self>,
  lengthOf: (sequence: Sequence) => number,
): void {
  m.method('__length_hint__()', 'How many items are left.', [], ({ sequence, position }) =>
    sequence === undefined ? 0 : Math.max(0, lengthOf(sequence) - position),
  );
  m.method('__reduce__()', 'Describe the iterator for pickling.', [], (self) => {
    const iter = S.interpreter.builtins.get('iter');
    if (iter === undefined) throw attributeError('iter');
    return self.sequence === undefined
      ? tuple(iter, tuple(emptyTuple))
      : tuple(iter, tuple(self.sequence), self.position);
  });
  m.method('__setstate__(state, /)', 'Move to a position.', [asSize], (self, position) => {
    if (self.sequence !== undefined) self.position = Math.max(0, Math.min(position, lengthOf(self.sequence)));
    return None;
  });
}

export class BytesIterator extends PositionIterator<PyBytes> {
  next(): Value | undefined {
    const { sequence } = this;
    if (sequence !== undefined && this.position < sequence.data.length) return sequence.data[this.position++];
    this.sequence = undefined;
    return undefined;
  }
}

export class ByteArrayIterator extends PositionIterator<Resizable> {
  next(): Value | undefined {
    const { sequence } = this;
    if (sequence !== undefined && this.position < sequence.size) return sequence.data[this.position++];
    this.sequence = undefined;
    return undefined;
  }
}

iteratorType<BytesIterator>('bytes_iterator', BytesIterator, {
  members: (m) => addPositionMethods(m, (bytes: PyBytes) => bytes.data.length),
});
iteratorType<ByteArrayIterator>('bytearray_iterator', ByteArrayIterator, {
  members: (m) => addPositionMethods(m, (array: Resizable) => array.size),
});

/** A slice whose bounds run no more Python code, which could resize the sequence. */
export function settled(slice: PySlice): PySlice {
  const { start, stop, step } = slice;
  const isPending = (bound: Value): boolean => typeof bound === 'object' && hasIndex(bound);
  if (!isPending(start) && !isPending(stop) && !isPending(step)) return slice;
  const [by, from, to] = [step, start, stop].map((bound) => (isPending(bound) ? toIndex(bound) : bound));
  return new PySlice(from, to, by);
}
