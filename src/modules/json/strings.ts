// Parses JSON's strings. Positions are indices of code points, as Python sees them.
import {
  checkLength,
  getAttr,
  joinStrs,
  newException,
  type PyException,
  S,
  type Str,
  skeletonOf,
  sliceStr,
  strFromCodePoints,
  strValue,
  typeError,
  typeName,
  unitAt,
  unitCount,
  type Value,
  type WideStr,
} from '../../runtime/index.ts';
import { Char } from './characters.ts';

const ESCAPES: Readonly<Record<string, number | undefined>> = {
  '"': 34,
  '\\': 92,
  '/': 47,
  b: 8,
  f: 12,
  n: 10,
  r: 13,
  t: 9,
};

/** Kept because `raw_decode` may walk one long document a value at a time. */
const flattened = new WeakMap<WideStr, string>();

function flatten(source: Str): string {
  if (typeof source === 'string') return source;
  let text = flattened.get(source);
  if (text === undefined) {
    text = skeletonOf(source);
    flattened.set(source, text);
  }
  return text;
}

export class StringReader {
  protected readonly source: Str;
  protected readonly text: string;
  protected readonly length: number;

  constructor(
    private readonly document: Value,
    public at: number,
    private readonly strict: boolean,
  ) {
    const source = strValue(document);
    if (source === undefined) throw typeError(`first argument must be a string, not ${typeName(document)}`);
    this.source = source;
    this.text = flatten(source);
    this.length = unitCount(this.text);
  }

  protected fault(message: string, position = this.at): PyException {
    const errorType = getAttr(S.interpreter.importModule('json.decoder'), 'JSONDecodeError');
    return newException(errorType, message, this.document, position);
  }

  /** Reads from just after an opening quote to just after the closing one. */
  string(): Str {
    const { text, length, at: first } = this;
    let parts: Str[] | undefined;
    for (let start = first, at = first; at < length; at++) {
      const code = unitAt(text, at);
      if (code > Char.Backslash || (code > Char.Quote && code < Char.Backslash)) continue;
      if (code === Char.Quote) {
        this.at = at + 1;
        const last = sliceStr(this.source, start, at);
        if (parts === undefined) return last;
        parts.push(last);
        return joinStrs(parts);
      }
      if (code === Char.Backslash && at + 1 < length) {
        parts ??= [];
        checkLength(parts.push(sliceStr(this.source, start, at), this.escape(at)), 1);
        start = this.at;
        at = start - 1;
      } else if (code < 32 && this.strict) throw this.fault('Invalid control character at', at);
    }
    throw this.fault('Unterminated string starting at', first - 1);
  }

  private escape(backslash: number): Str {
    const letter = this.text[backslash + 1];
    this.at = backslash + 2;
    let code = letter === 'u' ? this.hexDigits() : ESCAPES[letter];
    if (code === undefined) throw this.fault('Invalid \\escape', backslash);
    if (code >> 10 === 0xd800 >> 10 && this.at + 6 < this.text.length && this.text.startsWith('\\u', this.at)) {
      this.at += 2;
      const low = this.hexDigits();
      if (low >> 10 === 0xdc00 >> 10) code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
      else this.at -= 6;
    }
    return code < 0xd800 ? String.fromCharCode(code) : strFromCodePoints([code]);
  }

  private hexDigits(): number {
    const digits = this.text.slice(this.at, this.at + 4);
    if (this.at + 4 >= this.text.length || !/^[\da-f]{4}$/i.test(digits)) {
      throw this.fault('Invalid \\uXXXX escape', this.at - 1);
    }
    this.at += 4;
    return Number.parseInt(digits, 16);
  }
}
