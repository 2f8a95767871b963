import {
  checkSize,
  codePointsOf,
  concatenate,
  findLineEnd,
  type Str,
  sliceText,
  strFromCodePoints,
  strLength,
} from '../../runtime/index.ts';

const [LF, CR] = [10, 13];

/** Text that can be overwritten by code point. It stays a JS string while it is only appended to and has no surrogate. */
export class TextBuffer {
  length = 0;
  private text = '';
  private points: Uint32Array | undefined = undefined;

  slice(start: number, end: number): Str {
    if (this.points !== undefined) return strFromCodePoints(this.points.slice(start, end));
    return start === 0 && end === this.length ? this.text : sliceText(this.text, start, end);
  }

  write(position: number, text: Str): void {
    const end = position + strLength(text);
    if (this.points === undefined && position === this.length && typeof text === 'string')
      this.text = concatenate(this.text, text);
    else this.reserve(end).fill(0, this.length, position).set(codePointsOf(text), position);
    this.length = Math.max(this.length, end);
  }

  private reserve(length: number): Uint32Array {
    const points = this.points ?? codePointsOf(this.text);
    this.text = '';
    this.points = points;
    if (length > points.length) {
      const capacity = Math.max(length, Math.ceil(points.length * 1.5));
      checkSize(capacity * 4);
      this.points = new Uint32Array(capacity);
      this.points.set(points);
    }
    return this.points;
  }

  cut(length: number): void {
    this.length = Math.min(this.length, length);
    this.text = this.text.slice(0, length);
    if (length === 0) this.points = undefined;
  }

  /** The index just past the line that starts at `start`. */
  lineEnd(start: number, newline: string | undefined): number {
    const { points, length } = this;
    if (points === undefined) {
      const end = findLineEnd(this.text, start, newline);
      return end < 0 ? length : end;
    }
    for (let i = start; i < length; i++) {
      if (points[i] !== LF && points[i] !== CR) continue;
      if (points[i] === CR && i + 1 < length && points[i + 1] === LF && (newline === '' || newline === '\r\n'))
        return i + 2;
      if (newline === '' || (newline ?? '\n') === String.fromCharCode(points[i])) return i + 1;
    }
    return length;
  }
}
