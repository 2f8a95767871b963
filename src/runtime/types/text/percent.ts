/** The `%` operator of str, and of bytes held as Latin-1 text. */
import {
  ascii,
  attempt,
  checkSize,
  countSteps,
  Exc,
  getItem,
  hasIndex,
  type Int,
  intResult,
  intValue,
  isInstance,
  overflowError,
  PyTuple,
  repr,
  type Str,
  str,
  strLength,
  strValue,
  toFloat,
  toIndex,
  tryToFloat,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { formatFloat, intToText } from '../numbers/index.ts';
import { isAsciiDigit } from './characters.ts';
import { padStr } from './padding.ts';
import { findStr } from './search.ts';
import { codePointAt, StrBuilder, sliceStr, strFromCodePoint } from './slices.ts';

/** What differs when the template is bytes. */
export interface BytesDialect {
  /** For `%s` and `%b`. */
  text(value: Value): string;
  /** For `%c`. */
  character(value: Value): string;
  /** The key for `%(text)s`. */
  key(text: string): Value;
}

const enum Flag {
  Left = 1,
  Plus = 2,
  Space = 4,
  Alternate = 8,
  Zero = 16,
}

function flagOf(code: number): number {
  if (code === 45) return Flag.Left;
  if (code === 48) return Flag.Zero;
  return code === 43 ? Flag.Plus : code === 32 ? Flag.Space : code === 35 ? Flag.Alternate : 0;
}

function integerFor(type: string, value: Value): Int {
  const direct = intValue(value);
  if (direct !== undefined) return direct;
  const isDecimal = 'diu'.includes(type);
  const wanted = isDecimal ? 'a real number' : 'an integer';
  const truncate = isDecimal ? typeOf(value).slots.__int__ : undefined;
  return attempt(
    () => (truncate === undefined ? toIndex(value) : intResult('__int__', truncate(value))),
    (exception) => {
      if (!isInstance(exception, Exc.TypeError)) throw exception;
      throw typeError(`%${type} format: ${wanted} is required, not ${typeName(value)}`);
    },
  );
}

function characterFor(value: Value): Str {
  const text = strValue(value);
  if (text !== undefined && strLength(text) === 1) return text;
  if (text !== undefined || !hasIndex(value)) throw typeError('%c requires int or char');
  const code = toIndex(value);
  if (code < 0 || code > 0x10ffff) throw overflowError('%c arg not in range(0x110000)');
  return strFromCodePoint(Number(code));
}

class PercentFormatter {
  private position = 0;
  private flags = 0;
  private width = 0;
  private precision = -1;
  private items: readonly Value[];
  private used = 0;

  constructor(
    private readonly template: Str,
    private readonly args: Value,
    private readonly bytes: BytesDialect | undefined,
  ) {
    this.items = args instanceof PyTuple ? args.items : [args];
  }

  run(): Str {
    const { template } = this;
    const result = new StrBuilder();
    for (let found = findStr(template, '%'); found >= 0; found = findStr(template, '%', this.position)) {
      result.add(sliceStr(template, this.position, found));
      this.position = found + 1;
      result.add(this.skip(37) ? '%' : this.directive());
      countSteps(1);
    }
    result.add(sliceStr(template, this.position, strLength(template)));
    if (this.used < this.items.length && !this.hasMapping()) {
      throw typeError(`not all arguments converted during ${this.bytes ? 'bytes' : 'string'} formatting`);
    }
    return result.finish();
  }

  private hasMapping(): boolean {
    const { args } = this;
    const type = typeOf(args);
    if (args instanceof PyTuple || strValue(args) !== undefined) return false;
    const isBytes = type.slots.buffer !== undefined && type.slots.concat !== undefined;
    return type.slots.__getitem__ !== undefined && !(this.bytes !== undefined && isBytes);
  }

  /** -1 at the end. */
  private peek(): number {
    return this.position < strLength(this.template) ? codePointAt(this.template, this.position) : -1;
  }

  private skip(code: number): boolean {
    if (this.peek() !== code) return false;
    this.position++;
    return true;
  }

  private nextArgument(): Value {
    if (this.used === this.items.length) throw typeError('not enough arguments for format string');
    return this.items[this.used++];
  }

  private readKey(): void {
    if (!this.hasMapping()) throw typeError('format requires a mapping');
    const start = this.position;
    for (let depth = 1; depth > 0; this.position++) {
      const code = this.peek();
      if (code < 0) throw valueError('incomplete format key');
      depth += code === 40 ? 1 : code === 41 ? -1 : 0;
    }
    const key = sliceStr(this.template, start, this.position - 1);
    this.items = [getItem(this.args, this.bytes?.key(key as string) ?? key)];
    this.used = 0;
  }

  private readCount(isWidth: boolean): number {
    const limit = isWidth ? 2 ** 63 : 2 ** 31;
    if (this.skip(42)) {
      const given = intValue(this.nextArgument());
      if (given === undefined) throw typeError('* wants int');
      if (given >= limit || given < -limit) {
        throw overflowError(`Python int too large to convert to C ${isWidth ? 'ssize_t' : 'int'}`);
      }
      return Number(given);
    }
    let count = 0;
    for (let code = this.peek(); isAsciiDigit(code); code = this.peek()) {
      count = count * 10 + code - 48;
      if (count >= limit) throw valueError(`${isWidth ? 'width' : this.bytes ? 'prec' : 'precision'} too big`);
      this.position++;
    }
    return count;
  }

  private directive(): Str {
    if (this.skip(40)) this.readKey();
    this.flags = 0;
    for (let flag = flagOf(this.peek()); flag !== 0; flag = flagOf(this.peek())) {
      this.flags |= flag;
      this.position++;
    }
    const width = this.readCount(true);
    if (width < 0) this.flags |= Flag.Left;
    this.width = Math.abs(width);
    this.precision = this.skip(46) ? Math.max(0, this.readCount(false)) : -1;
    let code = this.peek();
    // C's length modifiers h, l and L mean nothing.
    if ((code === 104 || code === 108 || code === 76) && this.skip(code)) code = this.peek();
    if (code < 0) throw valueError('incomplete format');
    this.position++;
    return this.convert(code, this.nextArgument());
  }

  private convert(code: number, value: Value): Str {
    const { bytes } = this;
    const type = code < 128 ? String.fromCharCode(code) : '?';
    switch (type) {
      case 's':
        return this.text(bytes === undefined ? str(value) : bytes.text(value));
      case 'd':
      case 'i':
      case 'u':
        return this.integer(integerFor(bytes && type === 'i' ? 'd' : type, value), 10, '');
      case 'r':
        return this.text(bytes === undefined ? repr(value) : ascii(value));
      case 'f':
      case 'F':
      case 'e':
      case 'E':
      case 'g':
      case 'G':
        return this.float(value, type);
      case 'x':
      case 'X':
      case 'o':
        return this.integer(integerFor(type, value), type === 'o' ? 8 : 16, type);
      case 'a':
        return this.text(ascii(value));
      case 'c':
        return this.pad(bytes === undefined ? characterFor(value) : bytes.character(value));
    }
    if (type === 'b' && bytes !== undefined) return this.text(bytes.text(value));
    const shown = bytes !== undefined || (code >= 31 && code < 127) ? String.fromCharCode(code) : '?';
    throw valueError(`unsupported format character '${shown}' (0x${code.toString(16)}) at index ${this.position - 1}`);
  }

  private pad(text: Str): Str {
    return this.width === 0 ? text : padStr(text, this.width, this.flags & Flag.Left ? '<' : '>');
  }

  private text(text: Str): Str {
    return this.pad(this.precision < 0 ? text : sliceStr(text, 0, this.precision));
  }

  private integer(value: Int, radix: number, letter: string): Str {
    const magnitude = value < 0 ? -value : value;
    let digits = intToText(magnitude, radix);
    if (letter === 'X') digits = digits.toUpperCase();
    if (this.precision > digits.length) {
      if (this.precision > 2 ** 31 - 4) throw overflowError('precision too large');
      checkSize(this.precision);
      digits = digits.padStart(this.precision, '0');
    }
    return this.number(value < 0, letter !== '' && this.flags & Flag.Alternate ? `0${letter}` : '', digits);
  }

  private float(value: Value, type: string): Str {
    const number = this.bytes === undefined ? toFloat(value) : tryToFloat(value);
    if (number === undefined) throw typeError(`float argument required, not ${typeName(value)}`);
    const text = formatFloat(
      number,
      type,
      this.precision < 0 ? 6 : this.precision,
      (this.flags & Flag.Alternate) !== 0,
    );
    return text[0] === '-' ? this.number(true, '', text.slice(1)) : this.number(false, '', text);
  }

  private number(isNegative: boolean, prefix: string, digits: string): Str {
    const { flags } = this;
    const head = (isNegative ? '-' : flags & Flag.Plus ? '+' : flags & Flag.Space ? ' ' : '') + prefix;
    if ((flags & (Flag.Zero | Flag.Left)) !== Flag.Zero) return this.pad(head + digits);
    return head + padStr(digits, this.width - head.length, '>', '0');
  }
}

export function percentFormat(template: Str, args: Value, bytes?: BytesDialect): Str {
  return new PercentFormatter(template, args, bytes).run();
}
