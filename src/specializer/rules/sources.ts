/** Starting `for` loops and taking their items, and the list that a comprehension gathers. */

import { create, differs, field, literal, primitive } from '../../compiler/ir/build.ts';
import type { Expression, Helper, Region, Turn } from '../../compiler/ir/nodes.ts';
import { Gatherer } from '../../runtime/abi/gathering.ts';
import { ItemSource, iteratesAs, RangeSource, TextSource } from '../../runtime/abi/sources.ts';
import {
  call0,
  call1,
  call2,
  call3,
  dictType,
  floatType,
  frozensetType,
  generatorType,
  ITERATOR_SLOTS,
  listType,
  None,
  nativeNext,
  PyList,
  PyTuple,
  type PyType,
  rangeType,
  SECOND_OPERAND,
  Seen,
  type Shape,
  setType,
  tupleType,
} from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import {
  calling,
  computing,
  constantIn,
  embed,
  type KnownShape,
  MAX_INT32,
  MAX_SAFE,
  originOf,
  PRESENT,
} from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { OpenRegion, Walker } from '../inference/walker.ts';
import type { Point } from '../source/flow.ts';
import { generatorMethodPlan } from './generators.ts';
import { type Intrinsic, nameOf } from './intrinsics.ts';
import {
  type DictView,
  dictSource,
  enumerateSource,
  rangeSource,
  reversedSource,
  type SequenceKind,
  type Source,
  sequenceSource,
  sourceFact,
  TEXT_LAYOUT,
  zipSource,
} from './layouts.ts';
import { asFloat, asInt, type Int, intOf, kindOf, mayBeBool, type Operand, within } from './numbers.ts';
import {
  allOf,
  dispatch,
  expect,
  isClass,
  isType,
  knownShape,
  type Plan,
  type Rule,
  testable,
  viaHelper,
} from './shapes.ts';

const MAX_SEQUENCE_TYPES = 4;
const ZERO = literal(0);
const constant = (value: number): Int => ({ value: literal(value), min: value, max: value });
const anyInt = (w: Walker, value: Expression): Int => ({
  value: w.name(value, PRESENT),
  min: -MAX_SAFE,
  max: MAX_SAFE,
});

function sequenceKind(shapes: readonly (Shape | KnownShape)[]): SequenceKind | undefined {
  const count = (base: PyType): number =>
    shapes.filter((shape) => typeof shape !== 'string' && iteratesAs(shape, base)).length;
  const [lists, tuples] = [count(listType), count(tupleType)];
  if (shapes.length === 0 || shapes.length > MAX_SEQUENCE_TYPES || lists + tuples < shapes.length) return undefined;
  return tuples === 0 ? 'list' : lists === 0 ? 'tuple' : 'either';
}

const possibleShapes = (w: Walker, { fact, shapes }: Operand): readonly (Shape | KnownShape)[] => {
  const known = knownShape(w, fact);
  return known !== undefined ? [known] : testable(w, shapes)[1] ? shapes : [];
};

/** A way to take an iterable apart. `flags` is feedback on it. */
function planSource(w: Walker, operand: Operand, flags: number): (() => Source) | undefined {
  const { fact } = operand;
  if (fact.kind === 'source') return () => fact as Source;
  const { maker = '', parts = [] } = originOf(fact) ?? {};
  if (maker === 'range') return () => rangeSource(intOf(w, parts[0]), intOf(w, parts[1]), intOf(w, parts[2]));
  if (maker === 'keys' || maker === 'values' || maker === 'items') return () => dictSource(w, maker, w.box(parts[0]));
  const shapes = possibleShapes(w, operand);
  const [shape] = shapes;
  const kind = sequenceKind(shapes);
  if (kind === undefined && (shapes.length !== 1 || (shape !== 'str' && shape !== rangeType && shape !== dictType)))
    return undefined;
  return () => {
    expect(w, fact, shapes as KnownShape[], (flags & Seen.Dict) !== 0);
    const value = w.box(fact);
    if (kind !== undefined) return sequenceSource(kind, value, ZERO, flags);
    if (shape !== rangeType)
      return shape === 'str' ? sourceFact(TEXT_LAYOUT, [value, ZERO]) : dictSource(w, 'keys', value);
    const [start, stop, step] = ['start', 'stop', 'step'].map((key) => anyInt(w, field(value, key)));
    w.guard(allOf([start, stop, step].map((int) => isType(int.value, 'number'))));
    return rangeSource(start, stop, step);
  };
}

const WRAPPERS = ['builtins.enumerate', 'builtins.zip', 'builtins.reversed'];

/** Whether the result of the statement at a point goes straight to a loop, so that no Python code ever sees it. */
function isLoopedOver(w: Walker, { statement, next }: Point = w.frame.point): boolean {
  const target = statement.kind === 'assign' ? statement.target : undefined;
  const use = next.statement.kind === 'assign' ? next.statement.value : undefined;
  if (
    target?.role !== 'temporary' ||
    use?.kind !== 'operation' ||
    !use.operands.includes(target) ||
    next.isLiveAcross(target.ordinal)
  )
    return false;
  if (use.name === 'startLoop') return true;
  const isWrapped = (use.name === 'call1' || use.name === 'call2') && use.operands[0] !== target;
  const wrapper = isWrapped ? nameOf(constantIn(w.factOf(use.operands[0]))) : undefined;
  return (wrapper === WRAPPERS[0] || wrapper === WRAPPERS[1]) && isLoopedOver(w, next);
}

const flagsFor = (w: Walker, position: number): number =>
  (position === 0 ? w.seen.flags : w.seen.flags / SECOND_OPERAND) & (SECOND_OPERAND - 1);

const isSmallInt = (w: Walker, operand: Operand): boolean => kindOf(w, operand) === 'int' && !mayBeBool(w, operand);

const range: Intrinsic = (w, args) => {
  if (args.length === 0 || args.length > 3 || !args.every((arg) => isSmallInt(w, arg)) || w.seen.has(Seen.Raises))
    return undefined;
  const ints = args.map((arg) => asInt(w, arg));
  const [start, stop, step = constant(1)] = ints.length === 1 ? [constant(0), ints[0]] : ints;
  if (step.min <= 0 && step.max >= 0) w.guard(differs(step.value, ZERO));
  const parts = [start, stop, step].map(({ value, min, max }) =>
    w.value(value.kind === 'literal' ? value : primitive('add', [value]), { shape: 'int', min, max }),
  );
  const made = computing(
    [call0, call1, call2, call3][ints.length],
    embed(rangeType),
    ...ints.map(({ value }) => value),
  );
  return w.make(made, { shape: rangeType }, { maker: 'range', parts });
};

const enumerate: Intrinsic = (w, args) => {
  const inner =
    args.length === 0 || args.length > 2 || !isLoopedOver(w) ? undefined : planSource(w, args[0], flagsFor(w, 0));
  if (inner === undefined || (args.length === 2 && !isSmallInt(w, args[1]))) return undefined;
  return enumerateSource(
    inner(),
    args.length === 2 ? within(w, asInt(w, args[1]), -MAX_INT32, MAX_INT32) : constant(0),
  );
};

const zip: Intrinsic = (w, args) => {
  const inners =
    args.length === 0 || args.length > 4 || !isLoopedOver(w)
      ? [undefined]
      : args.map((arg, i) => planSource(w, arg, flagsFor(w, i)));
  return inners.every((inner) => inner !== undefined) ? zipSource(inners.map((inner) => inner())) : undefined;
};

const reversed: Intrinsic = (w, args) => {
  const shapes = args.length === 1 && isLoopedOver(w) ? possibleShapes(w, args[0]) : [];
  const kind = shapes.some(isClass) ? undefined : sequenceKind(shapes);
  if (kind === undefined) return undefined;
  expect(w, args[0].fact, shapes as KnownShape[]);
  return reversedSource(w, kind, w.box(args[0].fact), flagsFor(w, 0));
};

function dictView(view: DictView): Intrinsic {
  return (w, args) => {
    if (args.length !== 1 || knownShape(w, args[0].fact) !== dictType) return undefined;
    return w.make(computing(call1, embed(dictType.lookup(view)), w.box(args[0].fact)), PRESENT, {
      maker: view,
      parts: [args[0].fact],
    });
  };
}

export const SOURCE_INTRINSICS: Readonly<Record<string, Intrinsic | undefined>> = {
  'builtins.range': range,
  'builtins.enumerate': enumerate,
  'builtins.zip': zip,
  'builtins.reversed': reversed,
  'dict.keys': dictView('keys'),
  'dict.values': dictView('values'),
  'dict.items': dictView('items'),
};

const startLoop: Rule = (w, [fact], operation) => {
  const { seen } = w;
  const source = planSource(w, { fact, shapes: seen.first }, flagsFor(w, 0));
  if (source !== undefined) return source();
  const plan = (shape: KnownShape): Plan | undefined => {
    if (typeof shape === 'string') return undefined;
    if (shape.isHeap) return generatorMethodPlan(w, fact, shape);
    if (shape === setType || shape === frozensetType)
      return { emit: () => w.act(calling(shape.slots.__iter__, w.box(fact))) };
    const { __iter__: iterate, __next__: next } = shape.slots;
    return iterate === ITERATOR_SLOTS.__iter__ && next === nativeNext
      ? { key: nativeNext, emit: () => fact }
      : undefined;
  };
  return dispatch(w, fact, {
    shapes: seen.first,
    hasDict: seen.has(Seen.Dict),
    plan,
    generic: () => viaHelper(w, operation, [fact], PRESENT),
  });
};

/** Takes apart the source of a loop that began elsewhere: in the first tier, or in the maker of a generator expression. */
export function adoptSource(w: Walker, loop: Region): void {
  const { source: variable, site } = loop.body[0] as Turn;
  const fact = variable && w.factOf(variable);
  const seen = w.frame.routine.feedback?.[site];
  if (variable === undefined || fact?.kind !== 'value' || seen === undefined || seen.misses > 0) return;
  const { value } = fact;
  const shapes = seen.first;
  const kind = sequenceKind(shapes);
  const isOnly = (shape: Shape): boolean => shapes.length === 1 && shapes[0] === shape;
  const layout =
    kind !== undefined ? ItemSource : isOnly('str') ? TextSource : isOnly(rangeType) ? RangeSource : undefined;
  if (layout === undefined) return;
  w.guard(primitive('instanceOf', [value, embed(layout)]));
  const part = (key: string): Expression => w.name(field(value, key), PRESENT);
  if (layout === RangeSource)
    w.assign(
      variable,
      rangeSource(
        anyInt(w, field(value, 'position')),
        anyInt(w, field(value, 'stop')),
        anyInt(w, field(value, 'step')),
      ),
    );
  else if (kind === undefined) w.assign(variable, sourceFact(TEXT_LAYOUT, [part('text'), part('position')]));
  else {
    const sequence = w.value(field(value, 'sequence'));
    if (kind !== 'either')
      w.guard(primitive('instanceOf', [w.box(sequence), embed(kind === 'list' ? PyList : PyTuple)]));
    w.assign(variable, sequenceSource(kind, w.box(sequence), part('position'), 0));
  }
}

const advance: Rule = (w, [fact], operation) => {
  if (fact.kind === 'source') {
    const open = w.regions.findLast(({ emitted }) => emitted.kind === 'loop') as OpenRegion;
    const endIf = (test: Expression): unknown => cases(w, [[test, () => w.jumpTo(open, 'break')]], () => UNDEFINED);
    const [item, parts] = (fact as Source).layout.advance(w, fact.parts, endIf);
    w.assign(operation.operands[0] as Turn['source'] & object, { ...fact, parts });
    return item;
  }
  const shapes = possibleShapes(w, { fact, shapes: w.seen.first });
  const source = w.box(fact);
  if (shapes.length !== 1 || shapes[0] !== generatorType || w.isWary)
    return w.actOptional(primitive('callMethod', [source], 'next'));
  expect(w, fact, [generatorType]);
  return w.actOptional(primitive('callMethod', [source, source, embed(None)], 'run'));
};

const startList: Rule = (w, [fact]) => {
  if (fact.kind !== 'source' && constantIn(fact) === undefined && w.known(fact) !== undefined) return undefined;
  const expected = fact.kind === 'source' ? (fact as Source).layout.count?.(w, fact.parts) : undefined;
  return w.make(create(embed(Gatherer), w.name(expected ?? ZERO)), PRESENT);
};

const gather: Rule = (w, [gatherer, item]) => {
  const isFloat = w.known(item)?.shape === floatType;
  const added = isFloat ? asFloat(w, item) : w.box(item);
  // It may run out of memory as it makes room.
  w.showFrames(w.site);
  return w.change(primitive('callMethod', [w.box(gatherer), added], isFloat ? 'addFloat' : 'add'));
};

const finishList: Rule = (w, [gatherer]) =>
  w.change(primitive('callMethod', [w.box(gatherer)], 'finish'), { shape: listType });

export const LOOP_RULES: Partial<Record<Helper, Rule>> = { startLoop, advance, startList, gather, finishList };
