/** What list, tuple and their relatives have in common. */
import {
  checkLength,
  checkSize,
  countSteps,
  cutItems,
  Exc,
  hasIndex,
  isExactList,
  isExactTuple,
  joined,
  ListKind,
  type PyDict,
  PyList,
  type PyTuple,
  plural,
  repeated,
  reprText,
  strText,
  tile,
  toArray,
  toSize,
  typeError,
  typeName,
  type Value,
  zeros,
} from '../../define/index.ts';

export function checkArgumentCount(name: string, given: number, least: number, most: number): void {
  if (given >= least && given <= most) return;
  const expected = given < least ? least : most;
  const limit = least === most ? '' : given < least ? 'at least ' : 'at most ';
  throw typeError(`${name} expected ${limit}${expected} argument${plural(expected)}, got ${given}`);
}

/** A subscript that is not a slice, as a number that may still be negative or out of range. */
export function subscriptIndex(kind: string, key: Value): number {
  if (!hasIndex(key)) throw typeError(`${kind} indices must be integers or slices, not ${typeName(key)}`);
  return toSize(key, Exc.IndexError);
}

export type Sequence = PyList | PyTuple;

/** True for a list or tuple that is not of a subclass. */
export function isPlainSequence(value: Value): value is Sequence {
  return isExactList(value) || isExactTuple(value);
}

/** The items of a list or tuple that is not of a subclass, to be read at once. */
export function ownItems(iterable: Value): readonly Value[] | undefined {
  return isPlainSequence(iterable) ? iterable.view() : undefined;
}

/** The raw doubles of such a list, if that is how it holds its items. They too are to be read at once. */
export function ownFloats(iterable: Value): readonly number[] | undefined {
  const isUnboxed = isPlainSequence(iterable) && iterable instanceof PyList && iterable.kind === ListKind.Floats;
  return isUnboxed ? iterable.floats() : undefined;
}

/** An iterable's items, to be read at once: a list or tuple may give its own array. */
export function itemsOf(iterable: Value): readonly Value[] {
  return ownItems(iterable) ?? toArray(iterable);
}

export function sliceItems(items: readonly Value[], start: number, step: number, count: number): Value[] {
  checkLength(count);
  if (step === 1) return cutItems(items, start, count);
  const picked = zeros(count);
  for (let i = 0; i < count; i++) picked[i] = items[start + i * step];
  return picked;
}

export function concatItems(left: readonly Value[], right: readonly Value[]): Value[] {
  checkLength(left.length + right.length);
  return joined(left, right);
}

export function repeatItems(items: readonly Value[], count: number): Value[] {
  const length = items.length * count;
  if (length === 0) return [];
  checkLength(length);
  return items.length === 1 ? repeated(items[0], length) : tile(items, length);
}

const REPRS_PER_PIECE = 1024;

/** Joins them in pieces, since the engine would take long to untangle a string that was added to a million times. */
function joinManyReprs(sequence: Sequence): string {
  const pieces: string[] = [];
  for (let i = 0; i < sequence.size; ) {
    const reprs: string[] = [];
    while (i < sequence.size && reprs.length < REPRS_PER_PIECE) reprs.push(reprText(sequence.at(i++)));
    countSteps(reprs.length);
    checkSize(reprs.reduce((size, text) => size + text.length, 0));
    pieces.push(reprs.join(', '));
  }
  checkSize(pieces.reduce((size, piece) => size + piece.length, 0));
  return pieces.join(', ');
}

/** The items' reprs with commas between. The sequence may change meanwhile. */
export function joinReprs(sequence: Sequence): string {
  if (sequence.size > REPRS_PER_PIECE) return joinManyReprs(sequence);
  let text = '';
  countSteps(sequence.size);
  for (let i = 0; i < sequence.size; i++) text += i === 0 ? reprText(sequence.at(i)) : `, ${reprText(sequence.at(i))}`;
  return text;
}

/** Arguments as a call would spell them. */
export function argumentsText(args: readonly Value[], keywords: PyDict | undefined): string {
  const parts = args.map(reprText);
  keywords?.forEach((value, name) => parts.push(`${strText(name)}=${reprText(value)}`));
  return parts.join(', ');
}
