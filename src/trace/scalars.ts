/** The values that are shown in place, as text. Only exact built-in types count, since their `repr` is ours. */
import {
  Ellipsis,
  IntObject,
  makeStr,
  None,
  NotImplemented,
  PyBytes,
  PyComplex,
  PyFloat,
  PyRange,
  reprText,
  StrObject,
  textValue,
  type Value,
  WideStr,
} from '../runtime/index.ts';

const MAX_CHARACTERS = 200;
const HUGE = 10n ** BigInt(MAX_CHARACTERS);

const isHuge = (int: number | bigint): boolean => int >= HUGE || int <= -HUGE;

function textRepr(text: string): string {
  return text.length <= MAX_CHARACTERS
    ? reprText(makeStr(text))
    : `${reprText(makeStr(text.slice(0, MAX_CHARACTERS)))}…`;
}

/** Undefined for any other value. */
export function scalarText(value: Value): string | undefined {
  if (typeof value === 'string' || value instanceof WideStr) return textRepr(textValue(value) as string);
  if (typeof value === 'bigint' && isHuge(value)) return `<more than ${MAX_CHARACTERS} digits>`;
  if (typeof value !== 'object') return reprText(value);
  if (value.type.isHeap) return undefined;
  // Python 2's `long` and `unicode`.
  if (value instanceof IntObject) return isHuge(value.value) ? scalarText(value.value) : reprText(value);
  if (value instanceof StrObject)
    return value.value.length > MAX_CHARACTERS ? scalarText(value.value) : reprText(value);
  if (value instanceof PyBytes && value.data.length > MAX_CHARACTERS)
    return `${reprText(new PyBytes(value.data.subarray(0, MAX_CHARACTERS)))}…`;
  if (value instanceof PyRange && [value.start, value.stop, value.step].some(isHuge)) return 'range(…)';
  const isConstant = value === None || value === Ellipsis || value === NotImplemented;
  const isSimple = [PyFloat, PyComplex, PyBytes, PyRange].some((layout) => value instanceof layout);
  return isConstant || isSimple ? reprText(value) : undefined;
}
