/** Finding, splitting and replacing in runs of bytes. */

import { checkLength, countSteps, type Value } from '../../define/index.ts';
import { copyBytes, isAsciiSpace, matchesAt, newBytes, putBytes } from './octets.ts';

/** Makes the value for a range of the bytes being split. */
export type Cutter = (data: Uint8Array, start: number, end: number) => Value;

/** Longer needles could make the plain search quadratic, so after many near misses they get a linear one. */
const LONG_NEEDLE = 64;

export function findByte(data: Uint8Array, byte: number, start: number, end: number): number {
  let i = start;
  while (i < end && data[i] !== byte) i++;
  if (i - start > 256) countSteps((i - start) >> 4);
  return i < end ? i : -1;
}

export function findBytes(data: Uint8Array, needle: Uint8Array, start: number, end: number): number {
  const last = end - needle.length;
  if (needle.length === 0) return start <= last ? start : -1;
  if (needle.length === 1) return findByte(data, needle[0], start, end);
  let misses = 0;
  for (let i = start; i <= last; i++) {
    i = findByte(data, needle[0], i, last + 1);
    if (i < 0 || matchesAt(data, i, needle)) return i;
    countSteps(1);
    if (needle.length > LONG_NEEDLE && ++misses > 8 + (end - start) / needle.length)
      return findLinearly(data, needle, i, end, 1);
  }
  return -1;
}

export function findLastBytes(data: Uint8Array, needle: Uint8Array, start: number, end: number): number {
  if (needle.length > LONG_NEEDLE && end - start > needle.length) {
    const found = findLinearly(data, copyBytes(needle).reverse(), end - 1, start - 1, -1);
    return found < 0 ? -1 : found - needle.length + 1;
  }
  for (let i = end - needle.length; i >= start; i--) {
    if (matchesAt(data, i, needle)) return i;
    if ((i & 255) === 0) countSteps(needle.length * 16);
  }
  return -1;
}

/** Knuth, Morris and Pratt's search, in either direction. Gives the position of the needle's first byte. */
function findLinearly(data: Uint8Array, needle: Uint8Array, from: number, stop: number, step: number): number {
  const borders = new Int32Array(needle.length);
  const extend = (length: number, byte: number): number => {
    let matched = length;
    while (matched > 0 && needle[matched] !== byte) matched = borders[matched - 1];
    return needle[matched] === byte ? matched + 1 : 0;
  };
  for (let i = 1; i < needle.length; i++) borders[i] = extend(borders[i - 1], needle[i]);
  for (let i = from, matched = 0; i !== stop; i += step) {
    if ((i & 0xfff) === 0) countSteps(0x400);
    matched = extend(matched, data[i]);
    if (matched === needle.length) return i - step * (matched - 1);
  }
  return -1;
}

export function countBytes(data: Uint8Array, needle: Uint8Array, start: number, end: number, most: number): number {
  if (needle.length === 0) return Math.min(most, Math.max(0, end - start + 1));
  countSteps(data.length >> 4);
  let count = 0;
  if (needle.length === 1 && most >= end) {
    const byte = needle[0];
    for (let i = start; i < end; i++) if (data[i] === byte) count++;
    return count;
  }
  for (let at = start; count < most; count++, at += needle.length) {
    at = findBytes(data, needle, at, end);
    if (at < 0) break;
  }
  return count;
}

function replaceByte(data: Uint8Array, old: number, fresh: number): Uint8Array {
  const result = newBytes(data.length);
  for (let i = 0; i < data.length; i++) result[i] = data[i] === old ? fresh : data[i];
  return result;
}

/** Gives `data` itself if nothing matches. */
export function replaceBytes(data: Uint8Array, old: Uint8Array, fresh: Uint8Array, most: number): Uint8Array {
  const count = countBytes(data, old, 0, data.length, most);
  if (count === 0) return data;
  if (old.length === 1 && fresh.length === 1 && count < most) return replaceByte(data, old[0], fresh[0]);
  const result = newBytes(data.length + count * (fresh.length - old.length));
  let from = 0;
  let offset = 0;
  for (let i = 0; i < count; i++) {
    const at = old.length === 0 ? i : findBytes(data, old, from, data.length);
    offset = putBytes(result, putBytes(result, offset, data, from, at), fresh);
    from = at + old.length;
  }
  putBytes(result, offset, data, from, data.length);
  return result;
}

function addPart(parts: Value[], part: Value): void {
  // Each part takes about as much memory as 24 list items.
  if ((parts.push(part) & 0x1fff) === 0) checkLength(parts.length, 0x30000);
}

export function splitOn(
  data: Uint8Array,
  separator: Uint8Array,
  most: number,
  isReverse: boolean,
  cut: Cutter,
): Value[] {
  const parts: Value[] = [];
  let start = 0;
  let end = data.length;
  while (parts.length < most) {
    const at = isReverse ? findLastBytes(data, separator, start, end) : findBytes(data, separator, start, end);
    if (at < 0) break;
    addPart(parts, isReverse ? cut(data, at + separator.length, end) : cut(data, start, at));
    if (isReverse) end = at;
    else start = at + separator.length;
  }
  parts.push(cut(data, start, end));
  return isReverse ? parts.reverse() : parts;
}

export function splitOnSpace(data: Uint8Array, most: number, isReverse: boolean, cut: Cutter): Value[] {
  const parts: Value[] = [];
  const step = isReverse ? -1 : 1;
  const stop = isReverse ? -1 : data.length;
  for (let at = isReverse ? data.length - 1 : 0; ; ) {
    while (at !== stop && isAsciiSpace(data[at])) at += step;
    if (at === stop) return isReverse ? parts.reverse() : parts;
    const first = at;
    if (parts.length >= most) at = stop;
    while (at !== stop && !isAsciiSpace(data[at])) at += step;
    addPart(parts, isReverse ? cut(data, at + 1, first + 1) : cut(data, first, at));
  }
}

export function splitLines(data: Uint8Array, keepsEnds: boolean, cut: Cutter): Value[] {
  const lines: Value[] = [];
  for (let start = 0; start < data.length; ) {
    let end = start;
    while (end < data.length && data[end] !== 10 && data[end] !== 13) end++;
    const next = Math.min(data.length, end + (data[end] === 13 && data[end + 1] === 10 ? 2 : 1));
    addPart(lines, cut(data, start, keepsEnds ? next : end));
    start = next;
  }
  return lines;
}
