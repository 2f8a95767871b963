/** Reading and writing attributes. */

import { differs, field, literal, primitive, same } from '../../compiler/ir/build.ts';
import type { Expression, Helper } from '../../compiler/ir/nodes.ts';
import {
  cellOf,
  genericGetAttr,
  genericSetAttr,
  isDataDescriptor,
  isFloatField,
  isMethodLike,
  isPlainData,
  isSubtype,
  MAX_OBSERVED,
  mayHaveField,
  methodType,
  moduleType,
  NativeProperty,
  objectType,
  ownAttribute,
  PyFunction,
  PyMethod,
  PyModule,
  PyObject,
  PyProperty,
  PyStaticMethod,
  PyTuple,
  PyType,
  propertyType,
  Seen,
  SlotMember,
  staticMethodType,
  TupleGetter,
  TypeFlag,
  typeType,
  type Value,
} from '../../runtime/index.ts';
import { UNDEFINED } from '../inference/builder.ts';
import {
  calling,
  computing,
  constantFact,
  constantIn,
  embed,
  type Fact,
  isConstant,
  type KnownShape,
  PRESENT,
  valueFact,
} from '../inference/facts.ts';
import { type Case, cases } from '../inference/joins.ts';
import type { Walker } from '../inference/walker.ts';
import { ClassTable } from './class-table.ts';
import { peekField, readField, writeField } from './fields.ts';
import { readCell } from './names.ts';
import { planCall } from './python-calls.ts';
import { readTuple } from './sequences.ts';
import { dispatch, type Plan, type Rule, viaHelper } from './shapes.ts';
import { slotPlan } from './slots.ts';

/** With more classes or modules than this as receivers, they aren't told apart. */
const MAX_TARGETS = 4;

export const dialectOf = (w: Walker) => w.frame.routine.code.unit.dialect;

export function boundMethod(w: Walker, callable: PyFunction, self: Fact): Fact {
  const made = primitive('create', [embed(PyMethod), embed(callable), w.box(self)]);
  return w.make(made, { shape: methodType }, { maker: 'method', parts: [constantFact(callable), self] });
}

/** Whether an instance could have an attribute of its own under the name. */
export function mayHide(type: PyType, name: string, isPlain: boolean): boolean {
  return (type.flags & TypeFlag.HasDict) !== 0 && (!isPlain || mayHaveField(type, type.attribute(name).key));
}

/** The instance's own attribute, or undefined. */
export function peekOwn(w: Walker, object: Fact, type: PyType, name: string, isPlain: boolean): Fact {
  const info = type.attribute(name);
  if (isPlain) return peekField(w, w.box(object), info.key, isFloatField(type, info.key));
  return valueFact(w.name(computing(ownAttribute, w.box(object), literal(name), embed(info))));
}

export function presentOr(w: Walker, fact: Fact, otherwise: (() => Fact) | undefined): Fact {
  if (w.known(fact) !== undefined) return fact;
  const present = (): Fact => {
    w.learn(fact, PRESENT);
    return fact;
  };
  return cases(w, [[differs(w.box(fact), literal(undefined)), present]], otherwise);
}

/** What a class holds under a name, if reading it calls no `__get__`. */
function classValue(w: Walker, type: PyType, name: string): Plan | undefined {
  const info = type.attribute(name);
  const found = info.value;
  // A class-level counter changes without any change to the class's version.
  if (isPlainData(found)) return { key: info, emit: () => w.value(field(embed(info), 'value')) };
  if (!(found instanceof PyObject)) return undefined;
  if (found instanceof PyStaticMethod && found.type === staticMethodType) {
    const { callable } = found;
    const emit = (): Fact => {
      w.guard(same(field(embed(found), 'callable'), embed(callable)));
      return constantFact(callable);
    };
    return { key: found, emit };
  }
  const { type: holder } = found;
  if (holder.slots.__get__ !== undefined || isDataDescriptor(found) || !w.canAssume(holder)) return undefined;
  const emit = (): Fact => {
    w.assumeType(holder);
    return constantFact(found);
  };
  return { key: found, emit };
}

function accessorPlan(
  w: Walker,
  found: PyProperty,
  role: 'getter' | 'setter',
  args: readonly Fact[],
): Plan | undefined {
  const accessor = found[role];
  const call =
    found.type === propertyType && accessor instanceof PyFunction
      ? planCall(w, accessor, constantFact(accessor), args, [])
      : undefined;
  const emit = (): Fact => {
    w.guard(same(field(embed(found), role), embed(accessor)));
    return (call as () => Fact)();
  };
  return call && { key: found, emit };
}

function descriptorPlan(w: Walker, object: Fact, type: PyType, found: Value | undefined): Plan | undefined {
  if (found instanceof PyFunction) return { key: found, emit: () => boundMethod(w, found, object) };
  // Only the helper knows to turn to `__getattr__` when a descriptor raises.
  if (typeof found !== 'object' || type.slots.__getattr__ !== undefined || !w.canAssume(found.type)) return undefined;
  if (found instanceof PyProperty) return accessorPlan(w, found, 'getter', [object]);
  if (found instanceof TupleGetter && type.layout === PyTuple && found.index >= 0 && !w.seen.has(Seen.Raises)) {
    const index = { value: literal(found.index), min: found.index, max: found.index };
    return { key: `item ${found.index}`, emit: () => readTuple(w, w.box(object), index, w.seen.flags, false) };
  }
  if (found instanceof NativeProperty && isSubtype(type, found.owner))
    return { key: found, emit: () => w.act(calling(found.read, w.box(object))) };
  const bound = slotPlan(w, found.type, '__get__', [constantFact(found), object, constantFact(type)]);
  const emit = (): Fact => {
    w.assumeType(found.type);
    return (bound as Plan).emit();
  };
  return bound && { emit };
}

function fieldPlan(w: Walker, object: Fact, type: PyType, key: string, generic: () => Fact): Plan {
  const isFloat = isFloatField(type, key);
  const mayBeAbsent = w.seen.has(Seen.Raises) || type.slots.__getattr__ !== undefined || w.missesAt(w.site) > 0;
  const emit = (): Fact =>
    mayBeAbsent
      ? presentOr(w, peekField(w, w.box(object), key, isFloat), generic)
      : readField(w, w.box(object), key, isFloat);
  return { key: `${key} ${isFloat} ${mayBeAbsent}`, emit };
}

/** `generic` is for an attribute that turns out not to be there. */
export function readPlan(
  w: Walker,
  object: Fact,
  shape: KnownShape,
  isPlain: boolean,
  name: string,
  generic: () => Fact,
): Plan | undefined {
  if (typeof shape === 'string' || shape.slots.__getattribute__ !== genericGetAttr) return undefined;
  const replaced = dialectOf(w)?.attribute(shape, name);
  if (replaced !== undefined)
    return isDataDescriptor(replaced) ? descriptorPlan(w, object, shape, replaced) : undefined;
  const { value: found, key } = shape.attribute(name);
  if (name === '__class__' && found === objectType.lookup(name)) return { emit: () => constantFact(shape) };
  if (found instanceof SlotMember)
    return isSubtype(shape, found.owner) ? fieldPlan(w, object, shape, found.key, generic) : undefined;
  if (found === undefined && isPlain && shape.flags & TypeFlag.HasDict)
    return fieldPlan(w, object, shape, key, generic);
  const shared =
    found === undefined ? { emit: generic } : (classValue(w, shape, name) ?? descriptorPlan(w, object, shape, found));
  if (shared === undefined || isDataDescriptor(found) || !mayHide(shape, name, isPlain))
    return found === undefined && !mayHide(shape, name, isPlain) ? undefined : shared;
  // A dataclass's default is on the class, but every instance has the field too.
  if (isPlain && isPlainData(found) && w.missesAt(w.site) === 0) return fieldPlan(w, object, shape, key, generic);
  return { emit: () => presentOr(w, peekOwn(w, object, shape, name, isPlain), shared.emit) };
}

/** Relies on a class whose metaclass leaves this name to it. */
export function assumeClass(w: Walker, type: PyType, name: string): boolean {
  const meta = type.type;
  if (meta.slots.__getattribute__ !== typeType.slots.__getattribute__ || isDataDescriptor(meta.lookup(name)))
    return false;
  if (!w.canAssume(type) || !w.canAssume(meta)) return false;
  w.assumeType(type);
  w.assumeType(meta);
  return true;
}

/** An attribute of one particular module or class. */
export function readOfConstant(w: Walker, target: unknown, name: string): Fact | undefined {
  if (target instanceof PyModule) {
    if (target.type !== moduleType || moduleType.lookup(name) !== undefined) return undefined;
    const cell = cellOf(target.dict, name);
    return cell.position < 0 ? undefined : readCell(w, cell, true);
  }
  if (!(target instanceof PyType)) return undefined;
  const meta = target.type.lookup(name);
  if (meta instanceof NativeProperty && dialectOf(w) === undefined && !target.type.isHeap)
    return w.act(calling(meta.read, embed(target)));
  if (!assumeClass(w, target, name)) return undefined;
  const replaced = dialectOf(w)?.classAttribute(target, name);
  const found = replaced ?? target.lookup(name);
  return replaced !== undefined || isMethodLike(found) ? constantFact(found) : classValue(w, target, name)?.emit();
}

/** For a site whose receivers have been modules or classes. */
export function onTargets(w: Walker, object: Fact, read: (target: unknown) => Fact, otherwise: () => Fact): Fact {
  const { targets, first } = w.seen;
  if (isConstant(object)) return read(constantIn(object));
  if (targets.length > MAX_TARGETS) return otherwise();
  const each = targets.map((target): Case => [same(w.box(object), embed(target)), () => read(target)]);
  return cases(w, each, first.length > 0 ? otherwise : undefined);
}

export const isModuleOrClass = (fact: Fact): boolean =>
  constantIn(fact) instanceof PyModule || constantIn(fact) instanceof PyType;
export const isCrowded = (w: Walker, object: Fact): boolean =>
  w.seen.first.length === MAX_OBSERVED && w.known(object)?.shape === undefined;

export function askTable<Answer>(w: Walker, object: Fact, ask: (type: PyType) => Answer | undefined): Expression {
  return w.name(primitive('computeMethod', [embed(new ClassTable(ask)), w.box(object)], 'ofInstance'));
}

/** Whether a class's instances keep the attribute as it is in the usual property, with nothing on the class to intervene. */
function isOrdinaryField(type: PyType, name: string): boolean {
  const { value, key } = type.attribute(name);
  const isOpen = type.isHeap && (type.flags & TypeFlag.HasDict) !== 0 && (value === undefined || isPlainData(value));
  return isOpen && type.fields?.get(key) === false;
}

const attr: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [object] = facts;
  const name = constantIn(facts[1]) as string;
  const generic = (): Fact => viaHelper(w, operation, facts, PRESENT);
  const ofInstance = (): Fact => {
    if (isCrowded(w, object) && dialectOf(w) === undefined) {
      const isField = askTable(
        w,
        object,
        (type) => type.slots.__getattribute__ === genericGetAttr && isOrdinaryField(type, name),
      );
      const own = primitive('choose', [isField, field(w.box(object), `$${name}`), literal(undefined)]);
      return presentOr(w, valueFact(w.name(own)), generic);
    }
    const plan = (shape: KnownShape, isPlain: boolean): Plan | undefined =>
      readPlan(w, object, shape, isPlain, name, generic);
    return (
      dispatch(w, object, {
        shapes: seen.targets.length > 0 ? [...seen.first, 'other'] : seen.first,
        hasDict: seen.has(Seen.Dict),
        plan,
        generic,
      }) ?? generic()
    );
  };
  const isOfInstance =
    !isModuleOrClass(object) && (seen.targets.length === 0 || w.known(object)?.isPlain || isConstant(object));
  return isOfInstance
    ? ofInstance()
    : onTargets(w, object, (target) => readOfConstant(w, target, name) ?? generic(), ofInstance);
};

function writePlan(
  w: Walker,
  object: Fact,
  type: KnownShape,
  isPlain: boolean,
  name: string,
  value: Fact,
): Plan | undefined {
  if (
    typeof type === 'string' ||
    type.slots.__setattr__ !== genericSetAttr ||
    dialectOf(w)?.attribute(type, name) !== undefined
  )
    return undefined;
  const { value: found, key } = type.attribute(name);
  if (found instanceof PyProperty) return accessorPlan(w, found, 'setter', [object, value]);
  const isSlot = found instanceof SlotMember && isSubtype(type, found.owner);
  const isOpen = (type.flags & TypeFlag.HasDict) !== 0 && isPlain && !isDataDescriptor(found);
  const holder = typeof found === 'object' && found.type.isHeap ? found.type : undefined;
  const stored = isSlot ? found.key : key;
  if ((!isSlot && !isOpen) || type.fields?.has(stored) !== true || (holder !== undefined && !w.canAssume(holder)))
    return undefined;
  const isFloat = isFloatField(type, stored);
  const emit = (): Fact => {
    if (holder !== undefined) w.assumeType(holder);
    writeField(w, w.box(object), stored, isFloat, value);
    return UNDEFINED;
  };
  return { key: holder === undefined ? `${stored} ${isFloat}` : undefined, emit };
}

const setAttribute: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [value, object] = facts;
  const name = constantIn(facts[2]) as string;
  const generic = (): Fact => viaHelper(w, operation, facts);
  if (isCrowded(w, object) && dialectOf(w) === undefined) {
    const isField = askTable(
      w,
      object,
      (type) => type.slots.__setattr__ === genericSetAttr && (isOrdinaryField(type, name) || undefined),
    );
    const write = (): Fact => {
      writeField(w, w.box(object), `$${name}`, false, value);
      return UNDEFINED;
    };
    return cases(w, [[isField, write]], generic);
  }
  const plan = (shape: KnownShape, isPlain: boolean): Plan | undefined =>
    writePlan(w, object, shape, isPlain, name, value);
  return dispatch(w, object, {
    shapes: seen.targets.length > 0 ? [...seen.first, 'other'] : seen.first,
    hasDict: seen.has(Seen.Dict),
    plan,
    generic,
  });
};

export const ATTRIBUTE_RULES: Partial<Record<Helper, Rule>> = { attr, setAttribute };
