/** Subscripts and unpacking. */
import { smallInt } from '../compiler/expressions.ts';
import { type ItemTerm, inOrder, stable, type Term } from '../compiler/terms.ts';
import {
  bytesType,
  dictType,
  listType,
  missingKey,
  type Observation,
  PyByteArray,
  PyFunction,
  type PyType,
  readCharacter,
  type Shape,
  type SlotName,
  tupleType,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { callKnown } from './calls.ts';
import {
  allOf,
  anyOf,
  type Case,
  casesFor,
  choose,
  dotted,
  isIndex,
  shapesTest,
  shapeTest,
  typeOfShape,
} from './shapes.ts';
import { intFact, type Rule, valueFact } from './tree.ts';

const isByteArray = (shape: Shape): boolean =>
  typeof shape !== 'string' && !shape.isHeap && shape.layout === PyByteArray;

/** Where a sequence keeps its items, and their number. */
function storageOf(shape: Shape): readonly [items: string, length: string] | undefined {
  if (shape === listType || shape === tupleType) return ['.at', '.size'];
  if (shape === bytesType) return ['.data', '.data.length'];
  return shape === 'str' ? ['', '.length'] : isByteArray(shape) ? ['.data', '.size'] : undefined;
}

/** An index as a position. One that is out of range stays so. */
function position(index: string, key: Term, length: string, seen: Observation): string {
  const constant = smallInt(key);
  if (constant !== undefined) return constant < 0 ? `${length}-${-constant}` : index;
  return seen.hasNegativeSecond ? `(${index}<0?${index}+${length}:${index})` : index;
}

export function itemRule(b: Backend, { object, key, site }: ItemTerm): Rule | undefined {
  const seen = b.seen(site);
  if (seen === undefined || !isIndex(seen.second)) return undefined;
  const [shape] = seen.first;
  const storage = storageOf(shape);
  if (storage === undefined || seen.first.some((other) => `${storageOf(other)}` !== `${storage}`)) return undefined;
  return (tree) => {
    const sequence = dotted(tree.value(object));
    tree.require(shapesTest(b, sequence, seen.first, seen));
    const at = tree.name(position(tree.name(tree.int(key, seen.second).code), key, sequence + storage[1], seen));
    if (isByteArray(shape)) tree.require(`${at}<${sequence}.size`);
    if (shape === 'str') {
      const character = tree.name(b.run(readCharacter, sequence, at));
      tree.require(`${character}!==""`);
      return { kind: 'str', code: character };
    }
    if (storage[0] === '.at') {
      tree.require(`${at}>=0&&${at}<${sequence}.size`);
      return valueFact(tree.name(`${sequence}.at(${at})`));
    }
    const item = tree.present(`${sequence}${storage[0]}[${at}]`);
    return intFact(item, 0, 255);
  };
}

/**
 * Calls a special method of a known type, whose first argument is the instance. A class's is called directly if
 * `isDirect`, which says that its result needs no checking.
 */
export function callSlot(
  b: Backend,
  type: PyType,
  name: SlotName,
  args: readonly string[],
  site: number,
  isDirect = true,
): Case | undefined {
  const method = isDirect && type.isHeap ? type.lookup(name) : undefined;
  const called = method instanceof PyFunction ? callKnown(b, method, b.embed(method), args, [], site) : undefined;
  const slot = type.slots[name];
  return called ?? (slot && ['true', `(${b.mark(site)},${b.run(slot, ...args)})`]);
}

export function slotCase(
  b: Backend,
  shape: Shape,
  seen: Observation,
  name: SlotName,
  args: readonly string[],
  site: number,
  isDirect = true,
): Case | undefined {
  const type = typeOfShape(shape);
  const called = type && callSlot(b, type, name, args, site, isDirect);
  return called && [allOf([shapeTest(b, args[0], shape, seen), called[0]]), called[1]];
}

const usesDict = (shape: Shape, name: SlotName): boolean =>
  typeof shape !== 'string' && shape.slots[name] === dictType.slots[name];

export function readItem(b: Backend, term: ItemTerm): string {
  const { site } = term;
  const seen = b.seen(site);
  if (seen === undefined) return b.generic(term);
  const setup: string[] = [];
  const object = dotted(b.operand(term.object, setup));
  const key = b.operand(term.key, setup);
  const [cases, slowSite] = casesFor(seen.first, site, (shape): Case | undefined => {
    if (!usesDict(shape, '__getitem__')) return slotCase(b, shape, seen, '__getitem__', [object, key], site);
    return [
      shapeTest(b, object, shape, seen),
      `(${b.mark(site)},${object}.get(${key})??${b.run(missingKey, object, key)})`,
    ];
  });
  return choose(setup, cases, b.c.call('item', object, key, slowSite));
}

export function writeItem(b: Backend, valueTerm: Term, objectTerm: Term, keyTerm: Term, site: number): string {
  const seen = b.seen(site) as Observation;
  const setup: string[] = [];
  const value = b.operand(valueTerm, setup);
  const object = dotted(b.operand(objectTerm, setup));
  const key = b.operand(keyTerm, setup);
  const [cases, slowSite] = casesFor(seen?.first ?? [], site, (shape): Case | undefined => {
    const test = shapeTest(b, object, shape, seen);
    if (usesDict(shape, '__setitem__')) return [test, `(${b.mark(site)},${object}.set(${key},${value}))`];
    if (!isIndex(seen.second) || seen.second.includes('bool') || (shape !== listType && !isByteArray(shape))) {
      return slotCase(b, shape, seen, '__setitem__', [object, key, value], site);
    }
    const [items, length] = storageOf(shape) as readonly [string, string];
    const at = b.c.temp();
    const isInside = `typeof ${key}==="number"&&(${at}=${position(key, keyTerm, object + length, seen)})>=0&&${at}<${object}${length}`;
    const fits = shape === listType ? 'true' : `typeof ${value}==="number"&&(${value}&255)===${value}`;
    return [
      allOf([test, isInside, fits]),
      shape === listType ? `${object}.put(${at},${value})` : `${object}${items}[${at}]=${value}`,
    ];
  });
  return choose(setup, cases, b.c.call('setSubscript', value, object, key, slowSite));
}

export function unpack(b: Backend, term: Term, count: number, site: number): [setup: string, items: Term[]] {
  const seen = b.seen(site) as Observation;
  const setup: string[] = [];
  const value = dotted(b.operand(term, setup));
  const [cases, slowSite] = casesFor(seen?.first ?? [], site, (shape): Case | undefined => {
    const isPlain =
      shape === listType || (typeof shape !== 'string' && shape.slots.__iter__ === tupleType.slots.__iter__);
    return isPlain ? [shapeTest(b, value, shape, seen), ''] : undefined;
  });
  const array = b.c.temp();
  const slow = b.c.call('unpack', value, count, slowSite);
  const fits = `${anyOf(cases.map(([test]) => test))}&&${value}.size===${count}`;
  setup.push(`${array}=${cases.length === 0 ? slow : `${fits}?${value}.view():${slow}`}`);
  const items = Array.from({ length: count }, () => b.c.temp());
  return [inOrder(...setup, ...items.map((item, i) => `${item}=${array}[${i}]`)), items.map(stable)];
}
