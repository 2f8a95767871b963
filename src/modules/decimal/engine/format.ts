// The format mini-language, as decimals interpret it.
import { checkSize, decimalDigits } from '../../../runtime/index.ts';
import { shifted } from './digits.ts';
import { Context, Dec, type Rounding } from './number.ts';
import { rescale, roundToDigits } from './rounding.ts';
import { exponentText, isPlain, splitAtPoint, toText } from './text.ts';

const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?([1-9]\d*)?(,)?(?:\.(\d+))?([eEfFgGnN%])?$/su;

export interface FormatSpec {
  fill: string;
  align: string;
  sign: string;
  noNegativeZero: boolean;
  alternate: boolean;
  zeroPad: boolean;
  width: number;
  grouped: boolean;
  precision: number | undefined;
  type: string | undefined;
}

export function parseSpec(text: string): FormatSpec | undefined {
  const match = SPEC.exec(text);
  if (!match) return undefined;
  const [, fill = ' ', align, sign = '-', z, hash, zero, width = 0, comma, precision, type] = match;
  if ((zero && align) || (comma && type?.toLowerCase() === 'n')) return undefined;
  return {
    fill,
    align: align ?? '>',
    sign: sign === '-' ? '' : sign,
    noNegativeZero: z !== undefined,
    alternate: hash !== undefined,
    zeroPad: zero !== undefined,
    width: Number(width),
    grouped: comma !== undefined,
    precision: precision === undefined ? undefined : Number(precision),
    type: type === 'n' ? 'g' : type === 'N' ? 'G' : type,
  };
}

function groupThousands(digits: string, width: number): string {
  const padded = digits.padStart(width - Math.floor((width - 1) / 4), '0');
  const groups: string[] = [];
  for (let end = padded.length; end > 0; end -= 3) groups.push(padded.slice(Math.max(0, end - 3), end));
  return groups.reverse().join(',');
}

function align(sign: string, body: string, spec: FormatSpec): string {
  const missing = Math.max(0, spec.width - sign.length - body.length);
  if (spec.align === '=') return sign + spec.fill.repeat(missing) + body;
  const before = spec.align === '<' ? 0 : spec.align === '^' ? missing >> 1 : missing;
  return spec.fill.repeat(before) + sign + body + spec.fill.repeat(missing - before);
}

/** The number with the digits that will be shown, and how many of them precede the point. */
function roundForDisplay(value: Dec, style: string, precision: number | undefined, context: Context): [Dec, number] {
  let shown = value;
  if (style === 'e') {
    if (precision === undefined) return [value, 1];
    if (value.isZero) return [value, 1 - precision];
    shown = roundToDigits(value, precision + 1, context);
    const missing = precision + 1 - shown.digits;
    return [new Dec(shown.negative, shifted(shown.coefficient, missing), shown.exponent - missing), 1];
  }
  if (style === 'g') {
    if (precision !== undefined) shown = roundToDigits(value, Math.max(1, precision), context);
    if (!isPlain(shown)) return [shown, 1];
  } else if (precision !== undefined) shown = rescale(value, 0 - precision, context);
  else if (value.isZero && value.exponent > 0) shown = rescale(value, 0, context);
  return [shown, shown.adjusted + 1];
}

export function format(value: Dec, spec: FormatSpec, rounding: Rounding, capitals: boolean): string {
  checkSize(spec.width);
  const type = spec.type ?? (capitals ? 'G' : 'g');
  const style = type.toLowerCase();
  const percent = type === '%' ? '%' : '';
  if (!value.isFinite) return align(value.negative ? '-' : spec.sign, toText(value.withSign(false)) + percent, spec);
  const scaled = percent ? new Dec(value.negative, value.coefficient, value.exponent + 2) : value;
  const [shown, point] = roundForDisplay(scaled, style, spec.precision, new Context(1, rounding));
  checkSize(Math.abs(point));
  const [whole, fraction] = splitAtPoint(decimalDigits(shown.coefficient), point);
  const exponent = shown.adjusted + 1 - point;
  let suffix = (fraction || spec.alternate ? `.${fraction}` : '') + percent;
  if (exponent !== 0 || style === 'e') suffix += (type === style ? 'e' : 'E') + exponentText(exponent);
  const sign = shown.negative && !(spec.noNegativeZero && shown.isZero) ? '-' : spec.sign;
  const width = spec.zeroPad ? spec.width - sign.length - suffix.length : 0;
  return align(sign, (spec.grouped ? groupThousands(whole, width) : whole.padStart(width, '0')) + suffix, spec);
}
