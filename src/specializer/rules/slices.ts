/** Slices of lists, tuples and strs, without a slice object. */
import {
  listType,
  None,
  PySlice,
  sliceList,
  sliceText,
  sliceTuple,
  strType,
  tupleType,
  unitCount,
  type Value,
} from '../../runtime/index.ts';
import { calling, constantFact, constantIn, type Fact, type KnownShape, originOf } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';

/** A bound as a position, or -1 if it is neither a small int nor None. */
function clamp(bound: Value, length: number, otherwise: number): number {
  if (typeof bound !== 'number') return bound === None ? otherwise : -1;
  return bound < 0 ? Math.max(0, bound + length) : Math.min(bound, length);
}

function sliceOfText(text: string, start: Value, stop: Value): Value {
  const length = unitCount(text);
  const from = clamp(start, length, 0);
  const to = clamp(stop, length, length);
  if (from < 0 || to < 0) return strType.slots.__getitem__?.(text, new PySlice(start, stop, None)) as Value;
  return from < to ? sliceText(text, from, to) : '';
}

/** The start, stop and step of a slice that was made in sight, or is a constant. */
export function sliceParts(key: Fact): readonly Fact[] | undefined {
  const constant = constantIn(key);
  return constant instanceof PySlice
    ? [constant.start, constant.stop, constant.step].map(constantFact)
    : originOf(key, 'slice')?.parts;
}

export function slicePlan(w: Walker, object: Fact, key: Fact, shape: KnownShape): (() => Fact) | undefined {
  const parts = sliceParts(key);
  if (parts === undefined) return undefined;
  const cut = shape === listType ? sliceList : shape === tupleType ? sliceTuple : undefined;
  if (cut !== undefined) return () => w.act(calling(cut, ...w.boxAll([object, ...parts])), { shape });
  if (shape !== 'str' || constantIn(parts[2]) !== None) return undefined;
  return () => w.act(calling(sliceOfText, ...w.boxAll([object, parts[0], parts[1]])), { shape });
}
