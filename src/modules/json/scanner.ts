// Parses JSON. Positions are indices of code points, as Python sees them.
import {
  call1,
  countSteps,
  cutItems,
  floatType,
  intType,
  listOf,
  MAX_ITEMS,
  memoryError,
  None,
  PyDict,
  PyFloat,
  PyList,
  type Str,
  stopIteration,
  tuple,
  unitAt,
  type Value,
} from '../../runtime/index.ts';
import { Char } from './characters.ts';
import { type Shape, startUnder } from './shapes.ts';
import { WindowReader } from './window.ts';

const WORDS: readonly { word: string; value: Value | undefined }[] = [
  { word: 'null', value: None },
  { word: 'true', value: true },
  { word: 'false', value: false },
  ...['NaN', 'Infinity', '-Infinity'].map((word) => ({ word, value: undefined })),
];
/** Every number of this many digits is exact as a double. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
/** Up to this many keys, comparing each with the others finds duplicates soonest. */
const FEW_KEYS = 10;
/** A document that needs more new shapes than this is using its keys as data. */
const MOST_NEW_SHAPES = 1024;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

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

const pairsOf = (keys: readonly Str[], values: readonly Value[]): PyList =>
  new PyList(keys.map((key, i) => tuple(key, values[i])));

export class ValueReader extends WindowReader {
  /** The items of the open containers. Each is copied out as it closes, into an array with no room to spare. */
  private readonly pending: Value[] = [None];
  private height = 0;
  private newShapes = 0;

  constructor(
    document: Value,
    at: number,
    private readonly options: DecoderOptions,
  ) {
    super(document, at, options.strict);
  }

  /** Raises StopIteration, with the position, where no value starts. */
  read(): Value {
    const value = this.value(undefined);
    this.release();
    return value;
  }

  /** `outer` is the shape of the enclosing object so far. */
  private value(outer: Shape | undefined): Value {
    const code = this.peek(this.at);
    if (code === Char.Quote) {
      this.at++;
      return this.plainString() ?? this.string();
    }
    if (code === Char.OpenBrace) return this.object(outer?.inner ?? startUnder(''));
    if (code === Char.OpenBracket) return this.array(outer);
    if (isDigit(code) || (code === Char.Minus && isDigit(this.peek(this.at + 1)))) return this.number();
    return this.word(code);
  }

  private word(code: number): Value {
    for (let i = 0; i < WORDS.length; i++) {
      const { word, value } = WORDS[i];
      if (unitAt(word, 0) !== code || !this.text.startsWith(word, this.at)) continue;
      this.at += word.length;
      return value ?? call1(this.options.parse_constant, word);
    }
    throw stopIteration(this.at);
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

  private takeFrom(base: number): Value[] {
    const items = cutItems(this.pending, base, this.height - base);
    this.height = base;
    return items;
  }

  private array(outer: Shape | undefined): Value {
    const base = this.height;
    if (this.skipSpace(this.at + 1) === Char.CloseBracket) this.at++;
    else {
      do this.hold(this.value(outer));
      while (this.hasMore(Char.CloseBracket));
    }
    return listOf(this.takeFrom(base));
  }

  private skipColon(): void {
    if (this.skipSpace(this.at) !== Char.Colon) throw this.fault("Expecting ':' delimiter");
    this.skipSpace(this.at + 1);
  }

  private openKey(): void {
    if (this.peek(this.at) !== Char.Quote) throw this.fault('Expecting property name enclosed in double quotes');
    this.at++;
  }

  private object(start: Shape): Value {
    const { object_hook: hook, object_pairs_hook: pairsHook } = this.options;
    const base = this.height;
    let shape = start;
    /** Only once the object has left the known shapes. */
    let keys: Str[] | undefined;
    if (this.skipSpace(this.at + 1) === Char.CloseBrace) this.at++;
    else {
      do {
        this.openKey();
        let longer = keys === undefined ? this.successorOf(shape) : undefined;
        if (longer === undefined) {
          const plain = this.sharedKey();
          if (keys === undefined && plain !== undefined && this.newShapes++ < MOST_NEW_SHAPES)
            longer = shape.extend(plain);
          if (longer === undefined) {
            keys ??= shape.keys.slice();
            keys.push(plain ?? this.string());
          }
        }
        shape = longer ?? shape;
        this.skipColon();
        this.hold(this.value(shape));
      } while (this.hasMore(Char.CloseBrace));
    }
    const values = this.takeFrom(base);
    if (pairsHook !== None) return call1(pairsHook, pairsOf(keys ?? shape.keys, values));
    const members = keys === undefined ? PyDict.ofText(shape.keys.slice(), values) : dictFrom(keys, values);
    return hook === None ? members : call1(hook, members);
  }

  private number(): Value {
    const start = this.at;
    const negative = this.peek(start) === Char.Minus;
    const first = negative ? start + 1 : start;
    let at = first;
    let digits = 0;
    let places = 0;
    let code = this.peek(at);
    if (code === Char.Zero) code = this.peek(++at);
    else for (; isDigit(code); code = this.peek(++at)) digits = digits * 10 + (code - Char.Zero);
    if (code === Char.Point && isDigit(this.peek(at + 1))) {
      for (code = this.peek(++at); isDigit(code); code = this.peek(++at), places++)
        digits = digits * 10 + (code - Char.Zero);
    }
    const end = (code | 32) === Char.LowerE ? this.exponentEnd(at) : at;
    this.at = end;
    const isShort = end === at && at - first <= SAFE_DIGITS;
    const { parse_int: parseInteger, parse_float: parseReal } = this.options;
    if (places === 0 && end === at) {
      if (isShort && parseInteger === intType) {
        // The sum may be held as a double, which the engine would box wherever it is stored.
        const whole = negative ? 0 - digits : digits;
        return (whole | 0) === whole ? whole | 0 : whole;
      }
      return call1(parseInteger, this.text.slice(start, end));
    }
    if (parseReal !== floatType) return call1(parseReal, this.text.slice(start, end));
    // A quotient of two exact doubles is correctly rounded.
    return new PyFloat(
      isShort ? (negative ? -digits : digits) / POWERS_OF_TEN[places] : Number(this.text.slice(start, end)),
    );
  }

  private exponentEnd(start: number): number {
    const sign = this.peek(start + 1);
    let at = sign === Char.Plus || sign === Char.Minus ? start + 2 : start + 1;
    if (!isDigit(this.peek(at))) return start;
    while (isDigit(this.peek(at))) at++;
    return at;
  }
}
