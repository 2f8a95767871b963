/** Subscripts and unpacking. */

import { array, choose, differs, element, field, literal, same } from '../../compiler/ir/build.ts';
import type { Expression, Helper } from '../../compiler/ir/nodes.ts';
import {
  assignListSlice,
  bytesType,
  dictType,
  indexError,
  keyError,
  listType,
  missingKey,
  PyByteArray,
  type PyType,
  readCharacter,
  Seen,
  type SlotName,
  tuple2,
  tupleType,
} from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import {
  calling,
  computing,
  constantIn,
  type Fact,
  type KnownShape,
  MAX_SAFE,
  originOf,
  PRESENT,
  STR,
  typeOfShape,
  valueFact,
} from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { operandsOf } from './arithmetic.ts';
import { sizeReader } from './comparisons.ts';
import { keyedCall, tupleParts } from './keys.ts';
import { asInt, type Int, infix, intFact, intOf, kindOf, mayBeBool, type Operand, within } from './numbers.ts';
import { readList, readTuple, storeOf, tupleItem, writeList } from './sequences.ts';
import { allOf, dispatch, type Plan, type Rule, viaHelper } from './shapes.ts';
import { sliceParts, slicePlan } from './slices.ts';
import { slotPlan } from './slots.ts';

export const inherits = (shape: KnownShape, base: PyType, name: SlotName): boolean =>
  typeof shape !== 'string' && shape.layout === base.layout && shape.slots[name] === base.slots[name];

const isByteArray = (shape: KnownShape): boolean =>
  typeof shape !== 'string' && !shape.isHeap && shape.layout === PyByteArray;

/** An index as a position. One that is out of range stays so. */
function positionOf(w: Walker, key: Operand, length: () => Expression): Int {
  const index = asInt(w, key);
  // Where IndexError has been raised there is no guard, which would otherwise stop the first negative index.
  const mayBeNegative = w.seen.secondHas(Seen.Negative) || w.seen.has(Seen.Raises);
  if (index.min >= 0 || (index.max >= 0 && !mayBeNegative)) return index;
  const fromEnd = infix('add', index.value, length());
  return intOf(
    w,
    intFact(
      w,
      index.max < 0 ? fromEnd : choose(infix('less', index.value, 0), fromEnd, index.value),
      -MAX_SAFE,
      MAX_SAFE,
    ),
  );
}

/** Where IndexError has been raised, it is raised again without leaving. */
function orIndexError(
  w: Walker,
  index: Int,
  length: Expression,
  message: string,
  read: (isKnownInside: boolean) => Fact,
): Fact {
  if (!w.seen.has(Seen.Raises)) return read(false);
  const isInside = allOf([infix('atLeast', index.value, 0), infix('less', index.value, length)]);
  return cases(w, [[isInside, () => read(true)]], () => w.raise(w.box(w.act(calling(indexError, literal(message))))));
}

function indexPlan(w: Walker, object: Fact, key: Operand, shape: KnownShape): (() => Fact) | undefined {
  const { flags } = w.seen;
  const isList = inherits(shape, listType, '__getitem__');
  if (isList || inherits(shape, tupleType, '__getitem__')) {
    return () => {
      const sequence = w.box(object);
      const length = (): Expression => (isList ? field(storeOf(w, sequence), 'length') : field(sequence, 'size'));
      const index = positionOf(w, key, length);
      const read = (isKnownInside: boolean): Fact =>
        (isList ? readList : readTuple)(w, sequence, index, flags, isKnownInside);
      return orIndexError(w, index, length(), `${isList ? 'list' : 'tuple'} index out of range`, read);
    };
  }
  if (shape === 'str') {
    return () => {
      const length = (sizeReader(shape) as (text: Expression) => Expression)(w.box(object));
      const index = positionOf(w, key, () => length);
      return orIndexError(w, index, length, 'string index out of range', (isKnownInside) => {
        const character = w.value(computing(readCharacter, w.box(object), index.value), STR);
        if (!isKnownInside) w.guard(differs(w.box(character), literal('')));
        return character;
      });
    };
  }
  if ((shape !== bytesType && !isByteArray(shape)) || w.seen.has(Seen.Raises)) return undefined;
  return () => {
    const data = field(w.box(object), 'data');
    const length = shape === bytesType ? field(data, 'length') : field(w.box(object), 'size');
    const index = positionOf(w, key, () => length);
    w.guard(infix('less', within(w, index, 0).value, length));
    return intFact(w, element(data, index.value), 0, 255);
  };
}

function readDict(w: Walker, dict: Fact, key: Operand, isExact: boolean): Fact {
  const found = w.box(keyedCall(w, dict, 'get', key, []));
  const missing = (): Fact => {
    // A tuple of its own keeps the usual path from having to make one.
    const parts = originOf(key.fact, 'tuple')?.parts;
    const wanted = parts?.length === 2 ? computing(tuple2, ...w.boxAll(parts)) : w.box(key.fact);
    return isExact ? w.raise(w.box(w.act(calling(keyError, wanted)))) : w.act(calling(missingKey, w.box(dict), wanted));
  };
  const present = (): Fact => {
    w.learn(valueFact(found), PRESENT);
    return valueFact(found);
  };
  return cases(w, [[same(found, literal(undefined)), missing]], present);
}

const item: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [{ fact: object }, key] = operandsOf(w, facts);
  const constantIndex = constantIn(key.fact);
  const part = typeof constantIndex === 'number' ? tupleParts(object)?.at(constantIndex) : undefined;
  if (part !== undefined) return part;
  const plan = (shape: KnownShape): Plan | undefined => {
    const type = typeOfShape(shape) as PyType;
    if (inherits(shape, dictType, '__getitem__')) return { emit: () => readDict(w, object, key, shape === dictType) };
    const emit = kindOf(w, key) === 'int' ? indexPlan(w, object, key, shape) : slicePlan(w, object, key.fact, shape);
    return emit === undefined ? slotPlan(w, type, '__getitem__', facts) : { emit };
  };
  return dispatch(w, object, {
    shapes: seen.first,
    hasDict: seen.has(Seen.Dict),
    plan,
    generic: () => viaHelper(w, operation, facts, PRESENT),
  });
};

function writeByte(w: Walker, bytes: Expression, key: Operand, value: Fact): void {
  const index = within(
    w,
    positionOf(w, key, () => field(bytes, 'size')),
    0,
  );
  const byte = within(w, asInt(w, { fact: value, shapes: ['int'] }), 0, 255);
  w.guard(infix('less', index.value, field(bytes, 'size')));
  w.write(element(field(bytes, 'data'), index.value), byte.value);
}

const setSubscript: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [value, object] = facts;
  const key = { fact: facts[2], shapes: seen.second };
  const isIndex = kindOf(w, key) === 'int' && !mayBeBool(w, key) && !seen.has(Seen.Raises);
  const doing = (write: (container: Expression) => unknown): Plan => ({
    emit() {
      write(w.box(object));
      return UNDEFINED;
    },
  });
  const plan = (shape: KnownShape): Plan | undefined => {
    if (inherits(shape, dictType, '__setitem__')) return doing(() => keyedCall(w, object, 'set', key, [value]));
    if (isIndex && inherits(shape, listType, '__setitem__'))
      return doing((list) =>
        writeList(
          w,
          list,
          positionOf(w, key, () => field(storeOf(w, list), 'length')),
          value,
          seen.flags,
        ),
      );
    const slice = shape === listType ? sliceParts(key.fact) : undefined;
    if (slice !== undefined)
      return doing((list) => w.act(calling(assignListSlice, list, ...w.boxAll([...slice, value]))));
    if (isIndex && isByteArray(shape) && (seen.flags & Seen.Gave) === Seen.GaveInt)
      return doing((bytes) => writeByte(w, bytes, key, value));
    return slotPlan(w, typeOfShape(shape) as PyType, '__setitem__', [object, key.fact, value]);
  };
  return dispatch(w, object, {
    shapes: seen.first,
    hasDict: seen.has(Seen.Dict),
    plan,
    generic: () => viaHelper(w, operation, facts),
  });
};

const deleteSubscript: Rule = (w, facts, operation) => {
  const plan = (shape: KnownShape): Plan | undefined => slotPlan(w, typeOfShape(shape) as PyType, '__delitem__', facts);
  return dispatch(w, facts[0], {
    shapes: w.seen.first,
    hasDict: w.seen.has(Seen.Dict),
    plan,
    generic: () => viaHelper(w, operation, facts),
  });
};

/** A JS array whose items are known, and which is only made if it is needed as a whole. */
export const arrayOf = (w: Walker, parts: readonly Fact[]): Fact =>
  w.make(array(w.boxAll(parts)), PRESENT, { maker: 'array', parts });

/** Requires a list or tuple to have `count` items, and gives them. */
export function itemsOf(w: Walker, sequence: Expression, isList: boolean, count: number, flags: number): Fact[] {
  w.guard(same(isList ? field(storeOf(w, sequence), 'length') : field(sequence, 'size'), literal(count)));
  const index = (i: number): Int => ({ value: literal(i), min: i, max: i });
  return Array.from({ length: count }, (_, i) =>
    isList ? readList(w, sequence, index(i), flags, true) : tupleItem(w, sequence, i, count),
  );
}

const unpack: Rule = (w, facts, operation) => {
  const [sequence] = facts;
  const count = constantIn(facts[1]) as number;
  const parts = tupleParts(sequence);
  if (parts?.length === count) return arrayOf(w, parts);
  const { seen } = w;
  const plan = (shape: KnownShape): Plan | undefined => {
    const isList = inherits(shape, listType, '__iter__');
    if (seen.has(Seen.Raises) || (!isList && !inherits(shape, tupleType, '__iter__'))) return undefined;
    return { key: isList, emit: () => arrayOf(w, itemsOf(w, w.box(sequence), isList, count, seen.flags)) };
  };
  const unpacked = `${w.idOf(w.box(sequence))}/${count}.items`;
  const known = w.state.loaded.get(unpacked);
  if (known !== undefined) return known;
  const { effects } = w.state;
  const items = dispatch(w, sequence, {
    shapes: seen.first,
    hasDict: seen.has(Seen.Dict),
    plan,
    generic: () => viaHelper(w, operation, facts, PRESENT),
  });
  if (items !== undefined && w.state.effects === effects) w.remember(unpacked, items);
  return items;
};

export const ITEM_RULES: Partial<Record<Helper, Rule>> = { item, setSubscript, deleteSubscript, unpack };
