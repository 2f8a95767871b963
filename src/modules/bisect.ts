/** `_bisect`. */
import {
  asSize,
  asValue,
  type Converter,
  call1,
  callMethod,
  def,
  defineModule,
  getItem,
  hasIndex,
  type Int,
  insertIntoList,
  intAdd,
  isExactList,
  ListKind,
  lengthOf,
  lessThan,
  listType,
  None,
  noneOr,
  normalizeInt,
  numberOf,
  optional,
  PyDict,
  type PyList,
  toIndex,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../runtime/index.ts';

function itemAt(sequence: Value, position: Int): Value {
  const isDirect = isExactList(sequence) && position < sequence.size;
  return isDirect ? sequence.at(position as number) : getItem(sequence, position);
}

function midpoint(low: Int, high: Int): Int {
  if (typeof low === 'number' && typeof high === 'number' && high < 0x40000000) return (low + high) >> 1;
  return normalizeInt((BigInt(low) + BigInt(high)) >> 1n);
}

/** Gives -1 on meeting anything but a number. */
function searchNumbers(isRight: boolean, list: PyList, wanted: number, low: number, high: number): number {
  if (Number.isNaN(wanted)) return -1;
  while (low < high) {
    const middle = (low + high) >> 1;
    const item = list.kind === ListKind.Floats ? list.floats()[middle] : numberOf(list.at(middle));
    if (Number.isNaN(item)) return -1;
    if (isRight ? wanted < item : wanted <= item) high = middle;
    else low = middle + 1;
  }
  return low;
}

function search(isRight: boolean, sequence: Value, wanted: Value, low: Int = 0, end?: Int, key?: Value): Int {
  if (low < 0) throw valueError('lo must be non-negative');
  if (sequence instanceof PyDict) throw typeError(`${typeName(sequence)} is not a sequence`);
  let high = end === undefined || end === -1 ? (typeOf(sequence).slots.__len__?.(sequence) ?? lengthOf(sequence)) : end;
  if (key === undefined && isExactList(sequence) && high <= sequence.size) {
    const found = low < high ? searchNumbers(isRight, sequence, numberOf(wanted), Number(low), Number(high)) : -1;
    if (found >= 0) return found;
  }
  while (low < high) {
    const middle = midpoint(low, high);
    const item = key === undefined ? itemAt(sequence, middle) : call1(key, itemAt(sequence, middle));
    if (isRight ? lessThan(wanted, item) : !lessThan(item, wanted)) high = middle;
    else low = intAdd(middle, 1);
  }
  return low;
}

const asPosition: Converter<Int> = (value, parameter) => {
  const position = toIndex(value);
  asSize(position, parameter);
  return position;
};

const asEnd: Converter<Int> = (value, parameter) => {
  if (!hasIndex(value)) throw typeError(`argument should be integer or None, not '${typeName(value)}'`);
  return asPosition(value, parameter);
};

export const bisect = defineModule('_bisect', 'Binary search in a sorted sequence.', (module) => {
  const parameters = '(a, x, lo=0, hi=None, *, key=None)';
  const converters = [asValue, asValue, optional(asPosition), noneOr(asEnd), noneOr(asValue)] as const;
  for (const side of ['left', 'right']) {
    const isRight = side === 'right';
    module.functions(
      def(
        `bisect_${side}${parameters}`,
        `Find where x belongs, to the ${side} of equal items.`,
        converters,
        (a, x, lo, hi, key) => search(isRight, a, x, lo, hi, key),
      ),
      def(
        `insort_${side}${parameters}`,
        `Insert x in order, to the ${side} of equal items.`,
        converters,
        (a, x, lo, hi, key) => {
          const position = search(isRight, a, key === undefined ? x : call1(key, x), lo, hi, key);
          if (typeOf(a) === listType) insertIntoList(a as PyList, Number(position), x);
          else callMethod(a, 'insert', position, x);
          return None;
        },
      ),
    );
  }
});
