/** The methods that bytes and bytearray share. */

import {
  asBool,
  asBuffer,
  asInt32,
  asSize,
  asText,
  asValue,
  type Converter,
  call1,
  countSteps,
  def,
  hasIndex,
  isIterable,
  type Members,
  noneOr,
  optional,
  optionalValue,
  PyBytes,
  PyList,
  PyTuple,
  type PyType,
  toArray,
  tuple3,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
  wrongArgument,
} from '../../define/index.ts';
import { areAscii, asBound, decodeBytes } from '../text/index.ts';
import { Resizable, tryBuffer } from './buffers.ts';
import { addHexMethod, parseHex } from './hex.ts';
import { tryContiguous } from './memory.ts';
import { concatBytes, copyBytes, isAsciiSpace, matchesAt, NO_BYTES, newBytes, singleByte } from './octets.ts';
import {
  type Cutter,
  countBytes,
  findByte,
  findBytes,
  findLastBytes,
  replaceBytes,
  splitLines,
  splitOn,
  splitOnSpace,
} from './search.ts';
import { byteValue } from './sources.ts';

/** What differs between bytes and bytearray. */
export interface Flavour<Self> {
  read(self: Self): Uint8Array;
  /** An instance that takes over new bytes. */
  make(data: Uint8Array): Value;
  /** The result of a method that changed nothing. */
  unchanged(self: Self): Value;
  readonly cut: Cutter;
}

const UNLIMITED = Number.POSITIVE_INFINITY;
const isLower = (byte: number): boolean => byte >= 97 && byte <= 122;
const isUpper = (byte: number): boolean => byte >= 65 && byte <= 90;
const isLetter = (byte: number): boolean => isLower(byte | 32);
const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
const toLower = (byte: number): number => (isUpper(byte) ? byte + 32 : byte);
const toUpper = (byte: number): number => (isLower(byte) ? byte - 32 : byte);

const asLimit: Converter<number | undefined> = (value, parameter) => {
  const limit = asSize(value, parameter);
  return limit < 0 ? UNLIMITED : limit;
};

const asFill: Converter<number | undefined> = (value, parameter) => {
  const isByteString = value instanceof PyBytes || (value instanceof Resizable && value.isByteString);
  if (isByteString && asBuffer(value).length === 1) return asBuffer(value)[0];
  throw wrongArgument(parameter, 'a byte string of length 1', value);
};

function asNeedle(value: Value): Uint8Array {
  const bytes = tryBuffer(value);
  if (bytes !== undefined) return bytes;
  if (hasIndex(value)) return singleByte(byteValue(value)).data;
  throw typeError(`argument should be integer or bytes-like object, not '${typeName(value)}'`);
}

function startOf(start: number | undefined, length: number): number {
  return start === undefined ? 0 : start < 0 ? Math.max(0, start + length) : start;
}

function endOf(end: number | undefined, length: number): number {
  return end === undefined ? length : Math.min(length, startOf(end, length));
}

function addSearches<Self>(m: Members<Self>, { read }: Flavour<Self>): void {
  const search = (name: string, doc: string, run: typeof findBytes): void =>
    m.method(`${name}(sub, start=None, end=None, /)`, doc, [asValue, asBound, asBound], (self, sub, start, end) => {
      const needle = asNeedle(sub);
      const data = read(self);
      const result = run(data, needle, startOf(start, data.length), endOf(end, data.length));
      if (result < 0 && name.endsWith('index')) throw valueError('subsection not found');
      return result;
    });
  search('find', 'The first position of sub, or -1.', findBytes);
  search('rfind', 'The last position of sub, or -1.', findLastBytes);
  search('index', 'The first position of sub, which must occur.', findBytes);
  search('rindex', 'The last position of sub, which must occur.', findLastBytes);
  search('count', 'How often sub occurs, without overlaps.', (data, needle, start, end) =>
    countBytes(data, needle, start, end, UNLIMITED),
  );

  for (const [name, affix] of [
    ['startswith', 'prefix'],
    ['endswith', 'suffix'],
  ]) {
    const hasAffix = (data: Uint8Array, part: Uint8Array, start?: number, end?: number): boolean => {
      const first = startOf(start, data.length);
      const last = endOf(end, data.length) - part.length;
      return first <= last && matchesAt(data, affix === 'prefix' ? first : last, part);
    };
    const doc = `Whether the bytes have this ${affix}, or one of a tuple.`;
    m.method(
      `${name}(${affix}, start=None, end=None, /)`,
      doc,
      [asValue, asBound, asBound],
      (self, wanted, start, end) => {
        if (wanted instanceof PyTuple)
          return wanted.view().some((item) => hasAffix(read(self), asBuffer(item), start, end));
        const part = tryBuffer(wanted);
        if (part === undefined)
          throw typeError(`${name} first arg must be bytes or a tuple of bytes, not ${typeName(wanted)}`);
        return hasAffix(read(self), part, start, end);
      },
    );
  }
}

function nonEmpty(separator: Uint8Array): Uint8Array {
  if (separator.length === 0) throw valueError('empty separator');
  return separator;
}

function addSplits<Self>(m: Members<Self>, { read, make, cut, unchanged }: Flavour<Self>): void {
  for (const isReverse of [false, true]) {
    const [prefix, side] = isReverse ? ['r', 'last'] : ['', 'first'];
    m.method(
      `${prefix}split(sep=None, maxsplit=-1)`,
      `Split at sep, or at runs of white space, starting with the ${side}.`,
      [noneOr(asBuffer), asLimit],
      (self, separator, most = UNLIMITED) =>
        new PyList(
          separator === undefined
            ? splitOnSpace(read(self), most, isReverse, cut)
            : splitOn(read(self), nonEmpty(separator), most, isReverse, cut),
        ),
    );
    m.method(`${prefix}partition(sep, /)`, `Split in three around the ${side} sep.`, [asBuffer], (self, separator) => {
      const data = read(self);
      const at = (isReverse ? findLastBytes : findBytes)(data, nonEmpty(separator), 0, data.length);
      const after = at + separator.length;
      if (at >= 0) return tuple3(cut(data, 0, at), cut(data, at, after), cut(data, after, data.length));
      if (isReverse) return tuple3(make(NO_BYTES), make(NO_BYTES), unchanged(self));
      return tuple3(unchanged(self), make(NO_BYTES), make(NO_BYTES));
    });
  }
  m.method(
    'splitlines(keepends=False)',
    'Split at line breaks.',
    [optional(asBool)],
    (self, keepsEnds = false) => new PyList(splitLines(read(self), keepsEnds, cut)),
  );
  m.method('join(iterable_of_bytes, /)', 'Concatenate, with these bytes in between.', [asValue], (self, iterable) => {
    if (!isIterable(iterable)) throw typeError('can only join an iterable');
    const items = self instanceof Resizable ? self.pinned(() => toArray(iterable)) : toArray(iterable);
    if (items.length === 1 && self instanceof PyBytes && typeOf(items[0]) === PyBytes.prototype.type) return items[0];
    const parts = items.map((item, position) => {
      const part = item instanceof PyBytes ? item.data : tryContiguous(item);
      if (part !== undefined) return part;
      throw typeError(`sequence item ${position}: expected a bytes-like object, ${typeName(item)} found`);
    });
    return make(concatBytes(parts, read(self)));
  });
}

function isStripped(byte: number, unwanted: Uint8Array | undefined): boolean {
  return unwanted === undefined ? isAsciiSpace(byte) : findByte(unwanted, byte, 0, unwanted.length) >= 0;
}

function addTrims<Self>(m: Members<Self>, { read, make, cut, unchanged }: Flavour<Self>): void {
  const range = (self: Self, start: number, end: number): Value =>
    end - start === read(self).length ? unchanged(self) : cut(read(self), start, end);
  for (const [name, where] of [
    ['strip', 'both ends'],
    ['lstrip', 'the start'],
    ['rstrip', 'the end'],
  ]) {
    m.method(
      `${name}(bytes=None, /)`,
      `Remove these bytes, or white space, from ${where}.`,
      [noneOr(asBuffer)],
      (self, unwanted) => {
        const data = read(self);
        let start = 0;
        let end = data.length;
        if (name !== 'rstrip') while (start < end && isStripped(data[start], unwanted)) start++;
        if (name !== 'lstrip') while (start < end && isStripped(data[end - 1], unwanted)) end--;
        countSteps(data.length - (end - start));
        return range(self, start, end);
      },
    );
  }
  m.method('removeprefix(prefix, /)', 'Remove a prefix, if it is there.', [asBuffer], (self, prefix) =>
    range(self, matchesAt(read(self), 0, prefix) ? prefix.length : 0, read(self).length),
  );
  m.method('removesuffix(suffix, /)', 'Remove a suffix, if it is there.', [asBuffer], (self, suffix) => {
    const at = read(self).length - suffix.length;
    return range(self, 0, matchesAt(read(self), at, suffix) ? at : read(self).length);
  });

  const padded = (data: Uint8Array, width: number, left: number, fill: number): Uint8Array => {
    const result = newBytes(width).fill(fill);
    result.set(data, left);
    return result;
  };
  const justify = (name: string, doc: string, leftOf: (margin: number, width: number) => number): void =>
    m.method(`${name}(width, fillchar=b' ', /)`, doc, [asSize, asFill], (self, width, fill = 32) => {
      const margin = width - read(self).length;
      return margin <= 0 ? unchanged(self) : make(padded(read(self), width, leftOf(margin, width), fill));
    });
  justify('ljust', 'Pad on the right.', () => 0);
  justify('rjust', 'Pad on the left.', (margin) => margin);
  justify('center', 'Pad on both sides.', (margin, width) => (margin >> 1) + (margin & width & 1));
  m.method('zfill(width, /)', 'Pad with zeros, after any sign.', [asSize], (self, width) => {
    const data = read(self);
    const margin = width - data.length;
    if (margin <= 0) return unchanged(self);
    const result = padded(data, width, margin, 48);
    if (data[0] === 43 || data[0] === 45) [result[0], result[margin]] = [data[0], 48];
    return make(result);
  });
}

/** Swaps the case of the 26 letters from `first` on. */
function recased(data: Uint8Array, first: number): Uint8Array {
  const result = newBytes(data.length);
  for (let i = 0; i < data.length; i++) result[i] = data[i] >= first && data[i] < first + 26 ? data[i] ^ 32 : data[i];
  return result;
}

/** A quick test that there are bytes, and that `holds` is true of each. */
function all(holds: (byte: number) => boolean): (data: Uint8Array) => boolean {
  const table = new Uint8Array(256);
  for (let byte = 0; byte < 128; byte++) table[byte] = Number(holds(byte));
  return (data) => {
    for (let i = 0; i < data.length; i++) if (table[data[i]] === 0) return false;
    return data.length > 0;
  };
}

function addCases<Self>(m: Members<Self>, { read, make }: Flavour<Self>): void {
  const titled = (byte: number, i: number, data: Uint8Array): number =>
    i > 0 && isLetter(data[i - 1]) ? toLower(byte) : toUpper(byte);
  const convert = (name: string, doc: string, change: typeof titled): void =>
    m.method(`${name}()`, doc, [], (self) => {
      const data = read(self);
      const result = newBytes(data.length);
      for (let i = 0; i < data.length; i++) result[i] = change(data[i], i, data);
      return make(result);
    });
  m.method('lower()', 'Put ASCII letters in lower case.', [], (self) => make(recased(read(self), 65)));
  m.method('upper()', 'Put ASCII letters in upper case.', [], (self) => make(recased(read(self), 97)));
  convert('swapcase', 'Swap the case of ASCII letters.', (byte) => (isLetter(byte) ? byte ^ 32 : byte));
  convert('capitalize', 'Put only the first byte in upper case.', (byte, i) =>
    i === 0 ? toUpper(byte) : toLower(byte),
  );
  convert('title', 'Start each word in upper case.', titled);

  const test = (name: string, what: string, holds: (data: Uint8Array) => boolean): void =>
    m.method(`${name}()`, `Whether the bytes are ${what}.`, [], (self) => {
      countSteps(read(self).length >> 4);
      return holds(read(self));
    });
  test('isalpha', 'all ASCII letters', all(isLetter));
  test('isdigit', 'all ASCII digits', all(isDigit));
  test(
    'isalnum',
    'all ASCII letters or digits',
    all((byte) => isLetter(byte) || isDigit(byte)),
  );
  test('isspace', 'all white space', all(isAsciiSpace));
  test('isascii', 'all below 128', areAscii);
  test('islower', 'in lower case', (data) => !data.some(isUpper) && data.some(isLower));
  test('isupper', 'in upper case', (data) => !data.some(isLower) && data.some(isUpper));
  test(
    'istitle',
    'in title case',
    (data) => data.some(isLetter) && data.every((byte, i) => titled(byte, i, data) === byte),
  );
}

/** Writes to `result` if there is one, and gives the size. */
function expandTabs(data: Uint8Array, tabSize: number, result?: Uint8Array): number {
  let size = 0;
  let lineStart = 0;
  for (const byte of data) {
    if (byte === 9) size += tabSize > 0 ? tabSize - ((size - lineStart) % tabSize) : 0;
    else {
      if (result !== undefined) result[size] = byte;
      size++;
      if (byte === 10 || byte === 13) lineStart = size;
    }
  }
  return size;
}

function mapBytes(data: Uint8Array, table: Uint8Array, result: Uint8Array): Uint8Array {
  for (let i = 0; i < data.length; i++) result[i] = table[data[i]];
  return result;
}

function translate(data: Uint8Array, table: Uint8Array | undefined, deleted: Uint8Array): Uint8Array {
  const result = newBytes(data.length);
  if (table !== undefined && deleted.length === 0) return mapBytes(data, table, result);
  const isDeleted = newBytes(256);
  for (const byte of deleted) isDeleted[byte] = 1;
  let size = 0;
  for (let i = 0; i < data.length; i++) {
    if (isDeleted[data[i]] === 0) result[size++] = table === undefined ? data[i] : table[data[i]];
  }
  return size === data.length ? result : copyBytes(result, 0, size);
}

function addRewrites<Self>(m: Members<Self>, { read, make, unchanged }: Flavour<Self>): void {
  m.method(
    'replace(old, new, count=-1, /)',
    'Replace occurrences of old.',
    [asBuffer, asBuffer, asLimit],
    (self, old, fresh, most = UNLIMITED) => {
      const result = replaceBytes(read(self), old, fresh, most);
      return result === read(self) ? unchanged(self) : make(result);
    },
  );
  m.method('expandtabs(tabsize=8)', 'Turn tabs into spaces.', [optional(asInt32)], (self, tabSize = 8) => {
    const result = newBytes(expandTabs(read(self), tabSize)).fill(32);
    expandTabs(read(self), tabSize, result);
    return make(result);
  });
  m.method(
    "translate(table, /, delete=b'')",
    'Delete some bytes, and map the rest through a table.',
    [noneOr(asBuffer), optionalValue],
    (self, table, deleted) => {
      if (table !== undefined && table.length !== 256)
        throw valueError('translation table must be 256 characters long');
      return make(translate(read(self), table, deleted === undefined ? NO_BYTES : asBuffer(deleted)));
    },
  );
  m.staticMethod(
    def('maketrans(frm, to, /)', 'Make a table for translate.', [asBuffer, asBuffer], (from, to) => {
      if (from.length !== to.length) throw valueError('maketrans arguments must have same length');
      const table = newBytes(256);
      for (let byte = 0; byte < 256; byte++) table[byte] = byte;
      for (let i = 0; i < from.length; i++) table[from[i]] = to[i];
      return new PyBytes(table);
    }),
  );
}

export function addByteMethods<Self>(m: Members<Self>, flavour: Flavour<Self>): void {
  for (const add of [addSearches, addSplits, addTrims, addCases, addRewrites]) add(m, flavour);
  addHexMethod(m, flavour.read);
  m.classMethod('fromhex(string, /)', 'Parse pairs of hexadecimal digits.', [asText], (cls: PyType, text) => {
    const result = flavour.make(parseHex(text));
    return cls === m.type ? result : call1(cls, result);
  });
  m.method(
    "decode(encoding='utf-8', errors='strict')",
    'Decode to a str.',
    [optional(asCodecName), optional(asCodecName)],
    (self, encoding, errors) => decodeBytes(flavour.read(self), encoding, errors),
  );
}

export const asCodecName: Converter<string> = (value, parameter) => {
  const name = asText(value, parameter);
  if (name.includes('\0')) throw valueError('embedded null character');
  return name;
};
