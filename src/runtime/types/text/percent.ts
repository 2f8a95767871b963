/** The `%` operator of str, and of bytes held as Latin-1 text. */
import {
  ascii,
  attempt,
  checkSize,
  concatStr,
  countSteps,
  Exc,
  getItem,
  hasIndex,
  type Int,
  intResult,
  intValue,
  isInstance,
  overflowError,
  ParseCache,
  PyDict,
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
import { formatFloat } from '../numbers/float-text.ts';
import { intToText } from '../numbers/int-text.ts';
import { padStr } from './padding.ts';
import {
  type Directive,
  ESCAPED_PERCENT,
  Flag,
  type PercentTemplate,
  parsePercentTemplate,
} from './percent-template.ts';
import { StrBuilder, sliceStr, strFromCodePoint } from './slices.ts';

/** What differs when the template is bytes. */
export interface BytesDialect {
  /** For `%s` and `%b`. */
  text(value: Value): string;
  /** For `%c`. */
  character(value: Value): string;
  /** The key for `%(text)s`. */
  key(text: string): Value;
}

const LOWER_D = 100;
const LOWER_S = 115;

const templates = new ParseCache<PercentTemplate>();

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
  private flags = 0;
  private width = 0;
  private precision = -1;
  private items: readonly Value[];
  private used = 0;

  constructor(
    private readonly args: Value,
    private readonly bytes: BytesDialect | undefined,
  ) {
    this.items = args instanceof PyTuple ? args.view() : [args];
  }

  run({ directives, tail }: PercentTemplate): Str {
    let result = '';
    let wide: StrBuilder | undefined;
    countSteps(directives.length);
    for (let i = 0; i < directives.length; i++) {
      const { literal } = directives[i];
      const field = this.field(directives[i]);
      if (wide === undefined && typeof literal === 'string' && typeof field === 'string') result += literal + field;
      else {
        wide ??= new StrBuilder(result);
        wide.add(literal);
        wide.add(field);
      }
    }
    if (this.used < this.items.length && !this.hasMapping()) {
      throw typeError(`not all arguments converted during ${this.bytes ? 'bytes' : 'string'} formatting`);
    }
    return concatStr(wide?.finish() ?? result, tail);
  }

  private hasMapping(): boolean {
    const { args } = this;
    if (args instanceof PyDict) return true;
    const type = typeOf(args);
    if (args instanceof PyTuple || strValue(args) !== undefined) return false;
    const isBytes = type.slots.buffer !== undefined && type.slots.concat !== undefined;
    return type.slots.__getitem__ !== undefined && !(this.bytes !== undefined && isBytes);
  }

  private nextArgument(): Value {
    if (this.used === this.items.length) throw typeError('not enough arguments for format string');
    return this.items[this.used++];
  }

  private selectByKey(key: Str | undefined): void {
    if (!this.hasMapping()) throw typeError('format requires a mapping');
    if (key === undefined) return;
    this.items = [getItem(this.args, this.bytes?.key(key as string) ?? key)];
    this.used = 0;
  }

  private countArgument(limit: number, cType: string): number {
    const given = intValue(this.nextArgument());
    if (given === undefined) throw typeError('* wants int');
    if (given >= limit || given < -limit) throw overflowError(`Python int too large to convert to C ${cType}`);
    return Number(given);
  }

  private field(directive: Directive): Str {
    const { flags, code, fault } = directive;
    if (code === ESCAPED_PERCENT) return '%';
    this.flags = flags;
    this.width = directive.width;
    this.precision = directive.precision;
    if (flags & Flag.Keyed) this.selectByKey(directive.key);
    if (flags & Flag.WidthFromArgument) {
      const width = this.countArgument(2 ** 63, 'ssize_t');
      if (width < 0) this.flags |= Flag.Left;
      this.width = Math.abs(width);
    }
    if (flags & Flag.PrecisionFromArgument) this.precision = Math.max(0, this.countArgument(2 ** 31, 'int'));
    if (fault !== undefined) throw valueError(this.bytes ? fault.replace('precision', 'prec') : fault);
    const value = this.nextArgument();
    if (this.precision < 0 && this.bytes === undefined) {
      if (code === LOWER_S && typeof value === 'string') return this.pad(value);
      if (code === LOWER_D && typeof value === 'number' && (flags & ~Flag.Keyed) === 0) return this.pad(`${value}`);
    }
    return this.convert(directive, value);
  }

  private convert({ code, index }: Directive, value: Value): Str {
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
    throw valueError(`unsupported format character '${shown}' (0x${code.toString(16)}) at index ${index}`);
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
  const parsed = templates.get(template) ?? templates.add(template, parsePercentTemplate(template));
  return new PercentFormatter(args, bytes).run(parsed);
}
