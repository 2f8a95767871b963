/** The built-in functions and methods that become a few instructions. */

import { choose, FALSE, literal, primitive, same } from '../../compiler/ir/build.ts';
import type { Expression } from '../../compiler/ir/nodes.ts';
import {
  call2,
  coroutineType,
  cosine,
  dictType,
  exponential,
  generatorType,
  isSubtype,
  lengthResult,
  logarithm,
  NativeFunction,
  None,
  nativeNext,
  type PyGenerator,
  type PyObject,
  PyType,
  Seen,
  Sendable,
  setType,
  sine,
  stopIteration,
  superType,
  typeOf,
  typeType,
  unitAt,
} from '../../runtime/index.ts';
import {
  calling,
  computing,
  constantFact,
  constantIn,
  embed,
  type Fact,
  floatFact,
  type KnownShape,
  MAX_SAFE,
  STR,
  typeOfShape,
} from '../inference/facts.ts';
import { plainClassesIn } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { isStr } from './arithmetic.ts';
import { presentOr } from './attributes.ts';
import type { Call } from './calls.ts';
import { LENGTH, sizeReader } from './comparisons.ts';
import { instanceTest } from './instance-tests.ts';
import { keyedCall, tupleParts } from './keys.ts';
import { callObject } from './native-calls.ts';
import {
  asInt,
  asReal,
  checked,
  infix,
  intFact,
  kindOf,
  mayBeBool,
  type Operand,
  type Real,
  realFact,
  within,
} from './numbers.ts';
import { lengthFact } from './sequences.ts';
import { dispatch, expect, isClass, knownShape, type Plan, testable } from './shapes.ts';
import { converting, slotPlan } from './slots.ts';
import { SOURCE_INTRINSICS } from './sources.ts';

/** `generic` makes the call as it stands. */
export type Intrinsic = (w: Walker, args: readonly Operand[], generic: () => Fact) => Fact | undefined;

const isReal = (w: Walker, operand: Operand): boolean =>
  (kindOf(w, operand) ?? 'integer') !== 'integer' && !mayBeBool(w, operand);

function ofNumber(apply: (w: Walker, x: Real, operand: Operand) => Fact): Intrinsic {
  return (w, args) =>
    args.length === 1 && isReal(w, args[0]) && !w.seen.has(Seen.Raises)
      ? apply(w, asReal(w, args[0]), args[0])
      : undefined;
}

/** A NaN fails the bounds too. Adding zero turns -0 into 0. */
const rounding = (round: (x: number) => number): Intrinsic =>
  ofNumber((w, x, operand) =>
    kindOf(w, operand) === 'int' && x.isInt.kind === 'literal'
      ? operand.fact
      : checked(w, infix('add', computing(round, x.value), 0), -Infinity, Infinity),
  );

/** An argument outside the function's domain, or an overflow, shows as a result that isn't finite. */
const elementary = (compute: (x: number) => number): Intrinsic =>
  ofNumber((w, x) => {
    const result = w.name(computing(compute, x.value));
    w.guard(computing(Number.isFinite, result));
    return floatFact(result);
  });

function extreme(name: 'less' | 'greater'): Intrinsic {
  return (w, args) => {
    if (args.length < 2 || args.length > 4 || !args.every((arg) => isReal(w, arg))) return undefined;
    const pick = (best: Real, next: Real): Real => {
      const wins = w.name(infix(name, next.value, best.value));
      return {
        value: w.name(choose(wins, next.value, best.value)),
        isInt: next.isInt === best.isInt ? best.isInt : w.name(choose(wins, next.isInt, best.isInt)),
      };
    };
    const { value, isInt } = args.map((arg) => asReal(w, arg)).reduce(pick);
    if (!args.every((arg) => w.known(arg.fact)?.shape === 'int')) return realFact(w, { value, isInt });
    const bound = (side: 'min' | 'max'): number =>
      (name === 'less' ? Math.min : Math.max)(...args.map(({ fact }) => w.known(fact)?.[side] as number));
    return intFact(w, infix('add', value, 0), bound('min'), bound('max'));
  };
}

function character(highest: number): Intrinsic {
  return (w, args) => {
    if (args.length !== 1 || kindOf(w, args[0]) !== 'int') return undefined;
    return w.value(computing(String.fromCharCode, within(w, asInt(w, args[0]), 0, highest).value), STR);
  };
}

const len: Intrinsic = (w, [operand, other], generic) => {
  if (operand === undefined || other !== undefined) return undefined;
  const { fact, shapes } = operand;
  const parts = tupleParts(fact);
  if (parts !== undefined) return constantFact(parts.length);
  const plan = (shape: KnownShape): Plan | undefined => {
    const size = sizeReader(shape);
    if (size !== undefined) return { emit: () => lengthFact(w, size(w.box(fact))) };
    const finish = converting(w, lengthResult, LENGTH, ({ min = -1 }) => min >= 0);
    return typeof shape !== 'string' && shape.isHeap
      ? slotPlan(w, shape, '__len__', [fact], { known: LENGTH, finish })
      : undefined;
  };
  return dispatch(w, fact, { shapes, hasDict: w.seen.has(Seen.Dict), plan, generic });
};

function endOf(generator: PyGenerator): unknown {
  const result = generator.takeResult();
  return stopIteration(result === None ? undefined : result);
}

/** Its end raises StopIteration by a jump, where there is a handler in sight. */
function resume(w: Walker, generator: Fact, sent: Fact, fallback?: Fact): Fact {
  const item = w.actOptional(primitive('callMethod', w.boxAll([generator, generator, sent]), 'run'));
  return presentOr(w, item, () => fallback ?? w.raise(w.box(w.act(calling(endOf, w.box(generator))))));
}

const next: Intrinsic = (w, args) => {
  if (args.length === 0 || args.length > 2) return undefined;
  const [{ fact, shapes }, fallback] = args;
  const shape = knownShape(w, fact) ?? (shapes.length === 1 ? shapes[0] : 'other');
  if (typeof shape === 'string' || shape.isHeap) return undefined;
  const isPlain = shape.slots.__next__ === nativeNext && !(shape.layout.prototype instanceof Sendable);
  if (shape !== generatorType && !isPlain) return undefined;
  expect(w, fact, [shape]);
  if (!isPlain) return resume(w, fact, constantFact(None), fallback?.fact);
  const item = w.actOptional(primitive('callMethod', [w.box(fact)], 'next'));
  return presentOr(w, item, () => fallback?.fact ?? w.raise(w.box(w.act(calling(stopIteration)))));
};

const send: Intrinsic = (w, args) => {
  const shape = args.length === 2 ? knownShape(w, args[0].fact) : undefined;
  return shape === generatorType || shape === coroutineType ? resume(w, args[0].fact, args[1].fact) : undefined;
};

const isinstance: Intrinsic = (w, args, generic) =>
  args.length === 2 ? instanceTest(w, args[0].fact, args[1].fact, generic) : undefined;

/** A method's feedback leaves out the receiver, so its first operand is the key. */
const keyOf = (w: Walker, { fact }: Operand): Operand => ({ fact, shapes: w.seen.first });

const hasLayoutOf = (w: Walker, { fact }: Operand, type: PyType): boolean =>
  typeOfShape(knownShape(w, fact) ?? 'int')?.layout === type.layout;

const INTRINSICS: Readonly<Record<string, Intrinsic | undefined>> = {
  'builtins.len': len,
  'builtins.next': next,
  'generator.send': send,
  'coroutine.send': send,
  'builtins.isinstance': isinstance,
  '__builtin__.isinstance': isinstance,
  'builtins.abs': ofNumber((w, { value, isInt }) =>
    isInt.kind === 'literal' && isInt.value
      ? intFact(w, computing(Math.abs, value), 0, MAX_SAFE)
      : realFact(w, { value: computing(Math.abs, value), isInt }),
  ),
  'builtins.float': ofNumber((w, { value }) => realFact(w, { value, isInt: FALSE })),
  'builtins.int': rounding(Math.trunc),
  'builtins.min': extreme('less'),
  'builtins.max': extreme('greater'),
  'builtins.chr': character(0xd7ff),
  '__builtin__.chr': character(0xff),
  'builtins.ord': (w, args) => {
    if (args.length !== 1 || !isStr(w, args[0])) return undefined;
    expect(w, args[0].fact, ['str']);
    const text = w.box(args[0].fact);
    if (text.kind === 'literal' && (text.value as string).length === 1)
      return constantFact(unitAt(text.value as string, 0));
    w.guard(same((sizeReader('str') as (value: Expression) => Expression)(text), literal(1)));
    return intFact(w, computing(unitAt, text, literal(0)), 0, 0xffff);
  },
  'builtins.type': (w, args) => {
    if (args.length !== 1) return undefined;
    const shape = knownShape(w, args[0].fact);
    return shape === undefined ? w.value(computing(typeOf, w.box(args[0].fact))) : constantFact(typeOfShape(shape));
  },
  'builtins.super': (w, args) => {
    const start = args.length === 2 ? constantIn(args[0].fact) : undefined;
    if (!(start instanceof PyType)) return undefined;
    const self = args[1].fact;
    const known = w.known(self);
    const [shapes, isComplete] = testable(w, args[1].shapes);
    const classes = (known && plainClassesIn(known)) ?? (isComplete ? shapes : [undefined]);
    if (
      !classes.every((one) => isClass(one) && w.canAssume(one) && isSubtype(one, start) && !isSubtype(one, typeType)) ||
      w.seen.secondHas(Seen.Dict)
    )
      return undefined;
    expect(w, self, classes as PyType[]);
    const made = computing(call2, embed(superType), embed(start), w.box(self));
    return w.make(made, { shape: superType }, { maker: 'super', parts: [args[0].fact, self, constantFact(classes)] });
  },
  'math.floor': rounding(Math.floor),
  'math.ceil': rounding(Math.ceil),
  'math.fabs': ofNumber((w, { value }) => floatFact(w.name(computing(Math.abs, value)))),
  'math.sqrt': elementary(Math.sqrt),
  'math.sin': elementary(sine),
  'math.cos': elementary(cosine),
  'math.exp': elementary(exponential),
  'math.log': elementary(logarithm),
  'dict.get': (w, args) => {
    if (args.length < 2 || args.length > 3 || !hasLayoutOf(w, args[0], dictType)) return undefined;
    return presentOr(
      w,
      keyedCall(w, args[0].fact, 'get', keyOf(w, args[1]), []),
      () => args[2]?.fact ?? constantFact(None),
    );
  },
  'set.add': (w, args) => {
    if (args.length !== 2 || !hasLayoutOf(w, args[0], setType)) return undefined;
    keyedCall(w, args[0].fact, 'add', keyOf(w, args[1]), []);
    return constantFact(None);
  },
};

export function nameOf(callee: unknown): string | undefined {
  if (callee instanceof PyType) return callee.isHeap ? undefined : `${callee.module}.${callee.name}`;
  return callee instanceof NativeFunction ? `${callee.owner?.displayName ?? callee.module}.${callee.name}` : undefined;
}

export function callIntrinsic(w: Walker, target: PyObject, { args, keywords }: Call): Fact | undefined {
  const name = nameOf(target) ?? '';
  const intrinsic =
    keywords.length > 0 || w.missesAt(w.site) > 1 ? undefined : (INTRINSICS[name] ?? SOURCE_INTRINSICS[name]);
  const { first, second } = w.seen;
  const operands = args.map((fact, i) => ({ fact, shapes: i === 0 ? first : second }));
  return intrinsic?.(w, operands, () => callObject(w, constantFact(target), args, keywords));
}
