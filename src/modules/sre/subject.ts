// Moving between Python's strings and what a program reads.
import {
  asBuffer,
  callMethod,
  checkSize,
  MAX_ITEMS,
  memoryError,
  None,
  PyBytes,
  PyList,
  sliceText,
  strFromCodePoints,
  strValue,
  typeError,
  typeName,
  typeOf,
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

export function sliceOf(subject: Subject, start: number, end: number): Value {
  if (typeof subject === 'string') return sliceText(subject, start, end);
  if (subject instanceof Uint8Array) return new PyBytes(subject.slice(start, end));
  return strFromCodePoints(subject, start, Math.max(start, end));
}

/** The text of a group, given the registers of a match; undefined if the group took no part. */
export function groupOf(subject: Subject, spans: readonly number[], group: number): Value | undefined {
  const start = spans[2 * group];
  const end = spans[2 * group + 1];
  return start < 0 || end < 0 ? undefined : sliceOf(subject, start, end);
}

/** Collects the pieces of a result. It stays a JS string for as long as they all are. */
export class Pieces {
  private text = '';
  private others: Value[] | undefined = undefined;

  constructor(private readonly subject: Subject) {}

  add(piece: Value | undefined): void {
    if (piece === undefined || piece === None) return;
    if (typeof piece === 'string' && this.others === undefined && typeof this.subject === 'string') {
      this.text += piece;
      return;
    }
    this.others ??= this.text === '' ? [] : [this.text];
    if (this.others.push(piece) > MAX_ITEMS) throw memoryError();
  }

  addSlice(start: number, end: number): void {
    if (start < end) this.add(sliceOf(this.subject, start, end));
  }

  join(): Value {
    if (this.others === undefined && typeof this.subject === 'string') {
      checkSize(this.text.length);
      return this.text;
    }
    return callMethod(sliceOf(this.subject, 0, 0), 'join', new PyList(this.others ?? []));
  }
}
