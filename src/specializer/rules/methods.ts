/** Looking up a method that is about to be called. It is not bound: the receiver is passed on beside it. */

import { differs, field, literal, same } from '../../compiler/ir/build.ts';
import type { Helper, Operation } from '../../compiler/ir/nodes.ts';
import {
  classMethodType,
  findAfter,
  functionType,
  genericGetAttr,
  isMethodLike,
  isSubtype,
  PyCell,
  PyClassMethod,
  PyFunction,
  PyType,
  S,
  Seen,
  type Shape,
  superType,
  typeType,
  type Value,
} from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import {
  constantFact,
  constantIn,
  embed,
  type Fact,
  isConstant,
  type KnownShape,
  originOf,
  PRESENT,
  typeOfShape,
  valueFact,
} from '../inference/facts.ts';
import { cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import {
  askTable,
  assumeClass,
  boundMethod,
  dialectOf,
  isCrowded,
  isModuleOrClass,
  mayHide,
  onTargets,
  peekOwn,
  readOfConstant,
  readPlan,
} from './attributes.ts';
import { dispatch, isClass, type Plan, type Rule, viaHelper } from './shapes.ts';

export function found(w: Walker, callable: Fact, receiver: Fact): Fact {
  w.state.receiver = receiver;
  return callable;
}

export function lookUpByHelper(w: Walker, operation: Operation, facts: readonly Fact[]): Fact {
  const callable = viaHelper(w, operation, facts, PRESENT);
  return found(w, callable, valueFact(w.name(field(embed(S), 'self'))));
}

/** For what a lookup on a type has given. Without an instance, only a class method will do. */
function methodPlan(w: Walker, method: Value | undefined, type: PyType, instance: Fact | undefined): Plan | undefined {
  if (method instanceof PyClassMethod && method.type === classMethodType && method.callable instanceof PyFunction) {
    const { callable } = method;
    const emit = (): Fact => {
      w.guard(same(field(embed(method), 'callable'), embed(callable)));
      return found(w, constantFact(callable), constantFact(type));
    };
    return { emit };
  }
  return instance !== undefined && isMethodLike(method)
    ? { key: method, emit: () => found(w, constantFact(method), instance) }
    : undefined;
}

function instancePlan(
  w: Walker,
  object: Fact,
  shape: KnownShape,
  isPlain: boolean,
  name: string,
  generic: () => Fact,
): Plan | undefined {
  const type = typeOfShape(shape) as PyType;
  if (type.slots.__getattribute__ !== genericGetAttr) return undefined;
  const plan = methodPlan(w, dialectOf(w)?.attribute(type, name) ?? type.lookup(name), type, object);
  if (plan === undefined) {
    const read = readPlan(w, object, shape, isPlain, name, () =>
      viaHelper(
        w,
        { kind: 'operation', name: 'attr', operands: [], site: w.site },
        [object, constantFact(name)],
        PRESENT,
      ),
    );
    return read && { key: read.key, emit: () => found(w, read.emit(), UNDEFINED) };
  }
  if (!mayHide(type, name, isPlain)) return plan;
  const emit = (): Fact => {
    const isUnhidden = same(w.box(peekOwn(w, object, type, name, isPlain)), literal(undefined));
    return cases(w, [[isUnhidden, plan.emit]], w.missesAt(w.site) > 0 ? generic : undefined);
  };
  return { emit };
}

/** Many classes share no code, so the function is only fetched, and then called through an inline cache. */
function fromTable(w: Walker, object: Fact, find: (type: PyType) => Value | undefined, generic: () => Fact): Fact {
  const method = askTable(w, object, (type) => {
    const candidate = find(type);
    return candidate instanceof PyFunction ? candidate : undefined;
  });
  const use = (): Fact => {
    w.learn(valueFact(method), { shape: functionType });
    return found(w, valueFact(method), object);
  };
  return cases(w, [[differs(method, literal(undefined)), use]], generic);
}

/** The method that comes after `start` in the MRO of the class of `self`. */
function inherited(
  w: Walker,
  start: PyType,
  self: Fact,
  name: string,
  shapes: readonly Shape[],
  generic: () => Fact,
): Fact | undefined {
  const find = (type: PyType): Value | undefined =>
    isSubtype(type, start) && !isSubtype(type, typeType) ? findAfter(start, type, name) : undefined;
  const plan = (shape: KnownShape): Plan | undefined =>
    isClass(shape) ? methodPlan(w, find(shape), shape, self) : undefined;
  if (isCrowded(w, self)) return fromTable(w, self, find, generic);
  return dispatch(w, self, { shapes, hasDict: w.seen.has(Seen.Dict), plan, generic });
}

const method: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [object] = facts;
  const name = constantIn(facts[1]) as string;
  const dialect = dialectOf(w);
  const generic = (): Fact => lookUpByHelper(w, operation, facts);
  const [start, self, classes] = originOf(object, 'super')?.parts ?? [];
  // `super(C, self)` has only just been made, so `self` still has one of the classes that it had then.
  if (start !== undefined && dialect === undefined && w.previous?.name === 'call2')
    return inherited(w, constantIn(start) as PyType, self, name, constantIn(classes) as PyType[], generic);
  const find = (type: PyType): Value | undefined =>
    type.slots.__getattribute__ === genericGetAttr && !mayHide(type, name, true)
      ? (dialect?.attribute(type, name) ?? type.lookup(name))
      : undefined;
  const ofInstance = (): Fact => {
    const plan = (shape: KnownShape, isPlain: boolean): Plan | undefined =>
      instancePlan(w, object, shape, isPlain, name, generic);
    const shapes = seen.targets.length > 0 ? [...seen.first, 'other' as const] : seen.first;
    const hasClasses = seen.first.some(isClass);
    const other = hasClasses ? (): Fact => fromTable(w, object, find, generic) : generic;
    const choice = {
      shapes,
      hasDict: seen.has(Seen.Dict),
      isOpen: seen.first.length > 2 && hasClasses,
      plan,
      generic: other,
    };
    return (isCrowded(w, object) ? undefined : dispatch(w, object, choice)) ?? other();
  };
  const ofTarget = (target: unknown): Fact => {
    const isKnown = target instanceof PyType && assumeClass(w, target, name);
    const plan = isKnown ? methodPlan(w, target.lookup(name), target, undefined) : undefined;
    const callable = plan === undefined ? readOfConstant(w, target, name) : undefined;
    return plan?.emit() ?? (callable === undefined ? generic() : found(w, callable, UNDEFINED));
  };
  const isOfInstance =
    !isModuleOrClass(object) && (seen.targets.length === 0 || w.known(object)?.isPlain || isConstant(object));
  return isOfInstance ? ofInstance() : onTargets(w, object, ofTarget, ofInstance);
};

const superMethod: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [callee, cell, self] = facts;
  const name = constantIn(facts[3]) as string;
  const [start] = seen.targets;
  if (constantIn(callee) !== superType || seen.targets.length !== 1 || !(start instanceof PyType)) return undefined;
  const constantCell = constantIn(cell);
  if (constantCell instanceof PyCell && constantCell.v !== start) return undefined;
  w.guard(same(field(w.box(cell), 'v'), embed(start)));
  if (w.known(self) === undefined) w.guard(differs(w.box(self), literal(undefined)));
  return inherited(w, start, self, name, seen.first, () => lookUpByHelper(w, operation, facts));
};

/** Gives a context manager's bound `__exit__`, with its bound `__enter__` as the receiver. */
const openContext: Rule = (w, facts, operation) => {
  const [manager] = facts;
  const names = constantIn(facts[1]) ? ['__aenter__', '__aexit__'] : ['__enter__', '__exit__'];
  const plan = (shape: KnownShape): Plan | undefined => {
    const [enter, exit] = names.map((name) => typeOfShape(shape)?.lookup(name));
    if (!(enter instanceof PyFunction && exit instanceof PyFunction)) return undefined;
    return { emit: () => found(w, boundMethod(w, exit, manager), boundMethod(w, enter, manager)) };
  };
  return dispatch(w, manager, {
    shapes: w.seen.first,
    hasDict: w.seen.has(Seen.Dict),
    plan,
    generic: () => lookUpByHelper(w, operation, facts),
  });
};

export const METHOD_RULES: Partial<Record<Helper, Rule>> = { method, superMethod, openContext };
