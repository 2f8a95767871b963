// Moving between Python's strings and what a program reads.
import {
  asBuffer,
  copyBytes,
  makeBytes,
  sliceText,
  strFromCodePoints,
  strValue,
  typeError,
  typeName,
  typeOf,
  unitCount,
  type Value,
} from '../../runtime/index.ts';
import type { Subject } from './machine.ts';

export function subjectOf(value: Value): Subject {
  if (typeof value === 'string') return value;
  const text = strValue(value);
  if (text !== undefined) return typeof text === 'string' ? text : text.codePoints;
  if (typeOf(value).slots.buffer !== undefined) return asBuffer(value);
  throw typeError(`expected string or bytes-like object, got '${typeName(value)}'`);
}

export function sizeOf(subject: Subject): number {
  return typeof subject === 'string' ? unitCount(subject) : subject.length;
}

export function sliceOf(subject: Subject, start: number, end: number): Value {
  if (typeof subject === 'string') return sliceText(subject, start, end);
  if (subject instanceof Uint8Array)
    return makeBytes(copyBytes(subject, Math.min(start, end, subject.length), Math.min(end, subject.length)));
  return strFromCodePoints(subject, start, Math.max(start, end));
}

/** The text of a group, given the registers of a match; undefined if the group took no part. */
export function groupOf(subject: Subject, spans: readonly number[], group: number): Value | undefined {
  const start = spans[2 * group];
  const end = spans[2 * group + 1];
  return start < 0 || end < 0 ? undefined : sliceOf(subject, start, end);
}
