/** The steps by which an unpickler makes objects and fills them. */
import {
  attributeName,
  call,
  call1,
  callMethod,
  callWithKeywords,
  checkLength,
  dictType,
  genericGetAttr,
  genericSetAttr,
  getAttr,
  isDataDescriptor,
  listType,
  NativeProperty,
  None,
  PyDict,
  type PyException,
  PyFloat,
  PyList,
  PyObject,
  PySet,
  PyTuple,
  PyType,
  setAttr,
  setItem,
  TypeFlag,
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
    if (target.size === 0 && !(items[0] instanceof PyFloat && items.at(-1) instanceof PyFloat)) target.setItems(items);
    else for (let at = 0; at < items.length; at++) target.append(items[at]);
    return;
  }
  const extend = tryGetAttr(target, 'extend');
  if (extend !== undefined) call1(extend, new PyList(items));
  else for (const item of items) callMethod(target, 'append', item);
}

const MOST_RECORD_KEYS = 64;
const LONGEST_RECORD_KEY = 64;
/** For each number of keys, a recent dict of that many short strs. Its values mean nothing. */
const records: (PyDict | undefined)[] = new Array(MOST_RECORD_KEYS + 1).fill(undefined);

/** Dicts tend to repeat their keys. Then an empty one can be filled without a search for duplicates. */
function tryFillRecord(dict: PyDict, items: readonly Value[]): boolean {
  const record = records[items.length >> 1];
  if (record === undefined) return false;
  const { keys } = record;
  for (let at = 0; at < keys.length; at++) if (keys[at] !== items[2 * at]) return false;
  dict.update(record);
  for (let at = 0; at < keys.length; at++) dict.setAt(at, items[2 * at + 1]);
  return true;
}

function noteRecord(dict: PyDict): void {
  const keys = dict.keyArray();
  if (!keys.every((key) => typeof key === 'string' && key.length <= LONGEST_RECORD_KEY)) return;
  records[keys.length] = PyDict.ofText(keys as string[], keys);
}

/** `items` holds keys and values in turn. */
export function assignAll(target: Value, items: readonly Value[], instruction: string): Value {
  if (items.length % 2 === 1) throw unpicklingError(`odd number of items for ${instruction}`);
  const dict = typeOf(target) === dictType ? (target as PyDict) : undefined;
  const mayBeRecord = dict?.keys.length === 0 && items.length <= 2 * MOST_RECORD_KEYS;
  if (mayBeRecord && tryFillRecord(dict, items)) return dict;
  for (let at = 0; at < items.length; at += 2) {
    if (dict !== undefined) dict.set(items[at], items[at + 1]);
    else setItem(target, items[at], items[at + 1]);
  }
  if (mayBeRecord) noteRecord(dict);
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

export function newObject(cls: Value, args: Value, keywords: Value | undefined): Value {
  const wrong = (role: string, expected: string, value: Value): PyException =>
    unpicklingError(
      `NEWOBJ${keywords === undefined ? '' : '_EX'} ${role} argument must be a ${expected}, not ${typeName(value)}`,
    );
  if (!(cls instanceof PyType)) throw wrong('class', 'type', cls);
  if (!(args instanceof PyTuple)) throw wrong('args', 'tuple', args);
  if (keywords !== undefined && !(keywords instanceof PyDict)) throw wrong('kwargs', 'dict', keywords);
  const maker = getAttr(cls, '__new__');
  return args.size === 0 && keywords === undefined
    ? call1(maker, cls)
    : callWithKeywords(maker, [cls, ...args.view()], keywords);
}

/** Stores the attributes unless that needs the object's `__dict__`. Asking for it would leave the object slower. */
function trySetAttributes(object: Value, attributes: PyDict): boolean {
  if (!(object instanceof PyObject) || object.type.layout !== PyObject || attributes.type !== dictType) return false;
  const { type } = object;
  const isPlain = type.slots.__getattribute__ === genericGetAttr && type.lookup('__dict__') instanceof NativeProperty;
  if (!isPlain || (type.flags & TypeFlag.HasDict) === 0) return false;
  const { keys, values } = attributes;
  if (!keys.every((name) => typeof name === 'string' && !isDataDescriptor(type.lookup(name)))) return false;
  for (let at = 0; at < keys.length; at++) genericSetAttr(object, keys[at] as string, values[at]);
  return true;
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
    if (!trySetAttributes(object, attributes)) {
      const namespace = getAttr(object, '__dict__');
      attributes.forEach((value, name) => setItem(namespace, name, value));
    }
  }
  if (slots === None) return;
  if (!(slots instanceof PyDict)) throw unpicklingError('slot state is not a dictionary');
  slots.forEach((value, name) => setAttr(object, attributeName(name), value));
}
