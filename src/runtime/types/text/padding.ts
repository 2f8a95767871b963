/** Bringing a str to a width. */
import { concatStr, countSteps, countTurn, type Str, strLength } from '../../define/index.ts';
import { codePointAt, repeatStr, StrBuilder, sliceStr } from './slices.ts';

/** `align` is `<`, `>` or `^`, as in a format spec. */
export function padStr(value: Str, width: number, align: string, fill: Str = ' '): Str {
  const missing = width - strLength(value);
  if (missing <= 0) return value;
  if (align === '<') return concatStr(value, repeatStr(fill, missing));
  if (align === '>') return concatStr(repeatStr(fill, missing), value);
  const left = Math.floor(missing / 2);
  return surround(value, fill, left, missing - left);
}

function surround(value: Str, fill: Str, left: number, right: number): Str {
  return concatStr(concatStr(repeatStr(fill, left), value), repeatStr(fill, right));
}

/** Unlike `^`, this gives the odd fill character to the left when the width is odd. */
export function centerStr(value: Str, width: number, fill: Str = ' '): Str {
  const missing = width - strLength(value);
  const left = Math.floor(missing / 2) + (missing & width & 1);
  return missing <= 0 ? value : surround(value, fill, left, missing - left);
}

export function zeroFill(value: Str, width: number): Str {
  const first = codePointAt(value, 0);
  if (first !== 43 && first !== 45) return padStr(value, width, '>', '0');
  return concatStr(sliceStr(value, 0, 1), padStr(sliceStr(value, 1, strLength(value)), width - 1, '>', '0'));
}

export function expandTabs(value: Str, tabSize = 8): Str {
  const length = strLength(value);
  const result = new StrBuilder();
  let start = 0;
  let column = 0;
  countSteps(length >> 4);
  for (let i = 0; i < length; i++) {
    countTurn(i);
    const codePoint = codePointAt(value, i);
    if (codePoint === 9) {
      result.add(sliceStr(value, start, i));
      if (tabSize > 0) result.add(repeatStr(' ', tabSize - (column % tabSize)));
      start = i + 1;
    }
    column = codePoint === 9 || codePoint === 10 || codePoint === 13 ? 0 : column + 1;
  }
  result.add(sliceStr(value, start, length));
  return result.finish();
}
