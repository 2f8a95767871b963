/**
 * Where paths meet. A value that differs between them gets new variables, which each path assigns. Its form says how
 * they hold it: the narrowest way that suits every path.
 */
import { ABSENT, array, assign, FALSE, field, TRUE } from '../../compiler/ir/build.ts';
import type { Expression, Statement } from '../../compiler/ir/nodes.ts';
import { floatType, type PyObject, type PyType } from '../../runtime/index.ts';
import { type Builder, UNDEFINED, UNREACHABLE } from './builder.ts';
import {
  boxing,
  constantIn,
  type Fact,
  intBetween,
  isSameAtom,
  type Knowledge,
  type Local,
  originOf,
  PRESENT,
  valueFact,
} from './facts.ts';
import { type State, UNKNOWN_DEPTH } from './state.ts';

export type Form =
  { readonly kind: 'value'; readonly known: Knowledge | undefined } | { readonly kind: 'float' | 'number' };

/** A path that has reached a meeting place. */
export interface Edge {
  readonly state: State;
  /** The statements that it ends with, to which its assignments are added. */
  readonly out: Statement[];
  /** What takes it there after those. */
  readonly jump: Statement | undefined;
  readonly result: Fact | undefined;
}

export type Move = readonly [target: Local, value: Expression];

const isInt = (form: Form): boolean => form.kind === 'value' && form.known?.shape === 'int';

export function formOf(b: Builder, fact: Fact, state = b.state): Form {
  if (fact.kind === 'float' || fact.kind === 'number') return { kind: fact.kind };
  const known = b.known(fact, state);
  if (known?.shape === floatType) return { kind: 'float' };
  const isFleeting = typeof known?.shape === 'object' && known.shape.isHeap && known.shape.isRestless;
  if (known === undefined || isFleeting) return { kind: 'value', known: known && PRESENT };
  const isPlain = known.isPlain === true && (known.shape as { isHeap: boolean }).isHeap;
  return { kind: 'value', known: { shape: known.shape, min: known.min, max: known.max, isPlain } };
}

export function plainClassesIn({ shape, isPlain, among }: Knowledge): readonly PyType[] | undefined {
  return among ?? (isPlain && typeof shape === 'object' && shape.isHeap ? [shape] : undefined);
}

function commonKnowledge(a: Knowledge | undefined, b: Knowledge | undefined): Knowledge | undefined {
  if (a === undefined || b === undefined) return undefined;
  if (a.shape === 'int' && b.shape === 'int')
    return intBetween(Math.min(a.min as number, b.min as number), Math.max(a.max as number, b.max as number));
  const [first, second] = [a, b].map(plainClassesIn);
  if (first !== undefined && second !== undefined && (a.shape === undefined || a.shape !== b.shape))
    return { among: [...new Set([...first, ...second])] };
  if (a.shape === b.shape) return { shape: a.shape, isPlain: a.isPlain === true && b.isPlain === true };
  const isWhole = ({ shape }: Knowledge): boolean => shape === 'int' || shape === 'big' || shape === 'integer';
  return isWhole(a) && isWhole(b) ? { shape: 'integer' } : PRESENT;
}

export function widen(a: Form, b: Form): Form {
  if (a.kind === 'value' && b.kind === 'value') {
    const known = commonKnowledge(a.known, b.known);
    return { kind: 'value', known: known?.among === undefined ? known : PRESENT };
  }
  if (a.kind === b.kind) return a;
  const [boxed] = [a, b].filter((form) => form.kind === 'value');
  return boxed === undefined || isInt(boxed) ? { kind: 'number' } : { kind: 'value', known: boxed.known && PRESENT };
}

export function covers(wide: Form, narrow: Form): boolean {
  const both = widen(wide, narrow);
  if (both.kind !== 'value' || wide.kind !== 'value') return both.kind === wide.kind;
  const [a, b] = [wide.known, both.known];
  if (a === undefined || b === undefined) return a === b;
  return a.shape === b.shape && a.min === b.min && a.max === b.max && Boolean(a.isPlain) === Boolean(b.isPlain);
}

export function variablesFor(b: Builder, form: Form): Fact {
  if (form.kind === 'value') return valueFact(b.local(form.known));
  const value = b.local();
  return form.kind === 'float' ? { kind: 'float', value } : { kind: 'number', value, isInt: b.local() };
}

/** The assignments that put a value in the variables made for it. */
export function movesInto(b: Builder, target: Fact, fact: Fact, state = b.state): Move[] {
  if (target.kind === 'source') {
    const { parts } = fact as typeof target;
    return target.parts.flatMap((part, i): Move[] => (isSameAtom(part, parts[i]) ? [] : [[part as Local, parts[i]]]));
  }
  if (target.kind === 'value' || fact.kind === 'source') return [[target.value as Local, boxing(fact)]];
  const known = b.known(fact, state);
  const unboxed = known?.unboxed ?? fact;
  const isBoxedFloat = unboxed.kind === 'value' && known?.shape === floatType;
  const raw = (unboxed as typeof fact).value;
  const moves: Move[] = [[target.value as Local, isBoxedFloat ? field(raw, 'value') : raw]];
  if (target.kind === 'float') return moves;
  return [
    ...moves,
    [target.isInt as Local, unboxed.kind === 'number' ? unboxed.isInt : known?.shape === 'int' ? TRUE : FALSE],
  ];
}

function isSameFact(a: Fact, b: Fact): boolean {
  return a === b || (a.kind === 'value' && b.kind === 'value' && isSameAtom(a.value, b.value));
}

function targetFor(b: Builder, facts: readonly Fact[], edges: readonly Edge[]): Fact {
  const [first] = facts;
  if (first.kind === 'source' && facts.every((fact) => fact.kind === 'source' && fact.layout === first.layout)) {
    const differs = (part: Expression, i: number): boolean =>
      facts.some((fact) => !isSameAtom((fact as typeof first).parts[i], part));
    return { ...first, parts: first.parts.map((part, i) => (differs(part, i) ? b.local(PRESENT) : part)) };
  }
  const form = facts.map((fact, i) => formOf(b, fact, edges[i].state)).reduce(widen);
  const objects = facts
    .map(constantIn)
    .filter((value): value is PyObject => typeof value === 'object' && value !== null);
  if (form.kind !== 'value' || form.known === undefined || objects.length === 0) return variablesFor(b, form);
  const oneOf = { objects: [...new Set(objects)], isComplete: objects.length === facts.length };
  return valueFact(b.local({ ...form.known, oneOf }));
}

/** Tuples of one size that were made on each path meet item by item too. If only the items are used, no tuple is made. */
function joinOrigins(b: Builder, target: Local, facts: readonly Fact[], edges: readonly Edge[]): void {
  const origins = facts.map((fact) => originOf(fact));
  const [first] = origins;
  if (first === undefined || !JOINABLE.includes(first.maker)) return;
  if (!origins.every((origin) => origin?.maker === first.maker && origin.parts.length === first.parts.length)) return;
  const parts = first.parts.map(
    (_, i) => joinFacts(b, edges, (edge) => origins[edges.indexOf(edge)]?.parts[i]) as Fact,
  );
  target.origin = { maker: first.maker, parts };
  // No Python code sees an array, so an exit may make a new one.
  if (first.maker === 'array') target.recipe = array(parts.map(boxing));
}

const JOINABLE = ['tuple', 'array'];

function joinFacts(b: Builder, edges: readonly Edge[], pick: (edge: Edge) => Fact | undefined): Fact | undefined {
  const first = pick(edges[0]);
  if (edges.every((edge) => pick(edge) === first)) return first;
  const facts = edges.map((edge) => pick(edge) ?? UNDEFINED);
  if (facts.every((fact) => isSameFact(fact, facts[0]))) return facts[0];
  const target = targetFor(b, facts, edges);
  if (target.kind === 'value') joinOrigins(b, target.value as Local, facts, edges);
  for (const [i, { out, state }] of edges.entries())
    for (const [local, value] of movesInto(b, target, facts[i], state)) out.push(assign(local, value));
  return target;
}

function intersect<Key, Entry>(
  maps: readonly ReadonlyMap<Key, Entry>[],
  common: (a: Entry, b: Entry) => Entry | undefined,
): ReadonlyMap<Key, Entry> {
  return maps.reduce((a, b) => {
    if (a === b || a.size === 0) return a;
    const kept = new Map<Key, Entry>();
    for (const [key, entry] of a) {
      const other = b.get(key);
      const both = other === undefined || other === entry ? other : common(entry, other);
      if (both !== undefined) kept.set(key, both);
    }
    return kept;
  });
}

/** Goes on from where the edges meet, and gives their result. Only the variables that are live there are kept. */
export function join(b: Builder, edges: readonly Edge[], isLive: (ordinal: number) => boolean): Fact | undefined {
  if (edges.length === 0) throw UNREACHABLE;
  const { out } = b;
  const states = edges.map(({ state }) => state);
  const [first] = states;
  let { result } = edges[0];
  let joined = first;
  if (edges.length > 1) {
    joined = first.copy();
    // A frame object may have replaced a pushed frame's entry, so no later code may push that frame again.
    joined.pushed = Math.max(...states.map(({ pushed }) => pushed));
    for (const edge of edges) {
      [b.out, b.state] = [edge.out, edge.state];
      b.push(joined.pushed);
    }
    const count = Math.max(...states.map(({ variables }) => variables.length));
    for (let i = 0; i < count; i++)
      joined.variables[i] = isLive(i) ? joinFacts(b, edges, ({ state }) => state.variables[i]) : undefined;
    result = joinFacts(b, edges, (edge) => edge.result);
    joined.receiver = states.some(({ receiver }) => receiver === undefined)
      ? undefined
      : joinFacts(b, edges, ({ state }) => state.receiver);
    joined.lasting = intersect(
      states.map(({ lasting }) => lasting),
      commonKnowledge,
    );
    joined.passing = intersect(
      states.map(({ passing }) => passing),
      commonKnowledge,
    );
    joined.cells = intersect(
      states.map(({ cells }) => cells),
      () => undefined,
    );
    joined.loaded = intersect(
      states.map(({ loaded }) => loaded),
      () => undefined,
    );
    for (const state of states) {
      joined.isStale ||= state.isStale;
      joined.effects = Math.max(joined.effects, state.effects);
      joined.conditions = Math.min(joined.conditions, state.conditions);
      if (state.depth !== joined.depth) joined.depth = UNKNOWN_DEPTH;
      if (state.site !== joined.site) joined.site = undefined;
      if (state.checkpoint !== joined.checkpoint) joined.checkpoint = undefined;
    }
  }
  for (const edge of edges) if (edge.jump !== undefined) edge.out.push(edge.jump);
  [b.out, b.state] = [out, joined];
  return result;
}

/** Emits code into `out`, starting from `state`. Gives its edge, unless it never reaches its end. */
export function follow(b: Builder, state: State, out: Statement[], emit: () => Fact | undefined): Edge[] {
  const { out: outer, frame, site } = b;
  const { point, effectsBefore } = frame;
  [b.out, b.state] = [out, state];
  try {
    const result = emit();
    return [{ state: b.state, out, jump: undefined, result }];
  } catch (thrown) {
    if (thrown !== UNREACHABLE) throw thrown;
    return [];
  } finally {
    [b.out, b.frame, b.site] = [outer, frame, site];
    Object.assign(frame, { point, effectsBefore });
  }
}

export type Case = readonly [test: Expression, emit: () => Fact];

/** Emits the first case whose test passes. Without `otherwise`, the last test is a guard. */
export function cases(b: Builder, list: readonly Case[], otherwise?: () => Fact): Fact {
  const open = list.filter(([test]) => test.kind !== 'literal' || test.value);
  const edges: Edge[] = [];
  const { conditions } = b.state;
  const emitFrom = (index: number): Fact => {
    if (index === open.length) return otherwise === undefined ? b.leave() : otherwise();
    const [test, emit] = open[index];
    if (test.kind === 'literal') return emit();
    if (index === open.length - 1 && otherwise === undefined) {
      b.guard(test);
      return emit();
    }
    const { state } = b;
    state.conditions++;
    const branch = { kind: 'if' as const, test, whenTrue: [], whenFalse: [] };
    b.emit(branch);
    edges.push(...follow(b, state.copy(), branch.whenTrue, emit));
    edges.push(
      ...follow(b, state, branch.whenFalse, () => emitFrom(index + 1)).filter(({ result }) => result !== BRANCHED),
    );
    return BRANCHED;
  };
  const direct = emitFrom(0);
  if (direct !== BRANCHED) return direct;
  const result = join(b, edges, () => true) as Fact;
  b.state.conditions = conditions;
  return result;
}

const BRANCHED = valueFact(ABSENT);
