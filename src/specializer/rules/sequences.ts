/** Reading and writing the storage of lists and tuples, as `list.ts` and `tuple.ts` in the runtime lay it out. */
import { differs, element, field, literal, primitive, same } from '../../compiler/ir/build.ts';
import type { Expression } from '../../compiler/ir/nodes.ts';
import { ListKind, MAX_BYTES, MAX_INLINE_ITEMS, Seen } from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import { type Fact, floatFact } from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { asFloat, type Int, infix, intFact, intOf } from './numbers.ts';
import { allOf } from './shapes.ts';

export const storeOf = (w: Walker, list: Expression): Expression =>
  w.box(w.load(`${w.idOf(list)}.store`, () => w.value(field(list, 'store'))));

export const lengthFact = (w: Walker, length: Expression): Fact => intFact(w, length, 0, MAX_BYTES);

const hasKind = (list: Expression, kind: ListKind): Expression => same(field(list, 'kind'), literal(kind));

/** Requires the list to be stored in the one way that `flags` have seen, if there is just one. */
function expectKind(w: Walker, list: Expression, flags: number): ListKind | undefined {
  const kinds = flags & Seen.Lists;
  if (!w.canExit || (kinds !== Seen.ObjectList && kinds !== Seen.FloatList)) return undefined;
  const kind = kinds === Seen.ObjectList ? ListKind.Objects : ListKind.Floats;
  w.load(`${w.idOf(list)}.${kind}.store`, () => {
    w.guard(hasKind(list, kind));
    return UNDEFINED;
  });
  return kind;
}

const isInside = (index: Int, length: Expression): Expression =>
  allOf([index.min >= 0 ? literal(true) : infix('atLeast', index.value, 0), infix('less', index.value, length)]);

const itemAt = (w: Walker, sequence: Expression, index: Expression): Fact =>
  w.value(primitive('computeMethod', [sequence, index], 'at'));

/** `flags` are feedback on the list and on its items. Unless `isKnownInside`, the index is guarded. */
export function readList(w: Walker, list: Expression, index: Int, flags: number, isKnownInside: boolean): Fact {
  return w.load(itemKey(w, list, index), () => loadItem(w, list, index, flags, isKnownInside));
}

const itemKey = (w: Walker, list: Expression, index: Int): string => `${w.idOf(list)}[${w.idOf(index.value)}].items`;

function loadItem(w: Walker, list: Expression, index: Int, flags: number, isKnownInside: boolean): Fact {
  const kind = expectKind(w, list, flags);
  const store = storeOf(w, list);
  if (kind !== undefined) {
    const item = w.name(element(store, index.value), {});
    if (!isKnownInside) w.guard(differs(item, literal(undefined)));
    return kind === ListKind.Floats ? floatFact(item) : { kind: 'value', value: item };
  }
  if (!isKnownInside) w.guard(isInside(index, field(store, 'length')));
  if ((flags & Seen.Gave) !== Seen.GaveFloat || !w.canExit) return itemAt(w, list, index.value);
  const raw = (): Fact => floatFact(w.name(element(store, index.value)));
  return cases(w, [[hasKind(list, ListKind.Floats), raw]], () => floatFact(asFloat(w, itemAt(w, list, index.value))));
}

export function writeList(w: Walker, list: Expression, index: Int, value: Fact, flags: number): void {
  const isFloat = value.kind === 'float' || (value.kind === 'value' && (flags & Seen.Gave) === Seen.GaveFloat);
  const kind = (flags & Seen.Lists) === Seen.FloatList && !isFloat ? undefined : expectKind(w, list, flags);
  const store = storeOf(w, list);
  // An item that has just been read is there.
  if (!w.state.loaded.has(itemKey(w, list, index))) w.guard(isInside(index, field(store, 'length')));
  w.forget('.items');
  if (kind === ListKind.Objects) w.write(element(store, index.value), w.box(value));
  else if (kind === ListKind.Floats) {
    const raw = asFloat(w, value);
    // A list of floats holds no NaN.
    w.guard(same(raw, raw));
    w.write(element(store, index.value), raw);
  } else {
    const put = (): Fact => {
      w.change(primitive('callMethod', [list, index.value, w.box(value)], 'put'));
      w.forget('.store');
      return UNDEFINED;
    };
    const putRaw = (raw: Expression): Fact => {
      w.write(element(store, index.value), raw);
      return UNDEFINED;
    };
    if (value.kind !== 'float') put();
    else
      cases(
        w,
        [[allOf([hasKind(list, ListKind.Floats), same(value.value, value.value)]), () => putRaw(value.value)]],
        put,
      );
  }
}

/** An item of a tuple whose size is known. */
export function tupleItem(w: Walker, tuple: Expression, index: number, size: number): Fact {
  return w.value(
    size > MAX_INLINE_ITEMS ? element(field(tuple, 'array'), literal(index)) : field(tuple, `item${index}`),
  );
}

export function readTuple(w: Walker, tuple: Expression, index: Int, flags: number, isKnownInside: boolean): Fact {
  const sizes = w.canExit ? flags & (Seen.ShortTuple | Seen.LongTuple) : 0;
  const isField =
    sizes === Seen.ShortTuple && index.value.kind === 'literal' && index.min >= 0 && index.min < MAX_INLINE_ITEMS;
  if (!isField && sizes !== Seen.LongTuple) {
    if (!isKnownInside) w.guard(isInside(index, field(tuple, 'size')));
    return itemAt(w, tuple, index.value);
  }
  if (!isField) w.guard(differs(field(tuple, 'array'), literal(null)));
  const item = w.value(isField ? field(tuple, `item${index.min}`) : element(field(tuple, 'array'), index.value));
  if (isField || !isKnownInside) w.guard(differs(w.box(item), literal(undefined)));
  return item;
}

export const position = (w: Walker, value: Expression): Int => intOf(w, intFact(w, value, 0, MAX_BYTES));
