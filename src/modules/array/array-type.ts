/** The array type. */
import {
  addPositionMethods,
  addReleaseMethod,
  addressOf,
  allocate,
  asBuffer,
  asKeywords,
  asRest,
  asSize,
  asStr,
  asValue,
  audit,
  builtinType,
  type Comparison,
  callMethod,
  checkLength,
  codePointsOf,
  comparisonSlots,
  concatBytes,
  copyBytes,
  countSteps,
  defineType,
  Exc,
  equals,
  error,
  exportBuffer,
  forEach,
  getIter,
  hasIndex,
  importAttribute,
  indexError,
  intValue,
  iteratorType,
  type Members,
  makeBytes,
  makeStr,
  memoryError,
  NO_BYTES,
  None,
  NotImplemented,
  normalizeInt,
  optional,
  orderSatisfies,
  PositionIterator,
  PyByteArray,
  PyBytes,
  PyList,
  PySlice,
  type PyType,
  pickBytes,
  positionIn,
  repeatBytes,
  reprText,
  richCompare,
  runtimeError,
  S,
  type Str,
  settled,
  sliceIndices,
  strFromCodePoints,
  strLength,
  strValue,
  TypeFlag,
  textOf,
  toIndex,
  toSize,
  tryGetAttr,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { checkCodePoint, ITEM_KINDS, PyArray } from './items.ts';

export const arrayType: PyType = builtinType(
  'array.array',
  PyArray,
  TypeFlag.Subclassable | TypeFlag.Sequence | TypeFlag.WeakReferable,
);

const NOT_ASSIGNABLE = 'array assignment index out of range';
const BAD_ARGUMENT = 'bad argument type for built-in operation';

export function asCharacter(value: Value, label: string): string {
  const text = strValue(value);
  if (text !== undefined && strLength(text) === 1) return textOf(text);
  throw typeError(`${label} must be a unicode character, not ${value === None ? 'None' : typeName(value)}`);
}

function indexOf(key: Value): number {
  if (typeof key === 'number') return key;
  if (!hasIndex(key)) throw typeError('array indices must be integers');
  return toSize(key, Exc.IndexError);
}

function getItem(self: PyArray, key: Value): Value {
  if (!(key instanceof PySlice)) return self.at(positionIn(indexOf(key), self.length, 'array index out of range'));
  const { start, step, count } = sliceIndices(settled(key), self.length);
  return new PyArray(self.code, pickBytes(self.data, start, step, count, self.width));
}

function assignSlice(self: PyArray, slice: PySlice, source: Uint8Array): void {
  const { start, step, count } = sliceIndices(slice, self.length);
  const given = source.length / self.width;
  if (step === 1) self.splice(start * self.width, (start + count) * self.width, source);
  else if (given === 0) self.removeItems(start, step, count);
  else if (given === count) self.scatter(start, step, count, source);
  else throw valueError(`attempt to assign array of size ${given} to extended slice of size ${count}`);
}

function setItem(self: PyArray, key: Value, value: Value): void {
  if (key instanceof PySlice) {
    if (!(value instanceof PyArray)) throw typeError(`can only assign array (not "${typeName(value)}") to array slice`);
    if (value.code !== self.code) throw typeError(BAD_ARGUMENT);
    assignSlice(self, settled(key), value.bytes);
    return;
  }
  const position = positionIn(indexOf(key), self.length, NOT_ASSIGNABLE);
  const raw = self.kind.toRaw(value);
  self.cells[position] = raw;
}

function removeAt(self: PyArray, position: number): Value {
  if (position < self.length) self.splice(position * self.width, (position + 1) * self.width, NO_BYTES);
  return None;
}

function find(self: PyArray, value: Value, start = 0, stop = Number.POSITIVE_INFINITY): number {
  for (let i = start; i < stop && i < self.length; i++) {
    countSteps(1);
    if (equals(self.at(i), value)) return i;
  }
  return -1;
}

function compare(self: PyArray, other: Value, comparison: Comparison): Value {
  if (!(other instanceof PyArray)) return NotImplemented;
  const isEquality = comparison === '__eq__' || comparison === '__ne__';
  if (isEquality && self.length !== other.length) return comparison === '__ne__';
  const shared = Math.min(self.length, other.length);
  countSteps(shared);
  for (let i = 0; i < shared; i++) {
    if (self.kind === other.kind ? self.cells[i] === other.cells[i] : equals(self.at(i), other.at(i))) continue;
    return isEquality ? comparison === '__ne__' : richCompare(self.at(i), other.at(i), comparison);
  }
  return orderSatisfies(self.length - other.length, comparison);
}

function toList(self: PyArray): PyList {
  checkLength(self.length);
  const items: Value[] = [];
  for (let i = 0; i < self.length; i++) items.push(self.at(i));
  return new PyList(items);
}

function toText(self: PyArray): Str {
  if (!self.isText) throw valueError("tounicode() may only be called on unicode type arrays ('u' or 'w')");
  return strFromCodePoints((self.items() as Uint32Array).map(checkCodePoint));
}

function appendText(self: PyArray, text: Str): void {
  const { buffer, byteOffset, byteLength } = codePointsOf(text);
  self.appendBytes(new Uint8Array(buffer, byteOffset, byteLength));
}

function appendWhole(self: PyArray, data: Uint8Array): void {
  if (data.length % self.width !== 0) throw valueError('bytes length not a multiple of item size');
  self.appendBytes(data);
}

function extend(self: PyArray, iterable: Value): void {
  if (!(iterable instanceof PyArray)) forEach(iterable, (item) => self.append(item));
  else if (iterable.code === self.code) self.appendBytes(iterable.bytes);
  else throw typeError('can only extend with array of same kind');
}

export function makeArray(cls: PyType, code: string, initial: Value | undefined): PyArray {
  if (code === 'u')
    S.interpreter.warn(Exc.DeprecationWarning, "The 'u' type code is deprecated and will be removed in Python 3.16");
  audit('array.__new__', makeStr(code), initial ?? None);
  const text = strValue(initial);
  if (code !== 'u' && code !== 'w' && (text !== undefined || (initial instanceof PyArray && initial.isText))) {
    throw typeError(
      `cannot use a ${text === undefined ? 'unicode array' : 'str'} to initialize an array with typecode '${code}'`,
    );
  }
  if (!Object.hasOwn(ITEM_KINDS, code))
    throw valueError('bad typecode (must be b, B, u, h, H, i, I, l, L, q, Q, f or d)');
  const array = allocate(cls, PyArray, code);
  if (text !== undefined) appendText(array, text);
  else if (initial instanceof PyBytes || initial instanceof PyByteArray) appendWhole(array, asBuffer(initial));
  else if (initial !== undefined)
    extend(array, initial instanceof PyArray && initial.code !== code ? getIter(initial) : initial);
  return array;
}

function show(self: PyArray): Value {
  const contents = self.size === 0 ? '' : `, ${reprText(self.isText ? toText(self) : toList(self))}`;
  return makeStr(`${self.type.name}('${self.code}'${contents})`);
}

class ArrayIterator extends PositionIterator<PyArray> {
  next(): Value | undefined {
    const { sequence } = this;
    if (sequence !== undefined && this.position < sequence.length) return sequence.at(this.position++);
    this.sequence = undefined;
    return undefined;
  }
}

iteratorType<ArrayIterator>('array.arrayiterator', ArrayIterator, {
  members: (m) => addPositionMethods(m, (array: PyArray) => array.length),
});

/** For a method that gives None. */
function action<Args extends unknown[]>(body: (...args: Args) => unknown): (...args: Args) => Value {
  return (...args) => {
    body(...args);
    return None;
  };
}

function addListMethods(m: Members<PyArray>): void {
  const asPosition = (value: Value): number | undefined => Number(toIndex(value));
  const clamp = (self: PyArray, index: number): number => (index < 0 ? Math.max(0, index + self.length) : index);
  m.method('append(v, /)', 'Add an item at the end.', [asValue], (self, value) => {
    self.append(value);
    return None;
  });
  m.method('extend(bb, /)', 'Add items at the end.', [asValue], action(extend));
  m.method('insert(i, v, /)', 'Add an item before an index.', [asSize, asValue], (self, index, value) => {
    const item = new PyArray(self.code);
    item.append(value);
    const offset = Math.min(clamp(self, index), self.length) * self.width;
    self.splice(offset, offset, item.bytes);
    return None;
  });
  m.method('pop(i=-1, /)', 'Remove an item and return it.', [optional(asSize)], (self, index = -1) => {
    if (self.size === 0) throw indexError('pop from empty array');
    const position = positionIn(index, self.length, 'pop index out of range');
    const item = self.at(position);
    removeAt(self, position);
    return item;
  });
  m.method('remove(v, /)', 'Remove the first item equal to v.', [asValue], (self, value) => {
    const position = find(self, value);
    if (position < 0) throw valueError('array.remove(x): x not in array');
    return removeAt(self, position);
  });
  m.method(
    'index(v, start=0, stop=sys.maxsize, /)',
    'The position of the first item equal to v.',
    [asValue, asPosition, asPosition],
    (self, value, start = 0, stop = self.length) => {
      const position = find(self, value, clamp(self, start), clamp(self, stop));
      if (position < 0) throw valueError('array.index(x): x not in array');
      return position;
    },
  );
  m.method('count(v, /)', 'How many items equal v.', [asValue], (self, value) => {
    let count = 0;
    for (let at = find(self, value); at >= 0; at = find(self, value, at + 1)) count++;
    return count;
  });
  m.method(
    'clear()',
    'Remove all items.',
    [],
    action((self: PyArray) => self.resize(0)),
  );
  m.method('reverse()', 'Reverse in place.', [], (self) => {
    countSteps(self.size >> 4);
    self.items().reverse();
    return None;
  });
}

function fromList(self: PyArray, list: Value): void {
  if (!(list instanceof PyList)) throw typeError('arg must be list');
  const added = new PyArray(self.code);
  const { length } = list.view();
  countSteps(length);
  for (let i = 0; i < length; i++) {
    added.append(list.at(i));
    if (list.size !== length) throw runtimeError('list changed size during iteration');
  }
  self.appendBytes(added.bytes);
}

function fromFile(self: PyArray, file: Value, count: number): void {
  if (count < 0) throw valueError('negative count');
  if (count * self.width >= 2 ** 63) throw memoryError();
  const read = callMethod(file, 'read', normalizeInt(BigInt(count) * BigInt(self.width)));
  if (!(read instanceof PyBytes)) throw typeError("read() didn't return bytes");
  appendWhole(self, read.data);
  if (read.data.length !== count * self.width) throw error(Exc.EOFError, "read() didn't return enough bytes");
}

export function swapBytes(data: Uint8Array, width: number): Uint8Array {
  countSteps(data.length >> 2);
  for (let at = 0; at < data.length; at += width) {
    for (let low = at, high = at + width - 1; low < high; low++, high--)
      [data[low], data[high]] = [data[high], data[low]];
  }
  return data;
}

function addConversions(m: Members<PyArray>): void {
  const toBytes = (self: PyArray): Value => makeBytes(copyBytes(self.bytes));
  const copy = (self: PyArray): Value => new PyArray(self.code, copyBytes(self.bytes));
  m.method('tolist()', 'The items as a list.', [], toList);
  m.method('tobytes()', "The items' bytes.", [], toBytes);
  m.method('tounicode()', 'The characters as a str.', [], toText);
  m.method('tofile(f, /)', "Write the items' bytes to a file.", [asValue], (self, file) => {
    if (self.size > 0) callMethod(file, 'write', toBytes(self));
    return None;
  });
  m.method('fromlist(list, /)', 'Add all the items of a list, or none.', [asValue], action(fromList));
  m.method('frombytes(buffer, /)', 'Add items from their bytes.', [asValue], (self, buffer) => {
    if (buffer instanceof PyArray && buffer.width !== 1) throw typeError('a bytes-like object is required');
    appendWhole(self, asBuffer(buffer));
    return None;
  });
  m.method('fromunicode(ustr, /)', 'Add the characters of a str.', [asStr], (self, text) => {
    if (!self.isText) throw valueError("fromunicode() may only be called on unicode type arrays ('u' or 'w')");
    appendText(self, text);
    return None;
  });
  m.method('fromfile(f, n, /)', 'Add n items read from a file.', [asValue, asSize], action(fromFile));
  m.method(
    'byteswap()',
    'Reverse the bytes of each item.',
    [],
    action((self: PyArray) => swapBytes(self.bytes, self.width)),
  );
  m.method('buffer_info()', 'A made-up address, and the length.', [], (self) =>
    tuple(self.size && addressOf(self), self.length),
  );
  m.method('__copy__()', 'Make a copy.', [], copy);
  m.method('__deepcopy__(unused, /)', 'Make a copy.', [asValue], copy);
  m.method('__sizeof__()', 'The size in bytes.', [], (self) => 64 + self.size);
  m.method('__reduce_ex__(value, /)', 'Describe the array for pickling.', [asValue], (self, value) => {
    const protocol = intValue(value);
    if (protocol === undefined) throw typeError('__reduce_ex__ argument should be an integer');
    const state = tryGetAttr(self, '__dict__') ?? None;
    if (protocol < 3) return tuple(self.type, tuple(self.code, toList(self)), state);
    const args = tuple(self.type, self.code, self.kind.machineFormat, toBytes(self));
    return tuple(importAttribute('array', '_array_reconstructor'), args, state);
  });
}

defineType<PyArray>(arrayType, {
  doc: 'A compact sequence of numbers or characters of one kind, named by a type code.',
  slots: {
    ...comparisonSlots(compare),
    __repr__: show,
    __hash__: undefined,
    __len__: (self) => self.length,
    __getitem__: getItem,
    __setitem__: setItem,
    __delitem__(self, key) {
      if (key instanceof PySlice) assignSlice(self, settled(key), NO_BYTES);
      else removeAt(self, positionIn(indexOf(key), self.length, NOT_ASSIGNABLE));
    },
    __contains__: (self, item) => find(self, item) >= 0,
    __iter__: (self) => new ArrayIterator(self),
    __buffer__: exportBuffer,
    buffer: (self) => self.bytes,
    writableBuffer: (self) => self.bytes,
    concat(self, other) {
      if (!(other instanceof PyArray)) throw typeError(`can only append array (not "${typeName(other)}") to array`);
      if (other.code !== self.code) throw typeError(BAD_ARGUMENT);
      return new PyArray(self.code, concatBytes([self.bytes, other.bytes]));
    },
    repeat: (self, count) => new PyArray(self.code, repeatBytes(self.bytes, count)),
    inplaceConcat(self, other) {
      if (!(other instanceof PyArray)) throw typeError(`can only extend array with array (not "${typeName(other)}")`);
      extend(self, other);
      return self;
    },
    inplaceRepeat(self, count) {
      self.splice(0, self.size, repeatBytes(self.bytes, count));
      return self;
    },
  },
  members(m) {
    m.construct('array(*args, **kwargs)', 'Make an array.', [asRest, asKeywords], (cls, args, keywords) => {
      if (keywords !== undefined && cls.lookup('__init__') === arrayType.lookup('__init__')) {
        throw typeError('array.array() takes no keyword arguments');
      }
      if (args.length === 0) throw typeError('array() takes at least 1 argument (0 given)');
      if (args.length > 2) throw typeError(`array() takes at most 2 arguments (${args.length} given)`);
      return makeArray(cls, asCharacter(args[0], 'array() argument 1'), args[1]);
    });
    m.property('typecode', (self) => self.code);
    m.property('itemsize', (self) => self.width);
    m.generic();
    addListMethods(m);
    addConversions(m);
    addReleaseMethod(m);
  },
});
