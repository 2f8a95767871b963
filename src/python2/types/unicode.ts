/** `unicode`. The runtime and the library take it for a subclass of str, and so accept it wherever they want text. */
import {
  allocate,
  asCodecName,
  call0,
  call1,
  characterAt,
  compareStrs,
  comparisonSlots,
  concatStr,
  defineType,
  Exc,
  escapeNonAscii,
  findStr,
  formatObject,
  hashText,
  ITERATOR_SLOTS,
  intType,
  latin1Text,
  lookupSpecial,
  makeStr,
  NotImplemented,
  optionalValue,
  orderSatisfies,
  PyDict,
  PyException,
  PyFloat,
  PyIterator,
  PyTuple,
  type PyType,
  percentFormat,
  repeatStr,
  rescue,
  type Str,
  StrObject,
  strItem,
  strObject,
  strRepr,
  strText,
  strType,
  strValue,
  TypeFlag,
  textOf,
  textValue,
  tupleOf,
  typeError,
  typeName,
  typeOf,
  type Value,
  WideStr,
} from '../../runtime/index.ts';
import { coerceToText, decodeText, eachItem, isSevenBit } from './bytes.ts';
import { declareImmutable, privateType } from './private.ts';

export class Unicode extends StrObject {}

export const unicodeType: PyType = privateType('unicode', Unicode, TypeFlag.Subclassable, strType);

export const unicodeOf = (text: Str): Unicode => new Unicode(text);

/** Makes the strs of a result unicode. */
export function promoted(result: Value): Value {
  return eachItem(result, (item) => (typeof item === 'string' || item instanceof WideStr ? new Unicode(item) : item));
}

function operandText(value: Value): Str {
  const text = coerceToText(value);
  if (text === undefined) throw typeError(`coercing to Unicode: need string or buffer, ${typeName(value)} found`);
  return text;
}

/** What `unicode(value)` holds. */
function textFor(value: Value): Str {
  const method = typeof value === 'object' ? lookupSpecial(value, '__unicode__') : undefined;
  if (method !== undefined) return operandText(call0(method));
  if (
    value instanceof PyException &&
    value.args.size === 1 &&
    value.type.slots.__str__ === Exc.BaseException.slots.__str__
  ) {
    return textFor(value.args.at(0));
  }
  return operandText(value instanceof Unicode ? value : strObject(value));
}

function mayHoldUnicode(args: Value): boolean {
  if (typeof args !== 'object') return false;
  if (args instanceof PyTuple) return args.view().some((item) => item instanceof Unicode);
  return args instanceof Unicode || args instanceof PyDict;
}

function formatAsUnicode(template: Str, args: Value): Unicode {
  const character = (value: Value): string => textValue(value) ?? textOf(percentFormat('%c', value));
  return new Unicode(
    makeStr(
      textOf(percentFormat(template, args, { text: (value) => textOf(textFor(value)), character, key: (key) => key })),
    ),
  );
}

const DIRECTIVE = /%[-+ #\d.]*[a-zA-Z%]/g;

/** `%x` and `%o` take the whole part of a float. */
function withWholeNumbers(template: string, args: Value): Value {
  if (!/%[-+ #\d.]*[xXo]/.test(template)) return args;
  const directives = (template.match(DIRECTIVE) ?? []).filter((directive) => directive !== '%%');
  const truncated = (item: Value, i: number): Value =>
    item instanceof PyFloat && /[xXo]$/.test(directives[i]) ? call1(intType, item) : item;
  return args instanceof PyTuple ? tupleOf(args.view().map(truncated)) : truncated(args, 0);
}

const isFloat = (value: Value): boolean => value instanceof PyFloat;

/** Abandons a formatting that has met a unicode. */
const NEEDS_UNICODE = Symbol();

/** `template % args` for a str, which gives a unicode if `%s` meets one. */
export function formatBytes(template: string, given: Value): Value {
  const hasFloat = given instanceof PyTuple ? given.view().some(isFloat) : isFloat(given);
  const args = hasFloat ? withWholeNumbers(template, given) : given;
  if (!mayHoldUnicode(args)) return percentFormat(template, args);
  const text = (value: Value): string => {
    if (value instanceof Unicode) throw NEEDS_UNICODE;
    return strText(value);
  };
  const character = (value: Value): string =>
    value instanceof Unicode ? text(value) : textOf(percentFormat('%c', value));
  try {
    return makeStr(textOf(percentFormat(template, args, { text, character, key: (key) => key })));
  } catch (thrown) {
    if (thrown !== NEEDS_UNICODE) throw thrown;
    return formatAsUnicode(operandText(template), args);
  }
}

class UnicodeIterator extends PyIterator {
  private index = 0;

  constructor(private readonly text: Str) {
    super();
  }

  next(): Value | undefined {
    return this.index < this.text.length ? new Unicode(characterAt(this.text, this.index++)) : undefined;
  }
}

defineType<UnicodeIterator>(privateType('iterator', UnicodeIterator), { slots: ITERATOR_SLOTS });

function convert(value: Value, encoding: string | undefined, errors: string | undefined): Str {
  if (encoding === undefined && errors === undefined) return textFor(value);
  if (value instanceof Unicode) throw typeError('decoding Unicode is not supported');
  const buffer = typeOf(value).slots.buffer?.(value);
  return decodeText(
    buffer === undefined ? (textValue(value) ?? textOf(operandText(value))) : latin1Text(buffer),
    encoding,
    errors,
  );
}

defineType<Unicode>(unicodeType, {
  doc: 'Text: an immutable sequence of Unicode code points.',
  slots: {
    ...comparisonSlots<Unicode>((self, other, comparison) => {
      const isEquality = comparison === '__eq__' || comparison === '__ne__';
      const text =
        isEquality && typeof other === 'string' && !isSevenBit(other)
          ? rescue(Exc.UnicodeDecodeError, () => decodeText(other))
          : coerceToText(other);
      if (text === undefined) return typeof other === 'string' ? comparison === '__ne__' : NotImplemented;
      return orderSatisfies(compareStrs(self.value, text), comparison);
    }),
    __hash__: (self) => hashText(textOf(self.value)),
    __repr__: (self) => `u${escapeNonAscii(textOf(strRepr(self.value)))}`,
    __format__: (self, spec) => promoted(formatObject(self.value, spec)),
    __iter__: (self) => new UnicodeIterator(self.value),
    __getitem__: (self, key) => new Unicode(strItem(self.value, key)),
    __contains__: (self, item) => findStr(self.value, operandText(item)) >= 0,
    __mod__: (self, args) => formatAsUnicode(self.value, args),
    __radd__: (self, other) =>
      strValue(other) === undefined ? NotImplemented : new Unicode(concatStr(operandText(other), self.value)),
    concat: (self, other) => new Unicode(concatStr(self.value, operandText(other))),
    repeat: (self, count) => new Unicode(repeatStr(self.value, count)),
  },
  members(m) {
    m.construct(
      "unicode(string='', encoding=None, errors='strict')",
      'The text of an object, or the result of decoding a str.',
      [optionalValue, asCodecName, asCodecName],
      (cls, value = '', encoding, errors) => allocate(cls, Unicode, convert(value, encoding, errors)),
    );
    declareImmutable(m, 'promoted', (self) => self.value);
  },
});
