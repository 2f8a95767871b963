/** The steps by which an unpickler makes objects and fills them. */
import {
  attributeName,
  call,
  call1,
  callMethod,
  callWithKeywords,
  checkLength,
  dictType,
  getAttr,
  listType,
  None,
  PyDict,
  type PyException,
  PyList,
  PySet,
  PyTuple,
  PyType,
  setAttr,
  setItem,
  tryGetAttr,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { unpicklingError } from './protocol.ts';

export function appendAll(target: Value, items: Value[]): void {
  if (items.length === 0) return;
  if (target instanceof PyList && target.type === listType) {
    checkLength(target.size + items.length, items.length);
    for (const item of items) target.append(item);
    return;
  }
  const extend = tryGetAttr(target, 'extend');
  if (extend !== undefined) call1(extend, new PyList(items));
  else for (const item of items) callMethod(target, 'append', item);
}

/** `items` holds keys and values in turn. */
export function assignAll(target: Value, items: readonly Value[], instruction: string): Value {
  if (items.length % 2 === 1) throw unpicklingError(`odd number of items for ${instruction}`);
  const dict = typeOf(target) === dictType ? (target as PyDict) : undefined;
  for (let at = 0; at < items.length; at += 2) {
    if (dict !== undefined) dict.set(items[at], items[at + 1]);
    else setItem(target, items[at], items[at + 1]);
  }
  return target;
}

export function addAll(target: Value, items: readonly Value[]): void {
  for (const item of items) {
    if (target instanceof PySet) target.add(item);
    else callMethod(target, 'add', item);
  }
}

/** As the instructions of Python 2's classic classes do. */
export function instantiate(cls: Value, args: Value[]): Value {
  const skipsInit = args.length === 0 && cls instanceof PyType && tryGetAttr(cls, '__getinitargs__') === undefined;
  return skipsInit ? callMethod(cls, '__new__', cls) : call(cls, args);
}

export function newObject([cls, args, keywords]: readonly Value[]): Value {
  const wrong = (role: string, expected: string, value: Value): PyException =>
    unpicklingError(
      `NEWOBJ${keywords === undefined ? '' : '_EX'} ${role} argument must be a ${expected}, not ${typeName(value)}`,
    );
  if (!(cls instanceof PyType)) throw wrong('class', 'type', cls);
  if (!(args instanceof PyTuple)) throw wrong('args', 'tuple', args);
  if (keywords !== undefined && !(keywords instanceof PyDict)) throw wrong('kwargs', 'dict', keywords);
  return callWithKeywords(getAttr(cls, '__new__'), [cls, ...args.view()], keywords);
}

export function restoreState(object: Value, state: Value): void {
  const setter = tryGetAttr(object, '__setstate__');
  if (setter !== undefined) {
    call1(setter, state);
    return;
  }
  const [attributes, slots = None] = state instanceof PyTuple && state.size === 2 ? state.view() : [state];
  if (attributes !== None) {
    if (!(attributes instanceof PyDict)) throw unpicklingError('state is not a dictionary');
    const namespace = getAttr(object, '__dict__');
    attributes.forEach((value, name) => setItem(namespace, name, value));
  }
  if (slots === None) return;
  if (!(slots instanceof PyDict)) throw unpicklingError('slot state is not a dictionary');
  slots.forEach((value, name) => setAttr(object, attributeName(name), value));
}
