/** Reading and writing attributes. */
import { type AttributeTerm, stable, type Term } from '../compiler/terms.ts';
import { quote } from '../compiler/text.ts';
import {
  cellOf,
  genericGetAttr,
  genericSetAttr,
  isDataDescriptor,
  isMethodLike,
  isPlainData,
  isSubtype,
  MAX_OBSERVED,
  moduleType,
  NativeProperty,
  type Observation,
  objectType,
  PyFunction,
  PyModule,
  type PyObject,
  PyProperty,
  PyStaticMethod,
  PyType,
  propertyType,
  type Shape,
  SlotMember,
  staticMethodType,
  TypeFlag,
  typeType,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { callKnown } from './calls.ts';
import { splitCrowd } from './crowds.ts';
import { callSlot } from './items.ts';
import { allOf, anyOf, type Case, casesFor, choose, dotted } from './shapes.ts';
import { type Rule, valueFact } from './tree.ts';

/** A read that runs no code: once the test has passed, the JS gives the attribute, or undefined if it can't. */
type Read = (object: string) => Case;

export const field = (object: string, key: string): string =>
  /^[\w$]+$/.test(key) ? `${object}.${key}` : `${object}[${quote(key)}]`;

/** Tests for an instance of a class, as that is now, whose attributes are where the site has seen them. */
export function instanceTest(object: string, type: PyType, inDict = false): string {
  const receiver = dotted(object);
  return inDict
    ? `${receiver}.tag===-1&&${receiver}.type.version===${type.version}`
    : `${receiver}.tag===${type.version}`;
}

/** The ways in which a site's receivers hold their attributes. */
export const layoutsOf = (type: PyType, seen: Observation): boolean[] =>
  seen.hasDict && type.flags & TypeFlag.HasDict ? [true, false] : [false];

export function ownAttribute(
  b: Backend,
  object: string,
  type: PyType,
  name: string,
  inDict: boolean,
): string | undefined {
  if ((type.flags & TypeFlag.HasDict) === 0) return undefined;
  return inDict ? `${object}.dict.get(${b.c.unit.str(name)})` : field(object, type.attribute(name).key);
}

/** What a class holds under a name, if reading it calls no `__get__`. */
function classValue(b: Backend, type: PyType, name: string): Case | undefined {
  const info = type.attribute(name);
  if (isPlainData(info.value)) return ['true', `${b.embed(info)}.value`];
  const found = info.value as PyObject | undefined;
  if (found === undefined) return undefined;
  if (found instanceof PyStaticMethod && found.type === staticMethodType) return ['true', `${b.embed(found)}.callable`];
  if (found.type.slots.__get__ !== undefined || isDataDescriptor(found)) return undefined;
  return [`${b.embed(found)}.type.version===${(found as PyObject).type.version}`, b.embed(found)];
}

export function instanceRead(b: Backend, shape: Shape, name: string, inDict: boolean): Read | undefined {
  if (typeof shape === 'string' || shape.slots.__getattribute__ !== genericGetAttr) return undefined;
  if (b.dialect?.attribute(shape, name) !== undefined) return undefined;
  const found = shape.lookup(name);
  if (name === '__class__' && shape.isHeap && found === objectType.lookup(name))
    return (object) => [instanceTest(object, shape, inDict), b.embed(shape)];
  if (found instanceof SlotMember) {
    return isSubtype(shape, found.owner)
      ? (object) => [instanceTest(object, shape, inDict), field(object, found.key)]
      : undefined;
  }
  const shared = classValue(b, shape, name);
  if (found === undefined ? (shape.flags & TypeFlag.HasDict) === 0 : shared === undefined) return undefined;
  return (object) => {
    const places = [ownAttribute(b, object, shape, name, inDict), shared?.[1]].filter((place) => place !== undefined);
    return [allOf([instanceTest(object, shape, inDict), shared?.[0] ?? 'true']), `(${places.join('??')})`];
  };
}

/** Tests for a class, as it is now, whose metaclass leaves this name to it. */
export function classTest(b: Backend, type: PyType, name: string): ((object: string) => string) | undefined {
  const meta = type.type;
  if (meta.slots.__getattribute__ !== typeType.slots.__getattribute__ || isDataDescriptor(meta.lookup(name)))
    return undefined;
  const known = b.embed(type);
  const isUnchanged = type.isHeap ? `${known}.version===${type.version}` : 'true';
  return (object) =>
    allOf([`${object}===${known}`, isUnchanged, meta.isHeap ? `${known}.type.version===${meta.version}` : 'true']);
}

function targetRead(b: Backend, target: PyObject, name: string): Read | undefined {
  if (target instanceof PyModule) {
    if (target.type !== moduleType || moduleType.lookup(name) !== undefined) return undefined;
    const cell = b.embed(cellOf(target.dict, name));
    return (object) => [
      `${object}===${b.embed(target)}&&${object}.type===${b.embed(moduleType)}&&${cell}.position>=0`,
      `${cell}.v`,
    ];
  }
  if (!(target instanceof PyType)) return undefined;
  const test = classTest(b, target, name);
  const replaced = b.dialect?.classAttribute(target, name);
  const found = replaced ?? target.lookup(name);
  const value = replaced !== undefined || isMethodLike(found) ? ['true', b.embed(found)] : classValue(b, target, name);
  return test && value && ((object) => [allOf([test(object), value[0]]), value[1]]);
}

/** The JS property that alone decides an instance's attribute, but for plain data on its class. */
function keyOf(b: Backend, type: PyType, name: string): string | undefined {
  if (!type.isHeap || b.dialect?.attribute(type, name) !== undefined) return undefined;
  const { value: found, key } = type.attribute(name);
  if (found instanceof SlotMember) return isSubtype(type, found.owner) ? found.key : undefined;
  return found === undefined || isPlainData(found) ? key : undefined;
}

const NO_DEFAULT = { value: undefined };

function crowdReads(b: Backend, crowd: readonly PyType[], name: string): (Read | undefined)[] {
  const keyToRead = (type: PyType): string | undefined =>
    type.slots.__getattribute__ === genericGetAttr ? keyOf(b, type, name) : undefined;
  const readAt = (key: string): Read => {
    const defaultOf = (type: PyType): object => (type.attribute(name).key === key ? type.attribute(name) : NO_DEFAULT);
    return (object) => {
      const table = b.table(`read ${key}`, (type) => (keyToRead(type) === key ? defaultOf(type) : undefined));
      const found = b.c.temp();
      return [`(${found}=${table}.ofInstance(${object}))!==void 0`, `(${field(object, key)}??${found}.value)`];
    };
  };
  return Array.from(new Set(crowd.map(keyToRead)), (key) => (key === undefined ? undefined : readAt(key)));
}

function crowdGetter(b: Backend, crowd: readonly PyType[], name: string, object: string, site: number): Case[] {
  const propertyOf = (type: PyType): PyProperty | undefined => {
    const found = type.lookup(name);
    const isOrdinary = type.slots.__getattribute__ === genericGetAttr && type.slots.__getattr__ === undefined;
    const isReplaced = b.dialect?.attribute(type, name) !== undefined;
    return isOrdinary && !isReplaced && found instanceof PyProperty && found.type === propertyType ? found : undefined;
  };
  if (!crowd.some(propertyOf)) return [];
  const getter = b.c.temp();
  const found = `${b.table(`getter ${name}`, propertyOf)}.ofInstance(${object})?.getter`;
  return [[`(${getter}=${found}) instanceof ${b.embed(PyFunction)}`, `(${b.mark(site)},${getter}.c1(${object}))`]];
}

function crowdWrites(b: Backend, crowd: readonly PyType[], name: string, object: string, value: string): Case[] {
  const keyToWrite = (type: PyType): string | undefined =>
    type.slots.__setattr__ === genericSetAttr &&
    (type.flags & TypeFlag.HasDict || type.lookup(name) instanceof SlotMember)
      ? keyOf(b, type, name)
      : undefined;
  return [...new Set(crowd.map(keyToWrite))]
    .filter((key) => key !== undefined)
    .map((key) => [
      `${b.table(`write ${key}`, (type) => keyToWrite(type) === key)}.ofInstance(${object})===true`,
      `${field(object, key)}=${value}`,
    ]);
}

/** Reads what a metaclass computes, such as `__name__`, from any of its classes. */
function metaclassCase(b: Backend, target: PyObject, name: string, object: string, site: number): Case | undefined {
  const meta = target.type;
  if (!(target instanceof PyType) || b.dialect !== undefined || meta.slots.__getattr__ !== undefined) return undefined;
  const found = meta.lookup(name);
  if (meta.slots.__getattribute__ !== typeType.slots.__getattribute__ || !(found instanceof NativeProperty))
    return undefined;
  return [
    `${object}.type===${b.embed(meta)}&&${b.embed(meta)}.version===${meta.version}`,
    `(${b.mark(site)},${b.run(found.read, object)})`,
  ];
}

function readsOf(b: Backend, seen: Observation, name: string): (Read | undefined)[] {
  const [crowd, others] = splitCrowd(seen);
  if (others.length === MAX_OBSERVED) return [undefined];
  const instances = others.flatMap((shape) =>
    typeof shape === 'string'
      ? [undefined]
      : layoutsOf(shape, seen).map((inDict) => instanceRead(b, shape, name, inDict)),
  );
  return [...crowdReads(b, crowd, name), ...instances, ...seen.targets.map((target) => targetRead(b, target, name))];
}

export function attributeRule(b: Backend, { object, name, site }: AttributeTerm): Rule | undefined {
  const seen = b.seen(site);
  if (seen === undefined || seen.targets.length === MAX_OBSERVED) return undefined;
  const reads = readsOf(b, seen, name);
  if (!reads.every((read) => read !== undefined)) return undefined;
  return (tree) => {
    const receiver = dotted(tree.value(object));
    const cases = reads.map((read) => read(receiver));
    if (cases.some(([, code]) => code !== cases[0][1])) return valueFact(tree.present(choose([], cases, 'void 0')));
    tree.require(anyOf(cases.map(([test]) => test)));
    return valueFact(tree.present(cases[0][1]));
  };
}

/** Calls a property's getter or setter. */
function accessorCase(
  b: Backend,
  found: PyProperty,
  role: 'getter' | 'setter',
  test: string,
  args: string[],
  site: number,
): Case | undefined {
  const accessor = found[role];
  if (found.type !== propertyType || !(accessor instanceof PyFunction)) return undefined;
  const called = callKnown(b, accessor, b.embed(accessor), args, [], site);
  return called && [allOf([test, `${b.embed(found)}.${role}===${b.embed(accessor)}`, called[0]]), called[1]];
}

function descriptorCase(
  b: Backend,
  type: PyType,
  name: string,
  inDict: boolean,
  object: string,
  site: number,
): Case | undefined {
  const test = instanceTest(object, type, inDict);
  const found = b.dialect?.attribute(type, name) ?? type.lookup(name);
  // Only the helper knows to turn to `__getattr__` when a descriptor raises.
  if (type.slots.__getattribute__ !== genericGetAttr || type.slots.__getattr__ !== undefined) return undefined;
  if (found instanceof PyProperty) return accessorCase(b, found, 'getter', test, [object], site);
  if (found instanceof NativeProperty) return [test, `(${b.mark(site)},${b.run(found.read, object)})`];
  if (typeof found !== 'object') return undefined;
  const bound = callSlot(b, found.type, '__get__', [b.embed(found), object, b.embed(type)], site);
  if (bound === undefined) return undefined;
  const isUnchanged = found.type.isHeap ? `${b.embed(found)}.type.version===${found.type.version}` : 'true';
  const own = isDataDescriptor(found) ? undefined : ownAttribute(b, object, type, name, inDict);
  return [allOf([test, isUnchanged, bound[0]]), own === undefined ? bound[1] : `(${own}??${bound[1]})`];
}

function eachLayout(
  shape: Shape,
  seen: Observation,
  make: (type: PyType, inDict: boolean) => Case | undefined,
): Case[] | undefined {
  if (typeof shape === 'string') return undefined;
  const cases = layoutsOf(shape, seen).map((inDict) => make(shape, inDict));
  return cases.every((one) => one !== undefined) ? cases : undefined;
}

export function readAttribute(b: Backend, term: AttributeTerm): string {
  const { name, site } = term;
  const seen = b.seen(site);
  if (seen === undefined) return b.generic(term);
  const setup: string[] = [];
  const object = dotted(b.operand(term.object, setup));
  const result = b.c.temp();
  const present = ([test, code]: Case): Case => [`${test}&&(${result}=${code})!==void 0`, result];
  const [crowd, others] = splitCrowd(seen);
  const tabled = [
    ...crowdReads(b, crowd, name).flatMap((read) => (read === undefined ? [] : [present(read(object))])),
    ...crowdGetter(b, crowd, name, object, site),
  ];
  const [instances, first] = casesFor(others, site, (shape) =>
    eachLayout(shape, seen, (type, inDict) => {
      const read = instanceRead(b, type, name, inDict);
      return read ? present(read(object)) : descriptorCase(b, type, name, inDict, object, site);
    }),
  );
  const computed = seen.targets.map((target) => metaclassCase(b, target, name, object, site));
  const held = seen.targets.filter((_, i) => computed[i] === undefined);
  const [targets, second] = casesFor(held, site, (target) => {
    const read = targetRead(b, target, name);
    return read && present(read(object));
  });
  return choose(
    setup,
    [...tabled, ...instances, ...targets, ...computed.filter((one) => one !== undefined)],
    b.generic({ ...term, object: stable(object), site: crowd.length > 0 ? ~site : Math.min(first, second) }),
  );
}

export function writeAttribute(b: Backend, valueTerm: Term, objectTerm: Term, name: string, site: number): string {
  const seen = b.seen(site);
  const setup: string[] = [];
  const value = b.operand(valueTerm, setup);
  const object = dotted(b.operand(objectTerm, setup));
  const write = (type: PyType, inDict: boolean): Case | undefined => {
    if (type.slots.__setattr__ !== genericSetAttr || b.dialect?.attribute(type, name) !== undefined) return undefined;
    const { value: found, key } = type.attribute(name);
    const test = instanceTest(object, type, inDict);
    if (found instanceof SlotMember)
      return isSubtype(type, found.owner) ? [test, `${field(object, found.key)}=${value}`] : undefined;
    if (found instanceof PyProperty) return accessorCase(b, found, 'setter', test, [object, value], site);
    const shared = found === undefined ? ['true'] : classValue(b, type, name);
    if (shared === undefined || (type.flags & TypeFlag.HasDict) === 0) return undefined;
    const store = inDict ? `${object}.dict.set(${b.c.unit.str(name)},${value})` : `${field(object, key)}=${value}`;
    return [allOf([test, shared[0]]), store];
  };
  const [crowd, others] = seen === undefined ? [[], []] : splitCrowd(seen);
  const [cases, slowSite] = casesFor(others, site, (shape) => eachLayout(shape, seen as Observation, write));
  return choose(
    setup,
    [...crowdWrites(b, crowd, name, object, value), ...cases],
    b.c.call('setAttribute', value, object, quote(name), crowd.length > 0 || seen?.targets.length ? ~site : slowSite),
  );
}
