/** `_operator`: the operators as functions. */
import {
  asBuffer,
  asKeywords,
  asRest,
  asSize,
  asValue,
  binary,
  binaryInPlace,
  COMPARISONS,
  callWithKeywords,
  checkSize,
  codePointsOf,
  contains,
  countSteps,
  def,
  defineModule,
  delItem,
  equals,
  forEach,
  getItem,
  intAdd,
  intAnd,
  intMul,
  intOr,
  intSub,
  intXor,
  isAscii,
  isExactFloat,
  isIterable,
  isSame,
  iterate,
  lengthHint,
  None,
  NotImplemented,
  OPERATORS,
  Op,
  optional,
  PyDict,
  PyFloat,
  richCompare,
  setItem,
  strValue,
  toIndex,
  truthy,
  tryBinary,
  typeError,
  typeName,
  typeOf,
  unary,
  type Value,
  valueError,
  withEntries,
} from '../../runtime/index.ts';
import { GETTER_TYPES } from './getters.ts';

const ONE = [asValue] as const;
const TWO = [asValue, asValue] as const;

type Binary = (a: Value, b: Value) => Value;

/** The operators that programs most often fold and map with, each with its own quick cases. */
const COMMON_OPERATORS: Readonly<Record<string, Binary | undefined>> = {
  add(a, b) {
    if (typeof a === 'number' && typeof b === 'number') return intAdd(a, b);
    return isExactFloat(a) && isExactFloat(b) ? new PyFloat(a.value + b.value) : binary(Op.add, a, b);
  },
  sub(a, b) {
    if (typeof a === 'number' && typeof b === 'number') return intSub(a, b);
    return isExactFloat(a) && isExactFloat(b) ? new PyFloat(a.value - b.value) : binary(Op.sub, a, b);
  },
  mul(a, b) {
    if (typeof a === 'number' && typeof b === 'number') return intMul(a, b);
    return isExactFloat(a) && isExactFloat(b) ? new PyFloat(a.value * b.value) : binary(Op.mul, a, b);
  },
  and: (a, b) => (typeof a === 'number' && typeof b === 'number' ? intAnd(a, b) : binary(Op.and, a, b)),
  or: (a, b) => (typeof a === 'number' && typeof b === 'number' ? intOr(a, b) : binary(Op.or, a, b)),
  xor: (a, b) => (typeof a === 'number' && typeof b === 'number' ? intXor(a, b) : binary(Op.xor, a, b)),
};

function concatenate(left: Value, right: Value, inPlace: boolean): Value {
  const slots = typeOf(left).slots;
  const concat = (inPlace && slots.inplaceConcat) || slots.concat;
  if (concat !== undefined) return concat(left, right);
  const isSequence = (value: Value): boolean =>
    typeOf(value).slots.__getitem__ !== undefined && !(value instanceof PyDict);
  if (isSequence(left) && isSequence(right)) {
    let result = (inPlace ? slots.__iadd__?.(left, right) : undefined) ?? NotImplemented;
    if (result === NotImplemented) result = tryBinary(Op.add, left, right);
    if (result !== NotImplemented) return result;
  }
  throw typeError(`'${typeName(left)}' object can't be concatenated`);
}

function searchable(iterable: Value): Value {
  if (!isIterable(iterable)) throw typeError(`argument of type '${typeName(iterable)}' is not iterable`);
  return iterable;
}

function indexOf(iterable: Value, wanted: Value): Value {
  const source = iterate(searchable(iterable));
  for (let position = 0, item = source.next(); item !== undefined; position++, item = source.next()) {
    if (equals(item, wanted)) return position;
    countSteps(1);
  }
  throw valueError('sequence.index(x): x not in sequence');
}

function countOf(iterable: Value, wanted: Value): Value {
  let count = 0;
  forEach(searchable(iterable), (item) => equals(item, wanted) && count++);
  return count;
}

function digestBytes(left: Value, right: Value): ArrayLike<number>[] {
  const texts = [strValue(left), strValue(right)];
  if (texts[0] !== undefined && texts[1] !== undefined) {
    if (!isAscii(texts[0]) || !isAscii(texts[1])) {
      throw typeError('comparing strings with non-ASCII characters is not supported');
    }
    checkSize(4 * (texts[0].length + texts[1].length));
    return [codePointsOf(texts[0]), codePointsOf(texts[1])];
  }
  if (typeOf(left).slots.buffer === undefined && typeOf(right).slots.buffer === undefined) {
    throw typeError(
      `unsupported operand types(s) or combination of types: '${typeName(left)}' and '${typeName(right)}'`,
    );
  }
  return [asBuffer(left), asBuffer(right)];
}

function compareDigest(left: Value, right: Value): boolean {
  const [first, second] = digestBytes(left, right);
  const compared = first.length === second.length ? first : second;
  let difference = first.length ^ second.length;
  for (let i = 0; i < second.length; i++) difference |= compared[i] ^ second[i];
  return difference === 0;
}

export const operator = defineModule('_operator', "Python's operators as functions.", (module) => {
  for (const name of [...OPERATORS, 'pow'] as const) {
    const op = Op[name];
    const suffix = name === 'and' || name === 'or' ? '_' : '';
    const operate: Binary = COMMON_OPERATORS[name] ?? ((a, b) => binary(op, a, b));
    module.functions(
      withEntries(def(`${name}${suffix}(a, b, /)`, `Same as a ${op.symbol} b.`, TWO, operate), { c2: operate }),
      def(`i${name}(a, b, /)`, `Same as a ${op.symbol}= b.`, TWO, (a, b) => binaryInPlace(op, a, b)),
    );
  }
  for (const comparison of COMPARISONS) {
    module.functions(
      def(`${comparison.slice(2, 4)}(a, b, /)`, `Compare by ${comparison}.`, TWO, (a, b) =>
        richCompare(a, b, comparison),
      ),
    );
  }
  for (const [name, slot] of [
    ['neg', '__neg__'],
    ['pos', '__pos__'],
    ['abs', '__abs__'],
    ['inv', '__invert__'],
    ['invert', '__invert__'],
  ] as const) {
    module.functions(def(`${name}(a, /)`, `Apply ${slot}.`, ONE, (a) => unary(slot, a)));
  }
  module.functions(
    def('truth(a, /)', 'Same as bool(a).', ONE, truthy),
    def('not_(a, /)', 'Same as not a.', ONE, (a) => !truthy(a)),
    def('is_(a, b, /)', 'Same as a is b.', TWO, isSame),
    def('is_not(a, b, /)', 'Same as a is not b.', TWO, (a, b) => !isSame(a, b)),
    def('index(a, /)', 'Same as a.__index__().', ONE, toIndex),
    def('contains(a, b, /)', 'Same as b in a.', TWO, contains),
    def('indexOf(a, b, /)', 'Find the first position of b in a.', TWO, indexOf),
    def('countOf(a, b, /)', 'Count how often b is in a.', TWO, countOf),
    def('concat(a, b, /)', 'Same as a + b, for sequences.', TWO, (a, b) => concatenate(a, b, false)),
    def('iconcat(a, b, /)', 'Same as a += b, for sequences.', TWO, (a, b) => concatenate(a, b, true)),
    def('getitem(a, b, /)', 'Same as a[b].', TWO, getItem),
    def('setitem(a, b, c, /)', 'Same as a[b] = c.', [asValue, asValue, asValue], (a, b, c) => {
      setItem(a, b, c);
      return None;
    }),
    def('delitem(a, b, /)', 'Same as del a[b].', TWO, (a, b) => {
      delItem(a, b);
      return None;
    }),
    def(
      'length_hint(obj, default=0, /)',
      'Estimate how many items an iterable has.',
      [asValue, optional(asSize)],
      (object, fallback = 0) => lengthHint(object, fallback),
    ),
    def(
      'call(obj, /, *args, **kwargs)',
      'Same as obj(*args, **kwargs).',
      [asValue, asRest, asKeywords],
      callWithKeywords,
    ),
    def('_compare_digest(a, b, /)', 'Compare in a time that does not depend on the contents.', TWO, compareDigest),
  );
  module.types(...GETTER_TYPES);
});
