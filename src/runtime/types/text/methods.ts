/** The methods of str. */
import {
  asBool,
  asInt32,
  asKeywords,
  asRest,
  asSize,
  asStr,
  asValue,
  type Converter,
  def,
  isIterable,
  listType,
  type Members,
  type NativeFunction,
  None,
  optional,
  PyBytes,
  PyList,
  PyTuple,
  type Str,
  strLength,
  strValue,
  toArray,
  tupleOf,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { capitalize, foldCase, isInCase, lowerStr, swapCase, titleCase, upperStr } from './case.ts';
import {
  Ascii,
  allInClass,
  isAlnum,
  isAlpha,
  isAscii,
  isDecimal,
  isDigit,
  isIdentifier,
  isNumeric,
  isPrintable,
  isSpace,
} from './characters.ts';
import { asCodecName, encodeStr } from './codecs/convert.ts';
import { formatTemplate } from './format.ts';
import { centerStr, expandTabs, padStr, zeroFill } from './padding.ts';
import { asBound, countStr, findStr, hasAffix, rfindStr } from './search.ts';
import { sliceStr } from './slices.ts';
import { joinIfPlain, joinWith, partitionStr, replaceStr, rsplitStr, splitLines, splitStr, stripStr } from './split.ts';
import { makeTranslation, translateStr } from './translate.ts';

function strOr(complain: (value: Value) => string): Converter<Str> {
  return (value) => {
    const contents = strValue(value);
    if (contents === undefined) throw typeError(complain(value));
    return contents;
  };
}

function optionalStr(complain: (value: Value) => string): Converter<Str | undefined> {
  const convert = strOr(complain);
  return (value, parameter) => {
    if (typeof value === 'string') return value;
    return value === None ? undefined : convert(value, parameter);
  };
}

const asCount = optional(asSize);
const asOptionalStr = optional(asStr);

const asFill: Converter<Str | undefined> = (value) => {
  const fill = strValue(value);
  if (fill === undefined) throw typeError(`The fill character must be a unicode character, not ${typeName(value)}`);
  if (strLength(fill) !== 1) throw typeError('The fill character must be exactly one character long');
  return fill;
};

function foundIndex(index: number): number {
  if (index < 0) throw valueError('substring not found');
  return index;
}

function hasAnyAffix(self: Str, affixes: Value, atEnd: boolean, start?: number, end?: number): boolean {
  return typeof affixes === 'string'
    ? hasAffix(self, affixes, atEnd, start, end)
    : hasOtherAffix(self, affixes, atEnd, start, end);
}

function hasOtherAffix(self: Str, affixes: Value, atEnd: boolean, start?: number, end?: number): boolean {
  const single = strValue(affixes);
  if (single !== undefined) return hasAffix(self, single, atEnd, start, end);
  const name = atEnd ? 'endswith' : 'startswith';
  if (!(affixes instanceof PyTuple)) {
    throw typeError(`${name} first arg must be str or a tuple of str, not ${typeName(affixes)}`);
  }
  for (let i = 0; i < affixes.size; i++) {
    const item = affixes.at(i);
    const affix = strValue(item);
    if (affix === undefined) throw typeError(`tuple for ${name} must only contain str, not ${typeName(item)}`);
    if (hasAffix(self, affix, atEnd, start, end)) return true;
  }
  return false;
}

function join(separator: Str, iterable: Value): Str {
  const isList = iterable instanceof PyList && iterable.type === listType;
  if (!isList && !isIterable(iterable)) throw typeError('can only join an iterable');
  const items = isList ? iterable.view() : toArray(iterable);
  const plain = joinIfPlain(separator, items);
  if (plain !== undefined) return plain;
  const pieces = items.map((item, i) => {
    const piece = strValue(item);
    if (piece === undefined) throw typeError(`sequence item ${i}: expected str instance, ${typeName(item)} found`);
    return piece;
  });
  return joinWith(separator, pieces);
}

function addSearching(m: Members<Str>): void {
  const search = (name: string, doc: string, body: (self: Str, sub: Str, start?: number, end?: number) => Value) =>
    m.method(`${name}(sub, start=None, end=None, /)`, doc, [asStr, asBound, asBound], body);
  search('find', 'The first index of sub, or -1.', findStr);
  search('rfind', 'The last index of sub, or -1.', rfindStr);
  search('count', 'How often sub occurs, without overlaps.', countStr);
  search('index', 'The first index of sub, or ValueError.', (self, sub, start, end) =>
    foundIndex(findStr(self, sub, start, end)),
  );
  search('rindex', 'The last index of sub, or ValueError.', (self, sub, start, end) =>
    foundIndex(rfindStr(self, sub, start, end)),
  );
  m.method(
    'startswith(prefix, start=None, end=None, /)',
    'Whether the text starts with the prefix, or with any in a tuple.',
    [asValue, asBound, asBound],
    (self, prefix, start, end) => hasAnyAffix(self, prefix, false, start, end),
  );
  m.method(
    'endswith(suffix, start=None, end=None, /)',
    'Whether the text ends with the suffix, or with any in a tuple.',
    [asValue, asBound, asBound],
    (self, suffix, start, end) => hasAnyAffix(self, suffix, true, start, end),
  );
  m.method('removeprefix(prefix, /)', 'The text without the prefix.', [asStr], (self, prefix) =>
    hasAffix(self, prefix, false) ? sliceStr(self, strLength(prefix), strLength(self)) : self,
  );
  m.method('removesuffix(suffix, /)', 'The text without the suffix.', [asStr], (self, suffix) =>
    hasAffix(self, suffix, true) ? sliceStr(self, 0, strLength(self) - strLength(suffix)) : self,
  );
  m.method('replace(old, new, /, count=-1)', 'Put new in place of old.', [asStr, asStr, asCount], replaceStr);
}

function addSplitting(m: Members<Str>): void {
  const limited = [optionalStr((value) => `must be str or None, not ${typeName(value)}`), asCount] as const;
  const separator = strOr((value) => `must be str, not ${typeName(value)}`);
  m.method(
    'split(sep=None, maxsplit=-1)',
    'The pieces between separators, or between runs of whitespace.',
    limited,
    (self, sep, most) => new PyList(splitStr(self, sep, most)),
  );
  m.method(
    'rsplit(sep=None, maxsplit=-1)',
    'Like split, but counts splits from the end.',
    limited,
    (self, sep, most) => new PyList(rsplitStr(self, sep, most)),
  );
  m.method(
    'splitlines(keepends=False)',
    'A list of the lines.',
    [optional(asBool)],
    (self, keepEnds) => new PyList(splitLines(self, keepEnds)),
  );
  m.method(
    'partition(sep, /)',
    'What is before the first separator, the separator, and what is after.',
    [separator],
    (self, sep) => partitionStr(self, sep, false),
  );
  m.method(
    'rpartition(sep, /)',
    'What is before the last separator, the separator, and what is after.',
    [separator],
    (self, sep) => partitionStr(self, sep, true),
  );
  m.method('join(iterable, /)', 'Join strings, with this one between them.', [asValue], join);
  const strip = (name: string, where: string, left: boolean, right: boolean) =>
    m.method(
      `${name}(chars=None, /)`,
      `Remove whitespace, or the given characters, from ${where}.`,
      [optionalStr(() => `${name} arg must be None or str`)],
      (self, characters) => stripStr(self, characters, left, right),
    );
  strip('strip', 'both ends', true, true);
  strip('lstrip', 'the start', true, false);
  strip('rstrip', 'the end', false, true);
}

function addCharacterMethods(m: Members<Str>): void {
  m.method('lower()', 'The text in lower case.', [], lowerStr);
  m.method('upper()', 'The text in upper case.', [], upperStr);
  m.method('casefold()', 'The text in a form for comparing without case.', [], foldCase);
  m.method('capitalize()', 'The text with a capital first, and the rest in lower case.', [], capitalize);
  m.method('title()', 'The text with a capital at the start of each word.', [], titleCase);
  m.method('swapcase()', 'The text with upper and lower case exchanged.', [], swapCase);
  for (const wanted of ['lower', 'upper', 'title'] as const) {
    m.method(`is${wanted}()`, `Whether the text is in ${wanted} case.`, [], (self) => isInCase(self, wanted));
  }
  m.method('isalpha()', 'Whether the text is all letters.', [], (self) => allInClass(self, Ascii.Letter, isAlpha));
  m.method('isalnum()', 'Whether the text is all letters and numerals.', [], (self) =>
    allInClass(self, Ascii.Letter | Ascii.Digit, isAlnum),
  );
  m.method('isdecimal()', 'Whether the text is all decimal digits.', [], (self) =>
    allInClass(self, Ascii.Digit, isDecimal),
  );
  m.method('isdigit()', 'Whether the text is all digits.', [], (self) => allInClass(self, Ascii.Digit, isDigit));
  m.method('isnumeric()', 'Whether the text is all numerals.', [], (self) => allInClass(self, Ascii.Digit, isNumeric));
  m.method('isspace()', 'Whether the text is all whitespace.', [], (self) => allInClass(self, Ascii.Space, isSpace));
  m.method(
    'isprintable()',
    'Whether every character prints.',
    [],
    (self) => self === '' || allInClass(self, Ascii.Printable, isPrintable),
  );
  m.method('isascii()', 'Whether every character is ASCII.', [], isAscii);
  m.method('isidentifier()', 'Whether the text could be a name.', [], isIdentifier);
  m.method('translate(table, /)', 'Replace each character by way of a table.', [asValue], translateStr);
  m.staticMethod(
    def(
      'maketrans(x, y=None, z=None, /)',
      'Make a table for translate.',
      [asValue, asOptionalStr, asOptionalStr],
      makeTranslation,
    ),
  );
}

function addLayout(m: Members<Str>): void {
  m.method("center(width, fillchar=' ', /)", 'Pad on both sides.', [asSize, asFill], centerStr);
  m.method("ljust(width, fillchar=' ', /)", 'Pad on the right.', [asSize, asFill], (self, width, fill) =>
    padStr(self, width, '<', fill),
  );
  m.method("rjust(width, fillchar=' ', /)", 'Pad on the left.', [asSize, asFill], (self, width, fill) =>
    padStr(self, width, '>', fill),
  );
  m.method('zfill(width, /)', 'Pad with zeros, after any sign.', [asSize], zeroFill);
  m.method('expandtabs(tabsize=8)', 'Replace tabs with spaces.', [optional(asInt32)], expandTabs);
}

function addFormatting(m: Members<Str>): void {
  m.method('format_map(mapping, /)', 'Fill the fields in braces from a mapping.', [asValue], (self, mapping) =>
    formatTemplate(self, undefined, mapping),
  );
  m.method('format(*args, **kwargs)', 'Fill the fields in braces.', [asRest, asKeywords], formatTemplate);
  // Any arguments will do, so a plain template needs no binding and no dict.
  const method = m.namespace.get('format') as NativeFunction;
  const bindAndCall = method.call.bind(method);
  const fill = (self: Value, args: Value[]): Value =>
    typeof self === 'string' ? formatTemplate(self, args) : bindAndCall([self, ...args]);
  method.c2 = (self, a) => fill(self, [a]);
  method.c3 = (self, a, b) => fill(self, [a, b]);
  method.c4 = (self, a, b, c) => fill(self, [a, b, c]);
  method.call = (args, names) =>
    args.length > (names?.length ?? 0) && typeof args[0] === 'string'
      ? formatTemplate(args[0], args.slice(1), undefined, names)
      : bindAndCall(args, names);
}

export function addStrMethods(m: Members<Str>): void {
  addSearching(m);
  addSplitting(m);
  addCharacterMethods(m);
  addLayout(m);
  addFormatting(m);
  m.method(
    "encode(encoding='utf-8', errors='strict')",
    'The text as bytes.',
    [asCodecName, asCodecName],
    (self, encoding, errors) => new PyBytes(encodeStr(self, encoding, errors)),
  );
  m.method('__getnewargs__()', 'The arguments that rebuild this.', [], (self) => tupleOf([self]));
  m.method('__sizeof__()', 'The size in bytes, roughly.', [], (self) => 41 + strLength(self));
}
