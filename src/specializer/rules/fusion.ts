/** Finding the generator expressions that a built-in consumes at once, and inlining them with its steps. */
import { literal, primitive } from '../../compiler/ir/build.ts';
import type { Helper } from '../../compiler/ir/nodes.ts';
import {
  call,
  dictType,
  emptyTuple,
  floatType,
  getIter,
  listType,
  noneType,
  type Observation,
  type PyObject,
  type Routine,
  runBody,
  S,
  Seen,
  setType,
  tupleType,
  type Value,
} from '../../runtime/index.ts';
import { CONSUMER_HELPERS } from '../exits/consumers.ts';
import {
  calling,
  computing,
  constantFact,
  constantIn,
  type Fact,
  type KnownShape,
  originOf,
  PRESENT,
} from '../inference/facts.ts';
import { inline, isWorthInlining, sourceOf } from '../inference/inlining.ts';
import type { Walker } from '../inference/walker.ts';
import { type Consumer, fuse } from '../source/fuse.ts';
import type { SourceFunction } from '../source/index.ts';
import { presentOr } from './attributes.ts';
import type { Call } from './calls.ts';
import { comparable, truth } from './comparisons.ts';
import { nameOf } from './intrinsics.ts';
import { callObject } from './native-calls.ts';
import { asFloat, asInt, checked, infix, kindOf } from './numbers.ts';
import { type Rule, testable } from './shapes.ts';

/** By the built-in's name: what it does with the items, and how many other arguments it may have. */
const CONSUMERS: Readonly<Record<string, readonly [Consumer, others: number] | undefined>> = {
  'builtins.list': ['list', 0],
  'builtins.tuple': ['list', 0],
  'builtins.sorted': ['list', 0],
  'str.join': ['list', 1],
  'builtins.any': ['any', 0],
  'builtins.all': ['all', 0],
  'builtins.min': ['min', 0],
  'builtins.max': ['max', 0],
  'builtins.sum': ['sum', 0],
  'builtins.next': ['first', 1],
};

/** What a generator has been seen to yield. */
function yieldsOf({ flow, routine }: SourceFunction): Observation | undefined {
  return flow.yieldSite === undefined ? undefined : routine.feedback?.[flow.yieldSite];
}

const startGenerator: Rule = (w, [source, owner]) => {
  const { next, statement } = w.frame.point;
  const use = next.statement.kind === 'assign' ? next.statement.value : undefined;
  const routine = constantIn(originOf(owner, 'function')?.parts[0] ?? owner) as Routine;
  if (!w.seen || use?.kind !== 'operation' || !/^(call[12]|invoke1)$/.test(use.name) || statement.kind !== 'assign')
    return undefined;
  const isOperand = use.operands.indexOf(statement.target as never) === (use.name === 'invoke1' ? 2 : 1);
  const isConsumed = isOperand && CONSUMERS[nameOf(constantIn(w.factOf(use.operands[0]))) ?? ''] !== undefined;
  if (
    !isConsumed ||
    S.interpreter.isDiverted ||
    routine.code.unit.dialect !== undefined ||
    !isWorthInlining(w, routine)
  )
    return undefined;
  const generator = sourceOf(routine);
  const { layout, traits } = generator?.ir.generator ?? {};
  // A generator that its loop holds has to be closed in step with it, which a frame of its own does best.
  if (layout !== 'PyGenerator' || traits !== 0 || routine.holdsGenerators || !yieldsOf(generator as SourceFunction))
    return undefined;
  return w.make(computing(runBody, w.box(owner), w.box(source)), PRESENT, {
    maker: 'generator',
    parts: [owner, source, constantFact(generator)],
  });
};

export function callFused(w: Walker, target: PyObject, { args, keywords }: Call): Fact | undefined {
  const name = nameOf(target) ?? '';
  const position = name === 'str.join' ? 1 : 0;
  const [owner, source, code] = (args.length > position && originOf(args[position], 'generator')?.parts) || [];
  const [kind, others = 0] = CONSUMERS[name] ?? [];
  if (owner === undefined || kind === undefined || keywords.length > 0 || args.length > 1 + others) return undefined;
  const generator = constantIn(code) as SourceFunction;
  const yields = yieldsOf(generator) as Observation;
  const areInts =
    yields.first.every((shape) => shape === 'int' || shape === 'wide' || shape === 'bool') &&
    !yields.has(Seen.Overflows);
  const fused = fuse(generator, kind === 'sum' && areInts ? 'sumInts' : kind);
  // The built-in itself finishes the job, on the list of items or on an iterator that has none.
  const needsList = kind === 'list' && name !== 'builtins.list';
  const apply = (result: Value | undefined, ...given: Value[]): Value =>
    result !== undefined && !needsList ? result : call(target, given.with(position, result ?? getIter(emptyTuple)));
  const operands = w.boxAll(args.with(position, constantFact(0)));
  const result = inline(w, fused, [owner, source], w.site as number, { apply, operands });
  if (needsList) return callObject(w, constantFact(target), args.with(position, result), []);
  return presentOr(w, result, () => w.act(calling(apply, literal(undefined), ...operands)));
}

const TESTED_WITHOUT_CALLS = [floatType, noneType, listType, tupleType, dictType, setType];

const testItem: Rule = (w, facts, operation) => {
  const [shapes, isComplete] = testable(w, w.seen.first);
  const isSimple = (shape: KnownShape): boolean => typeof shape === 'string' || TESTED_WITHOUT_CALLS.includes(shape);
  const known = w.known(facts[0])?.shape;
  return (known === undefined ? isComplete && shapes.every(isSimple) : isSimple(known))
    ? truth(w, facts, operation)
    : undefined;
};

const beats: Rule = (w, [item, best, isMax]) => {
  const { first: shapes } = w.seen;
  const [a, b] = comparable(w, { fact: item, shapes }, { fact: best, shapes }, false) ?? [];
  return a && w.test(infix(constantIn(isMax) ? 'greater' : 'less', a, b));
};

const addItem: Rule = (w, [fact, total]) => {
  const { seen } = w;
  const item = { fact, shapes: seen.first };
  const kind = kindOf(w, item);
  const { statement } = w.frame.point;
  // A total that is an int is assigned anew, while a Summer stays the same object.
  const isSummer = statement.kind === 'assign' && statement.target === undefined;
  if (!isSummer && kind === 'int' && !seen.has(Seen.Overflows)) {
    const [a, b] = [asInt(w, { fact: total, shapes: ['int'] }), asInt(w, item)];
    return checked(w, infix('add', a.value, b.value), a.min + b.min, a.max + b.max, !seen.has(Seen.Widens));
  }
  if (!isSummer || kind !== 'float') return undefined;
  w.guard(primitive('callMethod', [w.box(total), asFloat(w, fact)], 'addFloat'));
  w.state.noteEffect();
  return total;
};

const sumOf: Rule = (w, [total]) =>
  w.known(total)?.shape === 'int' ? total : w.value(computing(CONSUMER_HELPERS.sumOf, w.box(total)));

/** It reads the shadow stack as the exception has left it. */
const leavingGenerator: Rule = (w, facts) =>
  w.actAsShown(calling(CONSUMER_HELPERS.leavingGenerator, ...w.boxAll(facts)), PRESENT);

export const FUSION_RULES = { startGenerator, testItem, beats, addItem, sumOf, leavingGenerator } as Partial<
  Record<Helper, Rule>
>;
