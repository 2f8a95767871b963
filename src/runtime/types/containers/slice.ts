/** slice, and turning one into positions. */
import {
  asRest,
  asValue,
  compareTuples,
  comparisonSlots,
  defineType,
  hashLanes,
  hasIndex,
  type Int,
  makeStr,
  None,
  NotImplemented,
  normalizeInt,
  PySlice,
  type PyType,
  reprText,
  sliceType,
  toIndex,
  tuple,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../define/index.ts';
import { checkArgumentCount } from './sequences.ts';

/** The positions `start`, `start + step` and so on: `count` of them. */
export class SliceIndices {
  count = 0;

  constructor(
    public start: number,
    public stop: number,
    readonly step: number,
  ) {}

  /** Fits the bounds to a sequence. Call it once. */
  clip(length: number): this {
    const step = this.step;
    const start = clipBound(this.start, length, step < 0 ? -1 : 0);
    const stop = clipBound(this.stop, length, step < 0 ? -1 : 0);
    this.start = start;
    this.stop = stop;
    if (step === 1) this.count = stop > start ? stop - start : 0;
    else if (step === -1) this.count = start > stop ? start - stop : 0;
    else if (step > 0 ? stop > start : stop < start) this.count = Math.ceil((stop - start) / step) | 0;
    return this;
  }
}

/** Beyond any length, yet a small integer to the engine. */
const FAR = 0x3fffffff;
const NOT_AN_INDEX = 'slice indices must be integers or None or have an __index__ method';

function clipBound(bound: number, length: number, lowest: number): number {
  if (bound < 0) return bound + length < 0 ? lowest : bound + length;
  return bound >= length ? length + lowest : bound;
}

function exactBound(value: Value, message = NOT_AN_INDEX): Int {
  if (!hasIndex(value)) throw typeError(message);
  return toIndex(value);
}

function nearBound(value: Value, message?: string): number {
  const index = typeof value === 'number' ? value : exactBound(value, message);
  return index > FAR ? FAR : index < -FAR ? -FAR : (index as number) | 0;
}

/** The `start` or `stop` argument of a method such as `list.index`. */
export function searchBound(value: Value): number {
  return nearBound(value, 'slice indices must be integers or have an __index__ method');
}

/** Reads the bounds, which may run Python code. A mutable sequence reads its length afterwards, for `clip`. */
export function unpackSlice(slice: PySlice): SliceIndices {
  return unpackBounds(slice.start, slice.stop, slice.step);
}

export function unpackBounds(start: Value, stop: Value, step: Value): SliceIndices {
  const stride = isNone(step) ? 1 : nearBound(step);
  if (stride === 0) throw valueError('slice step cannot be zero');
  const first = isNone(start) ? (stride < 0 ? FAR : 0) : nearBound(start);
  return new SliceIndices(first, isNone(stop) ? (stride < 0 ? -FAR : FAR) : nearBound(stop), stride);
}

/** The engine compares an object with None in line, but needs a call for a value of any type. */
const isNone = (value: Value): boolean => typeof value === 'object' && value === None;

/** Whether a slice has no step and only ints for bounds, as most have. */
export function isPlainSlice(start: Value, stop: Value, step: Value): boolean {
  return isNone(step) && (typeof start === 'number' || isNone(start)) && (typeof stop === 'number' || isNone(stop));
}

/** The position for a bound of a plain slice. */
export function plainBound(bound: Value, length: number, missing: number): number {
  if (typeof bound !== 'number') return missing;
  return (bound < 0 ? Math.max(0, bound + length) : Math.min(bound, length)) | 0;
}

export function sliceIndices(slice: PySlice, length: number): SliceIndices {
  return unpackSlice(slice).clip(length);
}

/** Start, stop and step for a length of any size. */
export function exactSliceIndices(slice: PySlice, length: bigint): [bigint, bigint, bigint] {
  const step = slice.step === None ? 1n : BigInt(exactBound(slice.step));
  if (step === 0n) throw valueError('slice step cannot be zero');
  const lowest = step < 0n ? -1n : 0n;
  const highest = length + lowest;
  const clip = (value: Value, missing: bigint): bigint => {
    if (value === None) return missing;
    const bound = BigInt(exactBound(value));
    if (bound < 0n) return bound + length < lowest ? lowest : bound + length;
    return bound > highest ? highest : bound;
  };
  return [clip(slice.start, step < 0n ? highest : lowest), clip(slice.stop, step < 0n ? lowest : highest), step];
}

const partsOf = (slice: PySlice): Value[] => [slice.start, slice.stop, slice.step];

function newSlice(_: PyType, args: Value[]): PySlice {
  checkArgumentCount('slice', args.length, 1, 3);
  return args.length === 1 ? new PySlice(None, args[0], None) : new PySlice(args[0], args[1], args[2] ?? None);
}

defineType<PySlice>(sliceType, {
  doc: 'slice(stop)\nslice(start, stop[, step])\n\nThe bounds of a subscript such as a[1:9:2].',
  slots: {
    __repr__: (self) => makeStr(`slice(${partsOf(self).map(reprText).join(', ')})`),
    __hash__: (self) => hashLanes(partsOf(self)),
    ...comparisonSlots<PySlice>((self, other, comparison) =>
      other instanceof PySlice
        ? compareTuples(tupleOf(partsOf(self)), tupleOf(partsOf(other)), comparison)
        : NotImplemented,
    ),
  },
  members(m) {
    m.construct('slice(*args)', 'Make a slice.', [asRest], newSlice);
    for (const name of ['start', 'stop', 'step'] as const) m.field(name, (self) => self[name]);
    m.method(
      'indices(length, /)',
      'Give start, stop and step for a sequence of this length.',
      [asValue],
      (self, size) => {
        const length = BigInt(toIndex(size));
        if (length < 0n) throw valueError('length should not be negative');
        return tuple(...exactSliceIndices(self, length).map(normalizeInt));
      },
    );
    m.method('__reduce__()', 'Support pickling.', [], (self) => tuple(sliceType, tuple(...partsOf(self))));
  },
});
