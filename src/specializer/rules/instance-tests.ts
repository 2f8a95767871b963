/** `isinstance` and class patterns, answered from the types that a site has seen. */
import { differs, literal } from '../../compiler/ir/build.ts';
import type { Helper } from '../../compiler/ir/nodes.ts';
import {
  isSubtype,
  listType,
  mayDisguise,
  PyTuple,
  PyType,
  Seen,
  TypeFlag,
  tupleType,
  typeType,
} from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import {
  BOOL,
  constantFact,
  constantIn,
  type Fact,
  type KnownShape,
  PRESENT,
  typeOfShape,
  valueFact,
} from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { askTable, dialectOf, isCrowded, readPlan } from './attributes.ts';
import { sizeReader } from './comparisons.ts';
import { arrayOf } from './items.ts';
import { tupleParts } from './keys.ts';
import { lengthFact } from './sequences.ts';
import {
  anyOf,
  dispatch,
  knownShape,
  learnShapes,
  type Plan,
  type Rule,
  shapeTest,
  testable,
  viaHelper,
} from './shapes.ts';

/** Gives undefined if only running `isinstance` can tell. */
function isInstanceShape(shape: KnownShape, classes: readonly PyType[]): boolean | undefined {
  const type = typeOfShape(shape) as PyType;
  for (const cls of classes) {
    if (type === cls) return true;
    if (cls.type !== typeType) return undefined;
    if (isSubtype(type, cls)) return true;
    if (typeof shape !== 'string' && mayDisguise(type)) return undefined;
  }
  return false;
}

export function instanceTest(w: Walker, subject: Fact, wanted: Fact, generic: () => Fact): Fact | undefined {
  const { seen } = w;
  const classes = (tupleParts(wanted) ?? [wanted]).map(constantIn);
  if (!classes.every((cls) => cls instanceof PyType)) return undefined;
  const dialect = dialectOf(w);
  const answerFor = (shape: KnownShape): boolean | undefined => {
    const isOwned =
      dialect !== undefined &&
      [shape, ...classes].some((one) => one === 'big' || (typeof one !== 'string' && dialect.ownsType(one)));
    return isOwned ? undefined : isInstanceShape(shape, classes);
  };
  const known = knownShape(w, subject);
  if (known !== undefined) return answerFor(known) === undefined ? undefined : constantFact(answerFor(known));
  const [shapes, isComplete] = testable(w, seen.first);
  if (isCrowded(w, subject)) {
    const answer = askTable(w, subject, answerFor);
    const use = (): Fact => {
      w.learn(valueFact(answer), BOOL);
      return valueFact(answer);
    };
    return cases(w, [[differs(answer, literal(undefined)), use]], generic);
  }
  const hasDict = seen.has(Seen.Dict);
  if (!isComplete || shapes.some((shape) => answerFor(shape) === undefined)) {
    const plan = (shape: KnownShape): Plan | undefined => {
      const answer = answerFor(shape);
      return answer === undefined ? undefined : { key: answer, emit: () => constantFact(answer) };
    };
    return dispatch(w, subject, { shapes: seen.first, hasDict, plan, generic });
  }
  const groups = [false, true].map((answer) => shapes.filter((shape) => answerFor(shape) === answer));
  const [isNo, isYes] = groups.map((group) => anyOf(group.map((shape) => shapeTest(w, subject, shape, hasDict))));
  const { effects } = w.state;
  const learn = (outcome: boolean): void => {
    if (w.state.effects === effects && groups[Number(outcome)].length > 0)
      learnShapes(w, subject, groups[Number(outcome)], hasDict);
  };
  if (groups.some((group) => group.length === 0)) {
    const answer = groups[1].length > 0;
    w.guard(answer ? isYes : isNo);
    learn(answer);
    return constantFact(answer);
  }
  const answer = w.test(isYes, learn);
  w.guard(anyOf([w.box(answer), isNo]));
  return answer;
}

/** The attribute for each sub-pattern, with null for the subject itself. Gives undefined for a faulty pattern. */
function attributeNames(
  type: PyType,
  positionalCount: number,
  keywords: readonly string[],
): (string | null)[] | undefined {
  const declared = type.lookup('__match_args__');
  if (positionalCount > 0 && declared === undefined)
    return positionalCount === 1 && type.flags & TypeFlag.MatchesSelf ? [null, ...keywords] : undefined;
  const isUsable = declared instanceof PyTuple && declared.type === tupleType && declared.size >= positionalCount;
  if (positionalCount > 0 && !isUsable) return undefined;
  const names = [...(isUsable ? declared.view().slice(0, positionalCount) : []), ...keywords];
  return names.every((name) => typeof name === 'string') && new Set(names).size === names.length ? names : undefined;
}

const matchClass: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [subject] = facts;
  const [, type, count, keywords] = facts.map(constantIn);
  if (!(type instanceof PyType) || type.type !== typeType || !w.canAssume(type)) return undefined;
  const names = attributeNames(type, count as number, (keywords as string[] | undefined) ?? []);
  if (names === undefined) return undefined;
  w.assumeType(type);
  const generic = (): Fact => viaHelper(w, operation, facts);
  const plan = (shape: KnownShape, isPlain: boolean): Plan | undefined => {
    const answer = isInstanceShape(shape, [type]);
    if (answer !== true) return answer === false ? { key: false, emit: () => UNDEFINED } : undefined;
    // Only fields are read here, because they run no code. A missing one fails a guard.
    const reads = names.map((name) =>
      name === null ? { key: '', emit: () => subject } : readPlan(w, subject, shape, isPlain, name, () => w.leave()),
    );
    if (!reads.every((read) => typeof read?.key === 'string')) return undefined;
    return {
      key: reads.map((read) => read?.key).join(),
      emit: () =>
        arrayOf(
          w,
          reads.map((read) => (read as Plan).emit()),
        ),
    };
  };
  return dispatch(w, subject, { shapes: seen.first, hasDict: seen.has(Seen.Dict), plan, generic });
};

const sequenceLength: Rule = (w, facts, operation) => {
  const [subject] = facts;
  const parts = tupleParts(subject);
  if (parts !== undefined) return constantFact(parts.length);
  const plan = (shape: KnownShape): Plan | undefined => {
    if (typeof shape === 'string' || (!shape.isHeap && (shape.flags & TypeFlag.Sequence) === 0))
      return { key: -1, emit: () => constantFact(-1) };
    const size = shape === listType || shape === tupleType ? sizeReader(shape) : undefined;
    return size && { emit: () => lengthFact(w, size(w.box(subject))) };
  };
  return dispatch(w, subject, {
    shapes: w.seen.first,
    hasDict: w.seen.has(Seen.Dict),
    plan,
    generic: () => viaHelper(w, operation, facts, PRESENT),
  });
};

export const PATTERN_RULES: Partial<Record<Helper, Rule>> = { matchClass, sequenceLength };
