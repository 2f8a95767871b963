/** Floats as hexadecimal text. */
import { countSteps, overflowError, valueError } from '../../define/index.ts';
import { binaryExponent, nearestFloat, scaleByTwo } from './float-bits.ts';
import { floatRepr, isNegative } from './float-text.ts';
import { parseFloatWord, trimAsciiSpace } from './parse.ts';

const HEX_FLOAT = /^([-+]?)(?:0x)?(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;

export function floatToHex(value: number): string {
  if (!Number.isFinite(value)) return floatRepr(value);
  if (isNegative(value)) return `-${floatToHex(-value)}`;
  if (value === 0) return '0x0.0p+0';
  const exponent = Math.max(binaryExponent(value) - 1, -1022);
  const digits = scaleByTwo(value, 52 - exponent)
    .toString(16)
    .padStart(14, '0');
  return `0x${digits[0]}.${digits.slice(1)}p${exponent < 0 ? '' : '+'}${exponent}`;
}

export function floatFromHex(source: string): number {
  countSteps(source.length >> 2);
  const text = trimAsciiSpace(source);
  const word = parseFloatWord(text);
  if (word !== undefined) return word;
  const match = HEX_FLOAT.exec(text);
  if (match === null) throw valueError('invalid hexadecimal floating-point string');
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const magnitude = nearestFloat(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length);
  if (magnitude === Number.POSITIVE_INFINITY)
    throw overflowError('hexadecimal value too large to represent as a float');
  return sign === '-' ? -magnitude : magnitude;
}
