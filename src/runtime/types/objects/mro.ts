/** The method resolution order, and changing a class's bases. */
import {
  attempt,
  callFound0,
  countSteps,
  isSubtype,
  PyTuple,
  PyType,
  toArray,
  typeError,
  typeName,
  typeType,
  type Value,
} from '../../define/index.ts';
import { bestBaseOf, checkSameLayout, extendsLayout, solidBaseOf } from './layout.ts';

/** The C3 linearization. */
export function linearize(type: PyType): PyType[] {
  const { bases } = type;
  const incomplete = bases.find((base) => base.isHeap && !base.isRegistered);
  if (incomplete !== undefined) throw typeError(`Cannot extend an incomplete type '${incomplete.displayName}'`);
  if (bases.length === 1) return [type, ...bases[0].mro];
  const duplicate = bases.find((base, i) => bases.indexOf(base) !== i);
  if (duplicate !== undefined) throw typeError(`duplicate base class ${duplicate.name}`);
  const order = [type];
  let lists = [...bases.map((base) => base.mro), bases].filter((list) => list.length > 0);
  while (lists.length > 0) {
    countSteps(lists.length);
    const heads = lists.map((list) => list[0]);
    const next = heads.find((head) => lists.every((list) => !list.includes(head, 1)));
    if (next === undefined) {
      const names = [...new Set(heads)].map((head) => head.name).join(', ');
      throw typeError(`Cannot create a consistent method resolution order (MRO) for bases ${names}`);
    }
    order.push(next);
    lists = lists.map((list) => (list[0] === next ? list.slice(1) : list)).filter((list) => list.length > 0);
  }
  return order;
}

/** Asks the metaclass, which may have its own `mro`. */
export function computeMro(type: PyType): PyType[] {
  const method = type.type.lookup('mro') as Value;
  if (method === typeType.lookup('mro')) return linearize(type);
  const order = toArray(callFound0(method, type));
  if (order.length === 0) throw typeError('type MRO must not be empty');
  return order.map((entry) => {
    if (!(entry instanceof PyType)) throw typeError(`mro() returned a non-class ('${typeName(entry)}')`);
    if (!extendsLayout(solidBaseOf(type), solidBaseOf(entry))) {
      throw typeError(`mro() returned base with unsuitable layout ('${entry.displayName}')`);
    }
    return entry;
  });
}

function refreshOrders(type: PyType, undo: [PyType, readonly PyType[]][]): void {
  const order = computeMro(type);
  undo.push([type, type.mro]);
  type.setHierarchy(type.bases, order);
  for (const subclass of type.subclasses()) refreshOrders(subclass, undo);
}

export function assignBases(type: PyType, value: Value): void {
  const subject = `${type.displayName}.__bases__`;
  if (!(value instanceof PyTuple)) throw typeError(`can only assign tuple to ${subject}, not ${typeName(value)}`);
  if (value.size === 0) throw typeError(`can only assign non-empty tuple to ${subject}, not ()`);
  const bases = value.view().map((base) => {
    if (!(base instanceof PyType)) throw typeError(`${subject} must be tuple of classes, not '${typeName(base)}'`);
    if (isSubtype(base, type) || extendsLayout(base, type))
      throw typeError('a __bases__ item causes an inheritance cycle');
    return base;
  });
  const best = bestBaseOf(bases);
  const { base: oldBase, bases: oldBases } = type;
  checkSameLayout(oldBase as PyType, best, '__bases__');
  const undo: [PyType, readonly PyType[]][] = [];
  type.base = best;
  type.setHierarchy(bases, type.mro);
  attempt(
    () => refreshOrders(type, undo),
    (exception) => {
      // A custom `mro` may have assigned other bases meanwhile, and those stand.
      if (type.bases !== bases) throw exception;
      type.base = oldBase;
      type.setHierarchy(oldBases, type.mro);
      for (const [changed, order] of undo.reverse()) changed.setHierarchy(changed.bases, order);
      throw exception;
    },
  );
}
