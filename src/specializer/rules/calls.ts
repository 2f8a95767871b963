/** Calls: finding out what the callee is, from the facts or from feedback, and sending the call to the file for its kind. */
import { differs, element, field, literal, same, TRUE } from '../../compiler/ir/build.ts';
import type { Expression, Helper } from '../../compiler/ir/nodes.ts';
import {
  dictType,
  functionType,
  isSubtype,
  listType,
  NativeFunction,
  None,
  PyFunction,
  PyMethod,
  PyObject,
  PyType,
  type Routine,
  Seen,
  SiteFlag,
  type Spread,
} from '../../runtime/index.ts';
import { constantFact, constantIn, embed, type Fact, isConstant, originOf, PRESENT } from '../inference/facts.ts';
import { type Case, cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { dialectOf } from './attributes.ts';
import { construct } from './construction.ts';
import { callFused } from './fusion.ts';
import { callIntrinsic } from './intrinsics.ts';
import { itemsOf } from './items.ts';
import { tupleParts } from './keys.ts';
import { callNative, callObject } from './native-calls.ts';
import { planCall } from './python-calls.ts';
import { allOf, dispatch, isClass, isType, type Plan, type Rule, shapeTest, viaHelper } from './shapes.ts';

/** With more callees than this, testing for each costs more than it saves. */
const MAX_CALLEES = 4;

export interface Call {
  readonly args: readonly Fact[];
  readonly keywords: readonly string[];
}

const withReceiver = (self: Fact, { args, keywords }: Call): Call => ({ args: [self, ...args], keywords });

function callFunction(w: Walker, sample: PyFunction, callee: Fact, { args, keywords }: Call): Fact {
  return (
    planCall(w, sample, callee, args, keywords, true)?.() ??
    callObject(w, callee, args, keywords, (w.site as number) | SiteFlag.Direct)
  );
}

/** An instance with `__call__`, or in Python 2 a method that was read from its class. */
function callOther(w: Walker, target: PyObject, call: Call): Fact | undefined {
  const [owner, forwarded] = (call.args.length > call.keywords.length && dialectOf(w)?.forwarding(target)) || [];
  if (owner !== undefined) {
    const plan = (shape: unknown): Plan | undefined =>
      shape instanceof PyType && isSubtype(shape, owner)
        ? { key: owner, emit: () => callConstant(w, forwarded as PyObject, call) }
        : undefined;
    const generic = (): Fact => callObject(w, constantFact(target), call.args, call.keywords);
    return dispatch(w, call.args[0], { shapes: w.seen.first, hasDict: w.seen.has(Seen.Dict), plan, generic });
  }
  const { type } = target;
  const method =
    isClass(type) && !type.isRestless && w.canAssume(type) && !(target instanceof PyType)
      ? type.lookup('__call__')
      : undefined;
  if (!(method instanceof PyFunction)) return undefined;
  w.assumeType(type);
  return planCall(w, method, constantFact(method), [constantFact(target), ...call.args], call.keywords)?.();
}

export function callConstant(w: Walker, target: PyObject, call: Call): Fact {
  const { args, keywords } = call;
  if (target instanceof PyFunction) return callFunction(w, target, constantFact(target), call);
  if (target instanceof PyMethod && target.callable instanceof PyObject && target.call === PyMethod.prototype.call)
    return callConstant(w, target.callable, withReceiver(constantFact(target.self), call));
  const special = callFused(w, target, call) ?? callIntrinsic(w, target, call);
  if (special !== undefined) return special;
  if (target instanceof NativeFunction) return callNative(w, target, args, keywords);
  const made = target instanceof PyType ? construct(w, target, args, keywords) : callOther(w, target, call);
  return made ?? callObject(w, constantFact(target), args, keywords);
}

function targetCase(w: Walker, target: PyObject, callee: Fact, call: Call): Case {
  const value = w.box(callee);
  if (target instanceof PyFunction) {
    const isAlike = allOf([shapeTest(w, callee, functionType), same(field(value, 'routine'), embed(target.routine))]);
    return [isAlike, () => callFunction(w, target, callee, call)];
  }
  if (!(target instanceof PyMethod && target.callable instanceof PyObject))
    return [same(value, embed(target)), () => callConstant(w, target, call)];
  const { callable } = target;
  const isAlike = allOf([shapeTest(w, callee, target.type), same(field(value, 'callable'), embed(callable))]);
  return [isAlike, () => callConstant(w, callable, withReceiver(w.value(field(value, 'self')), call))];
}

function callAnything(w: Walker, callee: Fact, { args, keywords }: Call): Fact {
  if (w.known(callee)?.shape !== functionType) w.guard(isType(w.box(callee), 'object'));
  const areDirect = w.seen.targets.every(
    (target) => (target instanceof PyMethod ? target.callable : target) instanceof PyFunction,
  );
  if (!areDirect || w.frame.routine.code.roleOf(w.site as number) === 0) return callObject(w, callee, args, keywords);
  // The generator that this may make could be owned, which depends on the callee.
  const direct = (): Fact => callObject(w, callee, args, keywords, (w.site as number) | SiteFlag.Direct);
  return cases(w, [[shapeTest(w, callee, functionType), direct]], () => callObject(w, callee, args, keywords));
}

export function callValue(w: Walker, callee: Fact, call: Call): Fact | undefined {
  const { targets } = w.seen;
  const constant = constantIn(callee);
  if (isConstant(callee) || callee.kind !== 'value')
    return constant instanceof PyObject ? callConstant(w, constant, call) : undefined;
  const { maker, parts = [] } = originOf(callee) ?? {};
  if (maker === 'method') return callValue(w, parts[0], withReceiver(parts[1], call));
  if (maker === 'function' && parts.length <= 2)
    return callFunction(w, new PyFunction(constantIn(parts[0]) as Routine), callee, call);
  const oneOf = w.known(callee)?.oneOf;
  if (oneOf?.isComplete && oneOf.objects.length <= MAX_CALLEES) {
    const isLast = (i: number): boolean => i === oneOf.objects.length - 1;
    const each = oneOf.objects.map(
      (object, i): Case => [isLast(i) ? TRUE : same(callee.value, embed(object)), () => callConstant(w, object, call)],
    );
    return amongCallees(w, each, undefined);
  }
  const known = targets.length > MAX_CALLEES ? [] : targets.filter((target) => target !== None);
  const each = known.map((target) => targetCase(w, target, callee, call));
  // A site that has had two callees may well get a third, and that needn't cost a new version.
  return amongCallees(
    w,
    each,
    known.length === 1 && targets.length === 1 ? undefined : () => callAnything(w, callee, call),
  );
}

function amongCallees(w: Walker, each: readonly Case[], otherwise: (() => Fact) | undefined): Fact {
  const others = Math.max(0, each.length - 1);
  w.alternatives += others;
  try {
    return cases(w, each, otherwise);
  } finally {
    w.alternatives -= others;
  }
}

/** The arguments of an operation that takes them in an array, followed by the names of the keywords. */
const listed = ([values, names]: readonly Fact[]): Call => ({
  args: originOf(values, 'array')?.parts as Fact[],
  keywords: (constantIn(names) as string[] | undefined) ?? [],
});

const call: Rule = (w, [callee, ...rest], { name }) =>
  callValue(w, callee, name === 'callWith' ? listed(rest) : { args: rest, keywords: [] });

const invoke: Rule = (w, facts, operation) => {
  const [found, self, ...rest] = facts;
  const given = operation.name === 'invokeWith' ? listed(rest) : { args: rest, keywords: [] };
  if (isConstant(self) && constantIn(self) === undefined) return callValue(w, found, given);
  if (w.known(self) !== undefined) return callValue(w, found, withReceiver(self, given));
  const generic = (): Fact => viaHelper(w, operation, facts, PRESENT);
  const withSelf = (): Fact => {
    w.learn(self, PRESENT);
    return callValue(w, found, withReceiver(self, given)) ?? generic();
  };
  return cases(w, [[differs(w.box(self), literal(undefined)), withSelf]], () =>
    isConstant(found) ? generic() : callAnything(w, found, given),
  );
};

/** The names and values of a dict of keywords that was made in sight, if nothing can have changed it since. */
function untouchedKeywords(w: Walker, dict: Fact): Call | undefined {
  if (isConstant(dict) && constantIn(dict) === undefined) return { args: [], keywords: [] };
  const parts = originOf(dict, 'keywords')?.parts;
  if (parts === undefined || !w.state.loaded.has(`${w.idOf(w.box(dict))}.untouched`)) return undefined;
  return {
    args: parts.slice(parts.length / 2),
    keywords: parts.slice(0, parts.length / 2).map(constantIn) as string[],
  };
}

function spreadCase(
  w: Walker,
  [callee, positional, keywords]: readonly Fact[],
  { sequence, count, names }: Spread,
  generic: () => Fact,
): Case {
  const items = w.box(positional);
  const size = sequence === listType ? field(field(items, 'store'), 'length') : field(items, 'size');
  const tests = [shapeTest(w, positional, sequence), same(size, literal(count))];
  const entry = (side: string, i: number): Expression => element(field(w.box(keywords), side), literal(i));
  if (isConstant(keywords) && constantIn(keywords) === undefined) tests.push(literal(names.length === 0));
  else {
    tests.push(
      shapeTest(w, keywords, dictType),
      same(field(field(w.box(keywords), 'keys'), 'length'), literal(names.length)),
    );
    tests.push(...names.map((name, i) => same(entry('keys', i), literal(name))));
  }
  const emit = (): Fact => {
    const args = [
      ...itemsOf(w, items, sequence === listType, count, 0),
      ...names.map((_, i) => w.value(entry('values', i))),
    ];
    return callValue(w, callee, { args, keywords: names }) ?? generic();
  };
  return [allOf(tests), emit];
}

/** A call with `*` or `**` that keeps supplying the same arguments is an ordinary call behind a guard. */
const callSpread: Rule = (w, facts, operation) => {
  const { spreads } = w.seen;
  const [items, named] = [tupleParts(facts[1]), untouchedKeywords(w, facts[2])];
  if (items !== undefined && named !== undefined)
    return callValue(w, facts[0], { args: [...items, ...named.args], keywords: named.keywords });
  const usable = spreads.length > MAX_CALLEES ? [] : spreads.filter(({ count }) => count >= 0);
  const generic = (): Fact => viaHelper(w, operation, facts, PRESENT);
  if (usable.length === 0) return undefined;
  return cases(
    w,
    usable.map((spread) => spreadCase(w, facts, spread, generic)),
    usable.length === spreads.length ? undefined : generic,
  );
};

export const CALL_RULES: Partial<Record<Helper, Rule>> = {
  ...Object.fromEntries(['call0', 'call1', 'call2', 'call3', 'call4', 'callWith'].map((name) => [name, call])),
  ...Object.fromEntries(['invoke0', 'invoke1', 'invoke2', 'invoke3', 'invokeWith'].map((name) => [name, invoke])),
  callSpread,
};
