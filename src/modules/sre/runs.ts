// Finds the ends of long runs in a string. The engine's searches are much quicker than a loop, but cost more to start.
import { indexIn, lastIndexIn, unitAt, unitCount, viewText } from '../../runtime/index.ts';

export const LONG_RUN = 32;
/** So many characters are read before the engine is asked. */
const GLANCE = 8;

/** The first position of a character from `start` up to `end`, or else `end`. */
export function findCharacter(text: string, code: number, start: number, end: number): number {
  for (let at = start; at < start + GLANCE; at++) if (unitAt(text, at) === code) return at;
  if (code > 0xffff) return end;
  const found = indexIn(end === unitCount(text) ? text : viewText(text, 0, end), String.fromCharCode(code), start);
  return found < 0 ? end : found;
}

/** The last position of a character from `start` up to `end`, or else the one before `start`. */
export function findLastCharacter(text: string, code: number, start: number, end: number): number {
  for (let at = end - 1; at >= end - GLANCE; at--) if (unitAt(text, at) === code) return at;
  if (code > 0xffff) return start - 1;
  return start + lastIndexIn(viewText(text, start, end), String.fromCharCode(code), end - start);
}
