/** The type str, and its iterator. */
import {
  allocate,
  checkSize,
  comparisonSlots,
  concatStr,
  defineType,
  Exc,
  hashText,
  hasIndex,
  indexError,
  isWellFormed,
  iteratorType,
  NotImplemented,
  optionalValue,
  orderSatisfies,
  PyIterator,
  PySlice,
  type Str,
  StrObject,
  strLength,
  strObject,
  strType,
  strValue,
  textOf,
  toSize,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../define/index.ts';
import {
  builtinNamed,
  declareLengthHint,
  declareReduce,
  declareSetState,
  reduceIterator,
  sliceIndices,
} from '../containers/index.ts';
import { asCodecName, decodeBytes } from './codecs/convert.ts';
import { formatStr } from './format.ts';
import { addStrMethods } from './methods.ts';
import { percentFormat } from './percent.ts';
import { strRepr } from './repr.ts';
import { findStr } from './search.ts';
import { characterAt, compareStrs, repeatStr, stepSliceStr } from './slices.ts';

type AnyStr = Str | StrObject;

function contents(self: AnyStr): Str {
  return typeof self !== 'string' && self instanceof StrObject ? self.value : self;
}

class StrIterator extends PyIterator {
  index = 0;
  private length: number;

  constructor(public value: Str) {
    super();
    this.length = strLength(value);
  }

  next(): Value | undefined {
    if (this.index < this.length) return characterAt(this.value, this.index++);
    this.value = '';
    this.index = this.length = 0;
    return undefined;
  }
}

iteratorType<StrIterator>('str_ascii_iterator', StrIterator, {
  members(m) {
    declareLengthHint(m, (self) => strLength(self.value) - self.index);
    declareReduce(m, (self) => {
      const maker = builtinNamed('iter');
      return reduceIterator(self.value, self.value === '' ? undefined : self.index, maker);
    });
    declareSetState(m, (self, index) => {
      self.index = Math.max(0, Math.min(toSize(index), strLength(self.value)));
    });
  },
});

export function strItem(value: Str, key: Value): Str {
  const length = strLength(value);
  if (key instanceof PySlice) {
    const { start, step, count } = sliceIndices(key, length);
    return stepSliceStr(value, start, step, count);
  }
  if (!hasIndex(key)) throw typeError(`string indices must be integers, not '${typeName(key)}'`);
  const index = toSize(key, Exc.IndexError);
  if (index >= length || index < -length) throw indexError('string index out of range');
  return characterAt(value, index < 0 ? index + length : index);
}

function convert(object: Value | undefined, encoding: string | undefined, errors: string | undefined): Value {
  if (object === undefined) return '';
  if (encoding === undefined && errors === undefined) return strObject(object);
  if (strValue(object) !== undefined) throw typeError('decoding str is not supported');
  const buffer = typeOf(object).slots.buffer?.(object);
  if (buffer === undefined) throw typeError(`decoding to str: need a bytes-like object, ${typeName(object)} found`);
  return decodeBytes(buffer, encoding, errors);
}

defineType<AnyStr, Str>(strType, {
  doc: 'Text: an immutable sequence of Unicode code points.',
  unwrap: contents,
  slots: {
    ...comparisonSlots<AnyStr>((self, other, comparison) => {
      const right = strValue(other);
      if (right === undefined) return NotImplemented;
      const isEquality = comparison === '__eq__' || comparison === '__ne__';
      if (isEquality && strLength(contents(self)) !== strLength(right)) return comparison === '__ne__';
      return orderSatisfies(compareStrs(contents(self), right), comparison);
    }),
    __repr__: (self) => strRepr(contents(self)),
    __str__: contents,
    __format__: (self, spec) => (spec === '' ? strObject(self) : formatStr(contents(self), spec, self)),
    __hash__: (self) => hashText(textOf(contents(self))),
    __len__: (self) => strLength(contents(self)),
    __iter__: (self) => new StrIterator(contents(self)),
    __getitem__: (self, key) => strItem(contents(self), key),
    __contains__(self, item) {
      const part = strValue(item);
      if (part === undefined) throw typeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
      return findStr(contents(self), part) >= 0;
    },
    __mod__: (self, args) => percentFormat(contents(self), args),
    __rmod__(self, other) {
      const template = strValue(other);
      return template === undefined ? NotImplemented : percentFormat(template, self);
    },
    concat(self, other) {
      const left = contents(self);
      const right = strValue(other);
      if (right === undefined) throw typeError(`can only concatenate str (not "${typeName(other)}") to str`);
      // Lone surrogates are joined by copying. Anything else is linked, and `concatenate` accounts for that.
      if (!isWellFormed(left) || !isWellFormed(right)) checkSize((strLength(left) + strLength(right)) * 4);
      return concatStr(left, right);
    },
    repeat: (self, count) => repeatStr(contents(self), count),
  },
  members(m) {
    m.construct(
      "str(object='', encoding='utf-8', errors='strict')",
      'The text of an object, or the result of decoding bytes.',
      [optionalValue, asCodecName, asCodecName],
      (cls, object, encoding, errors) => {
        const result = convert(object, encoding, errors);
        return cls === strType ? result : allocate(cls, StrObject, strValue(result) as Str);
      },
    );
    m.constructFromOne(strObject);
    addStrMethods(m);
  },
});
