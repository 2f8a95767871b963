/** Looking for one str in another. Bounds are as Python code gives them: negative ones count from the end. */
import {
  type Converter,
  countSteps,
  hasIndex,
  isWellFormed,
  None,
  type Str,
  strLength,
  textOf,
  toIndex,
  typeError,
} from '../../define/index.ts';
import { codePointAt, indexAt, offsetOf } from './slices.ts';

/** For `start` and `end`. */
export const asBound: Converter<number | undefined> = (value) => {
  if (typeof value === 'number') return value;
  if (value === None) return undefined;
  if (!hasIndex(value)) throw typeError('slice indices must be integers or None or have an __index__ method');
  return Number(toIndex(value));
};

function startWithin(start: number, length: number): number {
  return start < 0 ? Math.max(0, start + length) : start;
}

function endWithin(end: number | undefined, length: number): number {
  return end === undefined || end > length ? length : startWithin(end, length);
}

function occursAt(value: Str, part: Str, position: number): boolean {
  if (typeof value === 'string') return typeof part === 'string' && value.startsWith(part, position);
  if (value.isWellFormed && isWellFormed(part)) return value.text.startsWith(textOf(part), offsetOf(value, position));
  const length = strLength(part);
  let matched = 0;
  while (matched < length && value.codePoints[position + matched] === codePointAt(part, matched)) matched++;
  if (matched > 16) countSteps(matched >> 4);
  return matched === length;
}

export function findStr(value: Str, part: Str, from = 0, to?: number): number {
  const length = strLength(value);
  const start = startWithin(from, length);
  const end = endWithin(to, length);
  const last = end - strLength(part);
  if (last < start) return -1;
  let found = start;
  if (typeof value === 'string') {
    if (typeof part !== 'string') return -1;
    found = (end === length ? value : value.slice(0, end)).indexOf(part, start);
  } else if (value.isWellFormed && isWellFormed(part)) {
    found = value.text.slice(0, offsetOf(value, end)).indexOf(textOf(part), offsetOf(value, start));
    if (found > 0) found = indexAt(value, found);
  } else {
    while (found <= last && !occursAt(value, part, found)) found++;
    if (found > last) found = -1;
  }
  countSteps(((found < 0 ? end : found) - start) >> 6);
  return found;
}

export function rfindStr(value: Str, part: Str, from = 0, to?: number): number {
  const length = strLength(value);
  const start = startWithin(from, length);
  const last = endWithin(to, length) - strLength(part);
  if (last < start) return -1;
  let found = last;
  if (isWellFormed(value)) {
    if (!isWellFormed(part)) return -1;
    const first = offsetOf(value, start);
    const offset = textOf(value)
      .slice(first)
      .lastIndexOf(textOf(part), offsetOf(value, last) - first);
    found = offset < 0 ? start - 1 : indexAt(value, first + offset);
  } else while (found >= start && !occursAt(value, part, found)) found--;
  countSteps((last - found) >> 6);
  return found < start ? -1 : found;
}

export function countStr(value: Str, part: Str, from = 0, to?: number): number {
  const length = strLength(value);
  const start = startWithin(from, length);
  const end = endWithin(to, length);
  const width = strLength(part);
  if (width === 0) return Math.max(0, end - start + 1);
  let count = 0;
  countSteps(Math.max(0, end - start) >> 4);
  if (typeof value === 'string' && typeof part === 'string' && width === 1) {
    const code = part.charCodeAt(0);
    for (let i = start; i < end; i++) if (value.charCodeAt(i) === code) count++;
    return count;
  }
  for (let at = findStr(value, part, start, end); at >= 0; at = findStr(value, part, at + width, end)) count++;
  return count;
}

/** `startswith`, or `endswith` if `atEnd`. */
export function hasAffix(value: Str, affix: Str, atEnd: boolean, from = 0, to?: number): boolean {
  const length = strLength(value);
  const start = startWithin(from, length);
  const last = endWithin(to, length) - strLength(affix);
  return last >= start && occursAt(value, affix, atEnd ? last : start);
}
