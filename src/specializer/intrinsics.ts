/** Rules for calls to the built-in functions that take a few instructions. */
import type { CallTerm, Term } from '../compiler/terms.ts';
import {
  AnySet,
  MAX_BYTES,
  NativeFunction,
  type Observation,
  PyDict,
  PyList,
  type PyObject,
  PyTuple,
  PyType,
  type Shape,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { instanceTests, suitsTable, tabledAnswer } from './patterns.ts';
import { isIndex, isOnly, numberKind, shapeTest } from './shapes.ts';
import { boolFact, type Fact, intFact, MAX_SAFE, type Rule, type Tree } from './tree.ts';

type Intrinsic = (args: readonly Term[], seen: Observation, b: Backend) => Rule | undefined;

const isReal = (shapes: readonly Shape[]): boolean =>
  !shapes.includes('bool') && (numberKind(shapes) ?? 'integer') !== 'integer';

/** Where a built-in container keeps its length. */
export function lengthField(shape: Shape): string | undefined {
  if (typeof shape === 'string') return shape === 'str' ? 'length' : undefined;
  if (shape.isHeap) return undefined;
  if (shape.layout === PyList || shape.layout === PyTuple) return 'size';
  return shape.layout === PyDict || shape.layout.prototype instanceof AnySet ? 'size' : undefined;
}

function ofNumber(apply: (tree: Tree, operand: Fact) => Fact): Intrinsic {
  return (args, { first }) =>
    args.length === 1 && isReal(first) ? (tree) => apply(tree, tree.number(args[0], first)) : undefined;
}

/** A NaN fails the bounds too. */
const rounding = (method: string): Intrinsic =>
  ofNumber((tree, x) => (x.kind === 'int' ? x : tree.bounded(`(Math.${method}(${x.code})+0)`, -Infinity, Infinity)));

function extreme(symbol: '<' | '>'): Intrinsic {
  return (args, { first, second }) => {
    if (args.length < 2 || args.length > 4 || !isReal(first) || !isReal(second)) return undefined;
    const isIntOf = (fact: Fact): string => fact.isInt ?? `${fact.kind === 'int'}`;
    return (tree) => {
      const facts = args.map((arg, i) => {
        // The builtin would give a bool back as it is.
        if (arg.op === 'compare' || (arg.op === 'constant' && arg.value.type === 'bool')) tree.require('false');
        const fact = tree.checked(tree.number(arg, i === 0 ? first : second));
        return { ...fact, code: tree.name(fact.code) };
      });
      return facts.reduce((best, next): Fact => {
        const wins = `${next.code}${symbol}${best.code}`;
        const code = tree.name(`${wins}?${next.code}:${best.code}`);
        if (best.kind === next.kind && best.kind !== 'number') return { kind: best.kind, code };
        return { kind: 'number', code, isInt: tree.name(`${wins}?${isIntOf(next)}:${isIntOf(best)}`) };
      });
    };
  };
}

function character(highest: number): Intrinsic {
  return (args, { first }) => {
    if (args.length !== 1 || !isIndex(first)) return undefined;
    return (tree) => ({ kind: 'str', code: `String.fromCharCode(${tree.within(tree.int(args[0]), 0, highest).code})` });
  };
}

const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  'builtins.len': (args, seen, b) => {
    const field = args.length === 1 && seen.first.length === 1 ? lengthField(seen.first[0]) : undefined;
    if (field === undefined) return undefined;
    return (tree) => {
      const value = tree.value(args[0]);
      tree.require(shapeTest(b, value, seen.first[0], seen));
      return intFact(`${value}.${field}`, 0, MAX_BYTES);
    };
  },
  'builtins.abs': ofNumber((_, x) => ({ ...x, code: `Math.abs(${x.code})`, min: 0, max: MAX_SAFE })),
  'builtins.float': ofNumber((_, { code, isUnchecked }) => ({ kind: 'float', code, isUnchecked })),
  'builtins.int': rounding('trunc'),
  'builtins.min': extreme('<'),
  'builtins.max': extreme('>'),
  'builtins.ord': (args, { first }) => {
    if (args.length !== 1 || !isOnly(first, 'str')) return undefined;
    return (tree) => {
      const text = tree.name(tree.str(args[0]));
      tree.require(`${text}.length===1`);
      return intFact(`${text}.charCodeAt(0)`, 0, 0xffff);
    };
  },
  'builtins.chr': character(0xd7ff),
  '__builtin__.chr': character(0xff),
  '__builtin__.isinstance': (args, seen, b) => INTRINSICS['builtins.isinstance'](args, seen, b),
  'builtins.isinstance': (args, seen, b) => {
    if (args.length !== 2) return undefined;
    const names = args[1].op === 'tuple' ? args[1].items : [args[1]];
    const classes = names.map((name) => (name.op === 'global' ? b.routine.linkage.cell(name.name).v : undefined));
    if (!classes.every((cls) => cls instanceof PyType)) return undefined;
    const { dialect } = b;
    const isOwned = (shape: Shape): boolean =>
      typeof shape === 'string' ? shape === 'big' : dialect?.ownsType(shape) === true;
    if (dialect !== undefined && [...seen.first, ...classes].some(isOwned)) return undefined;
    const requireClasses = (tree: Tree): void =>
      tree.require(...names.map((name, i) => `${tree.value(name)}===${b.embed(classes[i])}`));
    if (suitsTable(b, classes, seen)) {
      return (tree) => {
        const answer = tabledAnswer(b, classes, tree.value(args[0]));
        requireClasses(tree);
        return boolFact(tree.present(answer));
      };
    }
    const tests = instanceTests(b, classes, seen);
    if (tests === undefined) return undefined;
    return (tree) => {
      const [isYes, isNo] = tests(tree.value(args[0]));
      requireClasses(tree);
      const answer = tree.name(isYes);
      tree.require(`(${answer}||${isNo})`);
      return boolFact(answer);
    };
  },
  'math.floor': rounding('floor'),
  'math.ceil': rounding('ceil'),
  'math.fabs': ofNumber((_, { code, isUnchecked }) => ({ kind: 'float', code: `Math.abs(${code})`, isUnchecked })),
  'math.sqrt': ofNumber((_, { code }) => ({ kind: 'float', code: `Math.sqrt(${code})`, isUnchecked: true })),
};

export function nameOf(callee: PyObject): string | undefined {
  if (callee instanceof PyType) return callee.isHeap ? undefined : `${callee.module}.${callee.name}`;
  return callee instanceof NativeFunction && callee.owner === undefined ? `${callee.module}.${callee.name}` : undefined;
}

export function intrinsicRule(b: Backend, { callee, args, keywords, site }: CallTerm): Rule | undefined {
  const seen = b.seen(site);
  if (seen?.targets.length !== 1 || keywords.length > 0 || callee.op === 'super') return undefined;
  const [target] = seen.targets;
  const rule = INTRINSICS[nameOf(target) ?? '']?.(args, seen, b);
  if (rule === undefined) return undefined;
  return (tree) => {
    tree.require(`${tree.value(callee)}===${b.embed(target)}`);
    return rule(tree);
  };
}
