/** How a str is written as a literal. */
import { checkSize, type Str, strLength, textOf } from '../../define/index.ts';
import { isPrintable } from './characters.ts';
import { codePointAt, StrBuilder, sliceStr } from './slices.ts';

const NEEDS_CARE = /[^ -&(-[\]-~]/;
const SHORT_ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 39: "\\'", 92: '\\\\' };

/** `\xhh`, `\uhhhh` or `\Uhhhhhhhh`. */
export function hexEscape(codePoint: number): string {
  const digits = codePoint.toString(16);
  if (codePoint < 0x100) return `\\x${digits.padStart(2, '0')}`;
  return codePoint < 0x10000 ? `\\u${digits.padStart(4, '0')}` : `\\U${digits.padStart(8, '0')}`;
}

export function strRepr(value: Str): Str {
  const text = textOf(value);
  checkSize(strLength(value));
  if (!NEEDS_CARE.test(text)) return `'${text}'`;
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const length = strLength(value);
  const result = new StrBuilder();
  let start = 0;
  result.add(quote);
  for (let i = 0; i < length; i++) {
    const c = codePointAt(value, i);
    if (c !== 92 && (c !== 39 || quote === '"') && isPrintable(c)) continue;
    result.add(sliceStr(value, start, i));
    result.add(SHORT_ESCAPES[c] ?? hexEscape(c));
    start = i + 1;
    if ((i & 0xfff) === 0) checkSize(0x20000);
  }
  result.add(sliceStr(value, start, length));
  result.add(quote);
  return result.finish();
}
