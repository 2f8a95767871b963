/** Choosing code by the shape of a value: from what is known, or else from feedback and behind a test. */

import { field, literal, primitive, same, TRUE } from '../../compiler/ir/build.ts';
import type { Expression, Operation } from '../../compiler/ir/nodes.ts';
import { MAX_OBSERVED, None, noneType, type PyType, type Shape } from '../../runtime/index.ts';
import { ANY_INT, calling, embed, type Fact, type Knowledge, type KnownShape } from '../inference/facts.ts';
import { type Case, cases, plainClassesIn } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';

/** Gives undefined to leave the operation to its helper. It may have emitted guards by then, but nothing with an effect. */
export type Rule = (w: Walker, operands: Fact[], operation: Operation) => Fact | undefined;

/** What to do for one shape. Shapes whose plans have the same key share their code. */
export interface Plan {
  readonly key?: unknown;
  emit(): Fact;
}

/** With more branches than this, the tests cost more than the helper behind them. */
const MAX_BRANCHES = 8;
const JS_TYPES = { int: 'number', big: 'bigint', str: 'string', bool: 'boolean' } as const;

export const isClass = (shape: Shape | KnownShape | undefined): shape is PyType =>
  typeof shape === 'object' && shape.isHeap;
export const isType = (value: Expression, name: string): Expression => primitive('isType', [value], name);

export function anyOf(tests: readonly Expression[]): Expression {
  const open = tests.filter((test) => test.kind !== 'literal' || test.value);
  if (open.some((test) => test.kind === 'literal')) return TRUE;
  return open.length === 1 ? open[0] : open.length === 0 ? literal(false) : primitive('or', open);
}

export function allOf(tests: readonly Expression[]): Expression {
  const open = tests.filter((test) => test.kind !== 'literal' || !test.value);
  if (open.some((test) => test.kind === 'literal')) return literal(false);
  return open.length === 1 ? open[0] : open.length === 0 ? TRUE : primitive('and', open);
}

/** The distinct shapes that can be tested for, and whether those are all that came. */
export function testable(w: Walker, shapes: readonly Shape[]): [shapes: KnownShape[], isComplete: boolean] {
  const usable = shapes.filter((shape) => shape !== 'other' && (!isClass(shape) || w.canAssume(shape)));
  const distinct = new Set(usable.map((shape) => (shape === 'wide' ? 'int' : (shape as KnownShape))));
  return [[...distinct], usable.length === shapes.length && shapes.length < MAX_OBSERVED && shapes.length > 0];
}

/** Unless `hasDict`, the test for a class also shows that the instance keeps its attributes in JS properties. */
export function shapeTest(w: Walker, fact: Fact, shape: KnownShape, hasDict = false): Expression {
  const known = w.known(fact);
  if (isClass(shape)) w.assumeType(shape);
  if (known?.shape !== undefined && known.shape !== 'integer' && shape !== 'integer')
    return literal(known.shape === shape);
  const value = w.box(fact);
  if (shape === 'integer') return anyOf([isType(value, 'number'), isType(value, 'bigint')]);
  if (typeof shape === 'string') return isType(value, JS_TYPES[shape]);
  if (shape === noneType) return same(value, embed(None));
  if (!shape.isHeap || hasDict) return same(field(value, 'type'), embed(shape));
  return same(w.box(w.load(`${w.idOf(value)}.tag`, () => w.value(field(value, 'tag')))), literal(shape.version));
}

/** Notes that the test for one of these shapes has passed. */
export function learnShapes(w: Walker, fact: Fact, shapes: readonly KnownShape[], hasDict = false): void {
  const [shape] = shapes;
  const isLasting = !shapes.some((one) => isClass(one) && one.isRestless);
  if (shapes.includes(w.known(fact)?.shape as KnownShape)) return;
  if (shapes.length === 1)
    w.learn(fact, shape === 'int' ? ANY_INT : { shape, isPlain: isClass(shape) && !hasDict }, isLasting);
  else if (!hasDict && shapes.every(isClass)) w.learn(fact, { among: shapes }, isLasting);
}

export function expect(w: Walker, fact: Fact, shapes: readonly KnownShape[], hasDict = false): void {
  const known = w.known(fact);
  const classes = known && plainClassesIn(known);
  if (classes?.every((type) => shapes.includes(type))) {
    for (const type of classes) w.assumeType(type);
    return;
  }
  const test = anyOf(shapes.map((shape) => shapeTest(w, fact, shape, hasDict)));
  if (test.kind !== 'literal' && !shapes.some((shape) => isClass(shape) && shape.isRestless))
    w.offerGuard?.(fact, (earlier) => expect(w, earlier, shapes, hasDict));
  w.guard(test);
  learnShapes(w, fact, shapes, hasDict);
}

/** What is known of the shape, if its class can be relied on. */
export function knownShape(w: Walker, fact: Fact): KnownShape | undefined {
  const shape = w.known(fact)?.shape;
  if (!isClass(shape)) return shape === 'integer' ? undefined : shape;
  if (!w.canAssume(shape)) return undefined;
  w.assumeType(shape);
  return shape;
}

export interface Choice {
  readonly shapes: readonly Shape[];
  readonly hasDict?: boolean;
  plan(shape: KnownShape, isPlain: boolean): Plan | undefined;
  /** Whether a choice between plans should also serve shapes that have not come yet. */
  readonly isOpen?: boolean;
  /** For the shapes that have no plan. */
  generic(): Fact;
}

function grouped(
  shapes: readonly KnownShape[],
  plan: (shape: KnownShape) => Plan | undefined,
): [Map<unknown, [Plan, KnownShape[]]>, boolean] {
  const groups = new Map<unknown, [Plan, KnownShape[]]>();
  let isCovered = true;
  for (const shape of shapes) {
    const made = plan(shape);
    if (made === undefined) isCovered = false;
    else if (made.key !== undefined && groups.has(made.key)) groups.get(made.key)?.[1].push(shape);
    else groups.set(made.key ?? made, [made, [shape]]);
  }
  return [groups, isCovered];
}

/** Gives undefined if no shape has a plan. */
export function dispatch(
  w: Walker,
  fact: Fact,
  { shapes, hasDict = false, isOpen, plan, generic }: Choice,
): Fact | undefined {
  const known: Knowledge | undefined = w.known(fact);
  const shape = knownShape(w, fact);
  if (shape !== undefined) return plan(shape, known?.isPlain === true)?.emit();
  if (known?.among?.every((type) => w.canAssume(type))) {
    const [groups, isCovered] = grouped(known.among, (one) => plan(one, true));
    if (isCovered && groups.size === 1) {
      for (const type of known.among) w.assumeType(type);
      return [...groups.values()][0][0].emit();
    }
  }
  const [candidates, isComplete] = testable(w, shapes);
  const [groups, isCovered] = grouped(candidates, (one) => plan(one, isClass(one) && !hasDict));
  if (groups.size === 0 || groups.size > MAX_BRANCHES) return undefined;
  const isForeseen = isComplete && isCovered;
  if (isForeseen && groups.size === 1) {
    expect(w, fact, candidates, hasDict);
    return [...groups.values()][0][0].emit();
  }
  const branches = Array.from(groups.values(), ([made, members]): Case => {
    const emit = (): Fact => {
      learnShapes(w, fact, members, hasDict);
      return made.emit();
    };
    return [anyOf(members.map((member) => shapeTest(w, fact, member, hasDict))), emit];
  });
  return cases(w, branches, isForeseen && !isOpen ? undefined : generic);
}

/** Calls the operation's own helper, as the first tier does, but asks for no feedback. */
export function viaHelper(w: Walker, operation: Operation, operands: readonly Fact[], known?: Knowledge): Fact {
  const call = helperCall(w, operation, operands, false);
  // Some helpers mark their site only when they have to.
  w.showFrames(operation.site);
  const result = w.actAsShown(call, known);
  w.state.site = undefined;
  return result;
}

/** An inlined frame may be in another dialect, and so have helpers of its own. */
export function helperCall(
  w: Walker,
  { name, site }: Operation,
  operands: readonly Fact[],
  isWatched: boolean,
): Expression {
  const last = site === undefined ? [] : [literal(isWatched ? site : ~site)];
  return calling(w.frame.source.helpers[name], ...w.boxAll(operands), ...last);
}
