/** Operators and truth tests on objects: the special method of each type that was seen is called directly. */

import { isRich } from '../compiler/baseline.ts';
import { type BinaryTerm, type CompareTerm, stable, type Term, type UnaryTerm } from '../compiler/terms.ts';
import { strType } from '../runtime/core/index.ts';
import {
  afterDecline,
  type BinaryOperation,
  compareReflected,
  compareTuples,
  isSubtype,
  NotImplemented,
  noneType,
  type Observation,
  Op,
  type PyType,
  type Shape,
  type SlotName,
  tupleType,
} from '../runtime/index.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import type { Backend } from './backend.ts';
import { lengthField } from './intrinsics.ts';
import { slotCase } from './items.ts';
import {
  allOf,
  type Case,
  casesFor,
  choose,
  dotted,
  isComplete,
  isOnly,
  shapesTest,
  shapeTest,
  typeOfShape,
} from './shapes.ts';

const OPERATIONS: Readonly<Record<BinaryOperator, keyof typeof Op>> = {
  Add: 'add',
  Sub: 'sub',
  Mult: 'mul',
  MatMult: 'matmul',
  Div: 'truediv',
  Mod: 'mod',
  Pow: 'pow',
  LShift: 'lshift',
  RShift: 'rshift',
  BitOr: 'or',
  BitXor: 'xor',
  BitAnd: 'and',
  FloorDiv: 'floordiv',
};
const COMPARISONS = {
  Eq: '__eq__',
  NotEq: '__ne__',
  Lt: '__lt__',
  LtE: '__le__',
  Gt: '__gt__',
  GtE: '__ge__',
} as const;
const UNARY = { Invert: '__invert__', UAdd: '__pos__', USub: '__neg__' } as const;

/** Tries the left operand's method. `rest` is what happens if that is missing or declines. */
function forwardCase(
  b: Backend,
  shape: Shape,
  seen: Observation,
  name: SlotName,
  args: string[],
  site: number,
  rest: string,
): Case | undefined {
  const type = typeOfShape(shape);
  // A subclass on the right would go first.
  const goesSecond = (other: Shape): boolean =>
    typeOfShape(other) === type || !isSubtype(typeOfShape(other) as PyType, type as PyType);
  if (type === undefined || !isComplete(seen.second) || !seen.second.every(goesSecond)) return undefined;
  const isRightKnown = shapesTest(b, args[1], seen.second, seen);
  const called = slotCase(b, shape, seen, name, args, site);
  if (called === undefined)
    return [allOf([shapeTest(b, args[0], shape, seen), isRightKnown]), `(${b.mark(site)},${rest})`];
  const result = b.c.temp();
  return [
    allOf([called[0], isRightKnown]),
    `((${result}=${called[1]})!==${b.embed(NotImplemented)}?${result}:${rest})`,
  ];
}

function binaryCase(
  b: Backend,
  term: BinaryTerm | CompareTerm,
  shape: Shape,
  seen: Observation,
  args: string[],
): Case | undefined {
  if (term.op === 'binary') {
    const op: BinaryOperation = Op[OPERATIONS[term.operator]];
    if (b.dialect?.ownsOperator(op.symbol, typeOfShape(shape) ?? strType)) return undefined;
    if (term.inPlace && typeOfShape(shape)?.slots[op.inPlace] !== undefined) return undefined;
    return forwardCase(
      b,
      shape,
      seen,
      op.forward,
      args,
      term.site,
      b.run(afterDecline, b.embed(op), ...args, `${term.inPlace}`),
    );
  }
  if (isRich(term.operator)) {
    const name = COMPARISONS[term.operator];
    if (shape === tupleType && isOnly(seen.second, tupleType)) {
      const tests = args.map((arg) => shapeTest(b, arg, shape, seen));
      return [allOf(tests), `(${b.mark(term.site)},${b.run(compareTuples, ...args, `"${name}"`)})`];
    }
    return forwardCase(b, shape, seen, name, args, term.site, b.run(compareReflected, ...args, `"${name}"`));
  }
  const called = slotCase(b, shape, seen, '__contains__', [args[1], args[0]], term.site, false);
  return called && [called[0], term.operator === 'In' ? called[1] : `!${called[1]}`];
}

export function operate(b: Backend, term: BinaryTerm | UnaryTerm | CompareTerm): string {
  const seen = b.seen(term.site);
  if (seen === undefined) return b.generic(term);
  const setup: string[] = [];
  if (term.op === 'unary') {
    const operand = b.operand(term.operand, setup);
    const [cases, site] = casesFor(seen.first, term.site, (shape) =>
      slotCase(b, shape, seen, UNARY[term.operator], [operand], term.site),
    );
    return choose(setup, cases, b.generic({ ...term, operand: stable(operand), site }));
  }
  const args = [b.operand(term.left, setup), b.operand(term.right, setup)];
  const isSearch = term.operator === 'In' || term.operator === 'NotIn';
  const [cases, site] = casesFor(isSearch ? seen.second : seen.first, term.site, (shape) =>
    binaryCase(b, term, shape, seen, args),
  );
  return choose(setup, cases, b.generic({ ...term, left: stable(args[0]), right: stable(args[1]), site }));
}

export function truthOf(b: Backend, term: Term, site: number): string {
  const seen = b.seen(site) as Observation;
  const setup: string[] = [];
  const value = dotted(b.operand(term, setup));
  const [cases, slowSite] = casesFor(seen?.first ?? [], site, (shape): Case | undefined => {
    if (shape === 'other') return undefined;
    const test = shapeTest(b, value, shape, seen);
    if (typeof shape === 'string') return [test, shape === 'bool' ? value : `!!${value}`];
    if (shape === noneType) return [test, 'false'];
    const length = lengthField(shape);
    if (length !== undefined) return [test, `${value}.${length}!==0`];
    if (shape.slots.__bool__ !== undefined) return slotCase(b, shape, seen, '__bool__', [value], site, false);
    const sized = slotCase(b, shape, seen, '__len__', [value], site, false);
    return sized === undefined ? [test, 'true'] : [sized[0], `${sized[1]}!==0`];
  });
  return choose(setup, cases, b.c.call('truth', value, slowSite));
}
