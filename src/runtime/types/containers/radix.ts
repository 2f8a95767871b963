/**
 * Orders many keys roughly without comparing them. Each key gets a number, its rank, such that a lower rank means a
 * lesser key; the ranks are sorted digit by digit; and only keys of equal rank are left to compare.
 * It serves ints, floats, strs, and tuples by the first place in which they differ.
 */
import { countSteps, floatType, isOrderedAsTuple, PyFloat, PyTuple, unitAt, type Value } from '../../define/index.ts';

const DIGIT_BITS = 11;
const RANKED_CHARACTERS = 4;
const HIGHEST_CHARACTER = 0xff;

export interface Ordering {
  /** In ascending order. */
  readonly ranks: Int32Array;
  /** For each rank, the position of its key. */
  readonly origins: Int32Array;
  /** Keys of equal rank are equal. */
  readonly isExact: boolean;
}

/** The items in the first place where tuples differ. Undefined unless all are tuples that reach so far. */
function decidingItems(keys: readonly Value[]): Value[] | undefined {
  const column = keys.slice();
  for (let place = 0; ; place++) {
    let differs = false;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (!isOrderedAsTuple(key) || place >= key.size) return undefined;
      column[i] = key.at(place);
      differs ||= column[i] !== column[0];
    }
    countSteps(keys.length);
    if (differs) return column;
  }
}

function measureNumbers(keys: readonly Value[], measures: Float64Array): boolean {
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key === 'number') measures[i] = key;
    else if (typeof key === 'boolean') measures[i] = key ? 1 : 0;
    else if (key instanceof PyFloat && key.type === floatType && Number.isFinite(key.value)) measures[i] = key.value;
    else return false;
  }
  return true;
}

/** Measures each str by the first few characters after the prefix that all share. */
function measureTexts(keys: readonly Value[], measures: Float64Array): boolean {
  const model = keys[0] as string;
  let shared = model.length;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key !== 'string') return false;
    if (key.length < shared) shared = key.length;
    let same = 0;
    while (same < shared && unitAt(key, same) === unitAt(model, same)) same++;
    shared = same;
    countSteps(same >> 4);
  }
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i] as string;
    let measure = 0;
    let code = 0;
    for (let at = shared; at < shared + RANKED_CHARACTERS; at++) {
      // What follows a character that was cut down to fit must not count.
      if (code < HIGHEST_CHARACTER) code = at < key.length ? Math.min(unitAt(key, at), HIGHEST_CHARACTER) : 0;
      measure = measure * (HIGHEST_CHARACTER + 1) + code;
    }
    measures[i] = measure;
  }
  return true;
}

/** Moves ranks and origins from one buffer to the other, in the order of one digit. Each buffer holds both, in turn. */
function distribute(from: Int32Array, to: Int32Array, shift: number, bits: number): void {
  const length = from.length >> 1;
  const mask = (1 << bits) - 1;
  const starts = new Int32Array(mask + 2);
  for (let i = 0; i < length; i++) starts[((from[i] >> shift) & mask) + 1]++;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < length; i++) {
    const target = starts[(from[i] >> shift) & mask]++;
    to[target] = from[i];
    to[length + target] = from[length + i];
  }
}

function orderMeasures(measures: Float64Array, areKeys: boolean): Ordering | undefined {
  const { length } = measures;
  let least = measures[0];
  let most = least;
  let areWhole = true;
  for (let i = 0; i < length; i++) {
    const measure = measures[i];
    if (measure < least) least = measure;
    if (measure > most) most = measure;
    areWhole &&= Math.floor(measure) === measure;
  }
  const span = most - least;
  const highest = Math.min(length * 2048, 0x3fffffff);
  const fits = areWhole && span <= highest;
  const scale = fits ? 1 : highest / span;
  if (span === 0 || scale === 0 || !Number.isFinite(scale)) return undefined;
  let from = new Int32Array(length * 2);
  let to = new Int32Array(length * 2);
  for (let i = 0; i < length; i++) {
    from[i] = (measures[i] - least) * scale;
    from[length + i] = i;
  }
  const width = 32 - Math.clz32(span * scale);
  const bits = Math.ceil(width / Math.ceil(width / DIGIT_BITS));
  for (let shift = 0; shift < width; shift += bits) {
    countSteps(length >> 4);
    distribute(from, to, shift, bits);
    [from, to] = [to, from];
  }
  return { ranks: from.subarray(0, length), origins: from.subarray(length), isExact: areKeys && fits };
}

/** Equal ranks keep their order. Undefined if the keys can't be ranked, or all rank the same. */
export function orderRoughly(keys: readonly Value[]): Ordering | undefined {
  const deciding = keys[0] instanceof PyTuple ? decidingItems(keys) : keys;
  if (deciding === undefined) return undefined;
  const measures = new Float64Array(keys.length);
  const isText = typeof deciding[0] === 'string';
  if (!(isText ? measureTexts(deciding, measures) : measureNumbers(deciding, measures))) return undefined;
  countSteps(keys.length);
  return orderMeasures(measures, !isText && deciding === keys);
}
