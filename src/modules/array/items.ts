/** The kinds of item that an array can hold, and the array's storage. */
import {
  codePointsOf,
  fitsInteger,
  type Int,
  NO_BYTES,
  normalizeInt,
  overflowError,
  PyFloat,
  Resizable,
  strFromCodePoints,
  strLength,
  strValue,
  toFloat,
  toIndex,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';

/** An item as a typed array holds it. */
export type Raw = number | bigint;

export interface Cells {
  [position: number]: Raw;
  readonly length: number;
  reverse(): unknown;
}

interface CellsClass {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): Cells;
}

export interface ItemKind {
  readonly Cells: CellsClass;
  /** Its number in pickles. */
  readonly machineFormat: number;
  toRaw(value: Value): Raw;
  toValue(raw: Raw): Value;
}

const same = (raw: Raw): Value => raw;
const toLong = (value: Value): Int => {
  const integer = toIndex(value);
  if (typeof integer === 'number' || fitsInteger(integer, 8, true)) return integer;
  throw overflowError('Python int too large to convert to C long');
};

function within(value: Int, least: number, most: number, name: string): number {
  if (value < least) throw overflowError(`${name} is less than minimum`);
  if (value > most) throw overflowError(`${name} is greater than maximum`);
  return value as number;
}

const toShort = (value: Value): number => within(toLong(value), -0x8000, 0x7fff, 'signed short integer');
const toInt = (value: Value): number => within(toLong(value), -0x80000000, 0x7fffffff, 'signed integer');

function toWide(value: Value, isSigned: boolean, tooLarge: string, negative = tooLarge): bigint {
  const integer = toIndex(value);
  if (fitsInteger(integer, 8, isSigned)) return BigInt(integer);
  throw overflowError(integer < 0 ? negative : tooLarge);
}

const toUnsignedLong = (value: Value): bigint =>
  toWide(
    value,
    false,
    'Python int too large to convert to C unsigned long',
    "can't convert negative value to unsigned int",
  );

function toUnsignedInt(value: Value): number {
  if (typeof value === 'number' && value >>> 0 === value) return value;
  return Number(within(toUnsignedLong(value), 0, 0xffffffff, 'unsigned int'));
}

function toCodePoint(value: Value): number {
  const text = strValue(value);
  if (text !== undefined && strLength(text) === 1) return codePointsOf(text)[0];
  throw typeError(`array item must be unicode character, not ${typeName(value)}`);
}

export function checkCodePoint(code: number): number {
  if (code > 0x10ffff) throw valueError(`character U+${code.toString(16)} is not in range [U+0000; U+10ffff]`);
  return code;
}

function kind(Cells: CellsClass, machineFormat: number, toRaw: ItemKind['toRaw'], toValue = same): ItemKind {
  return { Cells, machineFormat, toRaw, toValue };
}

const fromWide = (raw: Raw): Value => normalizeInt(raw as bigint);
const fromFloat = (raw: Raw): Value => new PyFloat(raw as number);
const CHARACTER = kind(Uint32Array, 20, toCodePoint, (raw) => strFromCodePoints([checkCodePoint(raw as number)]));

export const ITEM_KINDS: Readonly<Record<string, ItemKind>> = {
  b: kind(Int8Array, 1, (value) => within(toShort(value), -128, 127, 'signed char')),
  B: kind(Uint8Array, 0, (value) => within(toLong(value), 0, 255, 'unsigned byte integer')),
  u: CHARACTER,
  w: CHARACTER,
  h: kind(Int16Array, 4, toShort),
  H: kind(Uint16Array, 2, (value) => within(toInt(value), 0, 0xffff, 'unsigned short')),
  i: kind(Int32Array, 8, toInt),
  I: kind(Uint32Array, 6, toUnsignedInt),
  l: kind(BigInt64Array, 12, (value) => BigInt(toLong(value)), fromWide),
  L: kind(BigUint64Array, 10, toUnsignedLong, fromWide),
  q: kind(BigInt64Array, 12, (value) => toWide(value, true, 'int too big to convert'), fromWide),
  Q: kind(
    BigUint64Array,
    10,
    (value) => toWide(value, false, 'int too big to convert', "can't convert negative int to unsigned"),
    fromWide,
  ),
  f: kind(Float32Array, 14, toFloat, fromFloat),
  d: kind(Float64Array, 16, toFloat, fromFloat),
};

export class PyArray extends Resizable {
  readonly kind: ItemKind;
  readonly width: number;
  /** `data`, as items. */
  cells: Cells;

  constructor(
    readonly code: string,
    data: Uint8Array = NO_BYTES,
  ) {
    super(data);
    this.kind = ITEM_KINDS[code];
    this.width = this.kind.Cells.BYTES_PER_ELEMENT;
    this.cells = this.cellsOver(data);
  }

  get length(): number {
    return this.size / this.width;
  }
  get isText(): boolean {
    return this.kind === CHARACTER;
  }
  get format(): string {
    return this.isText ? 'w' : this.code;
  }
  get itemSize(): number {
    return this.width;
  }
  get isByteString(): boolean {
    return false;
  }
  protected get lockedMessage(): string {
    return 'cannot resize an array that is exporting buffers';
  }

  at(position: number): Value {
    return this.kind.toValue(this.cells[position]);
  }

  append(value: Value): void {
    const raw = this.kind.toRaw(value);
    const position = this.length;
    this.resize(this.size + this.width);
    this.cells[position] = raw;
  }

  appendBytes(data: Uint8Array): void {
    this.splice(this.size, this.size, data);
  }

  /** The items in use, not a copy. */
  items(): Cells {
    return this.cellsOver(this.bytes);
  }

  protected override setData(data: Uint8Array): void {
    super.setData(data);
    this.cells = this.cellsOver(data);
  }

  private cellsOver(data: Uint8Array): Cells {
    return new this.kind.Cells(data.buffer as ArrayBuffer, data.byteOffset, Math.floor(data.length / this.width));
  }
}
