// Parses JSON. Positions are indices of code points, as Python sees them.
import {
  call1,
  checkLength,
  countSteps,
  floatType,
  getAttr,
  intType,
  joinStrs,
  MAX_ITEMS,
  memoryError,
  None,
  newException,
  PyDict,
  type PyException,
  PyFloat,
  PyList,
  S,
  SHORTEST_ROPE,
  type Str,
  skeletonOf,
  sliceStr,
  stopIteration,
  strFromCodePoints,
  strValue,
  tuple,
  typeError,
  typeName,
  unitAt,
  type Value,
  type WideStr,
} from '../../runtime/index.ts';

const enum Char {
  Quote = 34,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Colon = 58,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  LowerE = 101,
  OpenBrace = 123,
  CloseBrace = 125,
}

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
const WORDS: readonly [string, Value | undefined][] = [
  ['null', None],
  ['true', true],
  ['false', false],
  ['NaN', undefined],
  ['Infinity', undefined],
  ['-Infinity', undefined],
];
/** Every number of this many digits is exact as a double. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const KEY_CACHE_SIZE = 256;
const LONGEST_KEPT_KEY = 32;
/** Up to this many keys, comparing each with the others finds duplicates soonest. */
const FEW_KEYS = 10;

/** Reusing keys saves memory, and lets dicts compare them by identity. */
const recentKeys: string[] = new Array(KEY_CACHE_SIZE).fill('');

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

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
  private readonly length: number;

  constructor(
    private readonly document: Value,
    public at: number,
    private readonly strict: boolean,
  ) {
    const source = strValue(document);
    if (source === undefined) throw typeError(`first argument must be a string, not ${typeName(document)}`);
    this.source = source;
    this.text = flatten(source);
    this.length = this.text.length;
  }

  protected fault(message: string, position = this.at): PyException {
    const errorType = getAttr(S.interpreter.importModule('json.decoder'), 'JSONDecodeError');
    return newException(errorType, message, this.document, position);
  }

  /** The character at a position, or -1 at the end. */
  protected peek(position: number): number {
    return position < this.length ? unitAt(this.text, position) : -1;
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

export interface DecoderOptions {
  readonly strict: boolean;
  readonly object_hook: Value;
  readonly object_pairs_hook: Value;
  readonly parse_float: Value;
  readonly parse_int: Value;
  readonly parse_constant: Value;
}

function dictFrom(keys: Value[], values: Value[]): PyDict {
  let isSimple = keys.length <= FEW_KEYS;
  for (let i = 0; isSimple && i < keys.length; i++) {
    isSimple = typeof keys[i] === 'string';
    for (let k = 0; isSimple && k < i; k++) isSimple = keys[k] !== keys[i];
  }
  if (isSimple) return PyDict.ofText(keys as string[], values);
  const dict = new PyDict();
  for (let i = 0; i < keys.length; i++) dict.set(keys[i], values[i]);
  return dict;
}

export class ValueReader extends StringReader {
  /** The items of the open containers. Each is copied out as it closes, into an array with no room to spare. */
  private readonly pending: Value[] = [];
  private height = 0;

  constructor(
    document: Value,
    at: number,
    private readonly options: DecoderOptions,
  ) {
    super(document, at, options.strict);
  }

  /** Raises StopIteration, with the position, where no value starts. */
  value(): Value {
    const code = this.peek(this.at);
    if (code === Char.Quote) {
      this.at++;
      return this.string();
    }
    if (code === Char.OpenBrace) return this.object();
    if (code === Char.OpenBracket) return this.array();
    if (isDigit(code) || (code === Char.Minus && isDigit(this.peek(this.at + 1)))) return this.number();
    for (const [word, value] of WORDS) {
      if (unitAt(word, 0) !== code || !this.text.startsWith(word, this.at)) continue;
      this.at += word.length;
      return value ?? call1(this.options.parse_constant, word);
    }
    throw stopIteration(this.at);
  }

  /** Moves past white space from `from`, and gives the character there. */
  private skipSpace(from: number): number {
    let at = from;
    let code = this.peek(at);
    while (code === 32 || code === 10 || code === 13 || code === 9) code = this.peek(++at);
    this.at = at;
    return code;
  }

  /** After an item: moves past the closing character and gives false, or moves to the next item. */
  private hasMore(closer: number): boolean {
    countSteps(1);
    const code = this.skipSpace(this.at);
    if (code === closer) {
      this.at++;
      return false;
    }
    if (code !== Char.Comma) throw this.fault("Expecting ',' delimiter");
    const comma = this.at;
    if (this.skipSpace(comma + 1) !== closer) return true;
    throw this.fault(`Illegal trailing comma before end of ${closer === Char.CloseBrace ? 'object' : 'array'}`, comma);
  }

  private hold(value: Value): void {
    if (this.height === MAX_ITEMS) throw memoryError();
    this.pending[this.height++] = value;
  }

  private array(): Value {
    const base = this.height;
    if (this.skipSpace(this.at + 1) === Char.CloseBracket) this.at++;
    else {
      do this.hold(this.value());
      while (this.hasMore(Char.CloseBracket));
    }
    const items = this.pending.slice(base, this.height);
    this.height = base;
    return new PyList(items);
  }

  /** Reads a string as `string` does, if it is short and plain ASCII. */
  private sharedKey(): string | undefined {
    const { text, at: start } = this;
    let end = start;
    let hash = 0;
    for (let code = this.peek(end); code !== Char.Quote; code = this.peek(++end)) {
      if (code < 32 || code > 126 || code === Char.Backslash || end - start === LONGEST_KEPT_KEY) return undefined;
      hash = (hash * 31 + code) & 0xffff;
    }
    this.at = end + 1;
    const slot = hash % KEY_CACHE_SIZE;
    const recent = recentKeys[slot];
    let isSame = recent.length === end - start;
    for (let i = 0; isSame && i < end - start; i++) isSame = unitAt(recent, i) === unitAt(text, start + i);
    if (!isSame) {
      // A long slice would keep the whole document alive.
      const key = text.slice(start, end);
      recentKeys[slot] = key.length < SHORTEST_ROPE ? key : [key[0], key.slice(1)].join('');
    }
    return recentKeys[slot];
  }

  private key(): Str {
    if (this.peek(this.at) !== Char.Quote) throw this.fault('Expecting property name enclosed in double quotes');
    this.at++;
    const key = this.sharedKey() ?? this.string();
    if (this.skipSpace(this.at) !== Char.Colon) throw this.fault("Expecting ':' delimiter");
    this.skipSpace(this.at + 1);
    return key;
  }

  private object(): Value {
    const { object_hook: hook, object_pairs_hook: pairsHook } = this.options;
    const base = this.height;
    if (this.skipSpace(this.at + 1) === Char.CloseBrace) this.at++;
    else {
      do {
        this.hold(this.key());
        this.hold(this.value());
      } while (this.hasMore(Char.CloseBrace));
    }
    const count = (this.height - base) >> 1;
    const keys = this.pending.slice(base, base + count);
    const values = keys.slice();
    for (let i = 0; i < count; i++) {
      keys[i] = this.pending[base + 2 * i];
      values[i] = this.pending[base + 2 * i + 1];
    }
    this.height = base;
    if (pairsHook !== None) return call1(pairsHook, new PyList(keys.map((key, i) => tuple(key, values[i]))));
    const members = dictFrom(keys, values);
    return hook === None ? members : call1(hook, members);
  }

  private number(): Value {
    const start = this.at;
    const negative = this.peek(start) === Char.Minus;
    const first = negative ? start + 1 : start;
    let at = first;
    let digits = 0;
    let places = 0;
    if (this.peek(at) === Char.Zero) at++;
    else for (; isDigit(this.peek(at)); at++) digits = digits * 10 + (this.peek(at) - Char.Zero);
    if (this.peek(at) === Char.Point && isDigit(this.peek(at + 1))) {
      for (at++; isDigit(this.peek(at)); at++, places++) digits = digits * 10 + (this.peek(at) - Char.Zero);
    }
    const end = this.exponentEnd(at);
    this.at = end;
    const isShort = end === at && at - first <= SAFE_DIGITS;
    const { parse_int: parseInteger, parse_float: parseReal } = this.options;
    if (places === 0 && end === at) {
      if (isShort && parseInteger === intType) return negative ? 0 - digits : digits;
      return call1(parseInteger, this.text.slice(start, end));
    }
    if (parseReal !== floatType) return call1(parseReal, this.text.slice(start, end));
    // A quotient of two exact doubles is correctly rounded.
    return new PyFloat(
      isShort ? (negative ? -digits : digits) / POWERS_OF_TEN[places] : Number(this.text.slice(start, end)),
    );
  }

  private exponentEnd(start: number): number {
    if ((this.peek(start) | 32) !== Char.LowerE) return start;
    const sign = this.peek(start + 1);
    let at = sign === Char.Plus || sign === Char.Minus ? start + 2 : start + 1;
    if (!isDigit(this.peek(at))) return start;
    while (isDigit(this.peek(at))) at++;
    return at;
  }
}
