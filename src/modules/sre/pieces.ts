// Collects the pieces of a result. They go straight into a JS string or an array of bytes for as long as they can.
import {
  callMethod,
  checkSize,
  copyBytes,
  MAX_ITEMS,
  makeBytes,
  memoryError,
  NO_BYTES,
  None,
  newBytes,
  PyBytes,
  PyList,
  putBytes,
  unitCount,
  type Value,
} from '../../runtime/index.ts';
import type { Subject } from './machine.ts';
import { sliceOf } from './subject.ts';

export class Pieces {
  private text = '';
  private bytes = NO_BYTES;
  private byteCount = 0;
  private others: Value[] | undefined = undefined;

  constructor(private readonly subject: Subject) {}

  add(piece: Value | undefined): void {
    if (piece === undefined || piece === None) return;
    if (typeof piece === 'string' && this.others === undefined && typeof this.subject === 'string') this.text += piece;
    else if (piece instanceof PyBytes && this.others === undefined && this.subject instanceof Uint8Array) {
      this.addBytes(piece.data, 0, piece.data.length);
    } else {
      this.others ??= this.text === '' && this.byteCount === 0 ? [] : [this.collected()];
      if (this.others.push(piece) > MAX_ITEMS) throw memoryError();
    }
  }

  addSlice(start: number, end: number): void {
    const { subject } = this;
    if (start >= end) return;
    if (this.others === undefined && subject instanceof Uint8Array) this.addBytes(subject, start, end);
    else this.add(sliceOf(subject, start, end));
  }

  join(): Value {
    if (this.others === undefined) return this.collected();
    return callMethod(sliceOf(this.subject, 0, 0), 'join', new PyList(this.others));
  }

  private addBytes(source: Uint8Array, start: number, end: number): void {
    const needed = this.byteCount + end - start;
    if (needed > this.bytes.length) {
      const larger = newBytes(Math.max(needed + (this.byteCount >> 1), 64));
      putBytes(larger, 0, this.bytes, 0, this.byteCount);
      this.bytes = larger;
    }
    this.byteCount = putBytes(this.bytes, this.byteCount, source, start, end);
  }

  private collected(): Value {
    if (this.subject instanceof Uint8Array) return makeBytes(copyBytes(this.bytes, 0, this.byteCount));
    checkSize(unitCount(this.text));
    return this.text;
  }
}
