/** Values in CPython's marshal format. */
import {
  codeType,
  complexType,
  countSteps,
  dictType,
  Ellipsis,
  Exc,
  encodeStr,
  fitsInteger,
  floatType,
  formatFloat,
  frozensetType,
  type Int,
  latin1Bytes,
  listType,
  NO_BYTES,
  None,
  PyByteArray,
  type PyCode,
  type PyComplex,
  type PyDict,
  type PyFloat,
  putBytes,
  type Str,
  setType,
  strLength,
  strType,
  strValue,
  toArray,
  tryBuffer,
  tupleType,
  typeOf,
  type Value,
  valueError,
  writeFloat,
  writeInteger,
} from '../../runtime/index.ts';
import { CODE_TAG, describeCode } from './code.ts';

export const MAX_NESTING = 2000;
/** Set on the tag of a value that a later one may refer to. */
export const REFERENCED = 0x80;
export const DIGIT_BITS = 15;
export const SINGLETONS: Readonly<Record<string, Value>> = {
  N: None,
  T: true,
  F: false,
  '.': Ellipsis,
  S: Exc.StopIteration,
};

const SINGLETON_TAGS = new Map(Object.entries(SINGLETONS).map(([tag, value]) => [value, tag]));

export class Writer {
  readonly output = new PyByteArray(NO_BYTES);
  private readonly references = new Map<Value, number>();
  private depth = 0;

  constructor(
    private readonly version: number,
    private readonly allowsCode: boolean,
  ) {}

  value(value: Value): void {
    const tag = SINGLETON_TAGS.get(value);
    const reference = this.references.get(value);
    countSteps(1);
    if (++this.depth > MAX_NESTING) throw valueError('object too deeply nested to marshal');
    if (tag !== undefined) this.tag(tag);
    else if (reference !== undefined) this.tag('r').integer(reference, 4);
    else if (typeof value === 'number' || typeof value === 'bigint') this.int(value);
    else {
      const start = this.output.size;
      const isShared = this.version >= 3 && typeof value === 'object';
      if (isShared) this.references.set(value, this.references.size);
      this.object(value);
      if (isShared) this.output.data[start] |= REFERENCED;
    }
    this.depth--;
  }

  private object(value: Value): void {
    const type = typeOf(value);
    const isBinary = this.version > 1;
    if (type === strType) this.text(strValue(value) as Str);
    else if (type === floatType) this.tag(isBinary ? 'g' : 'f').float((value as PyFloat).value);
    else if (type === complexType) {
      this.tag(isBinary ? 'y' : 'x')
        .float((value as PyComplex).real)
        .float((value as PyComplex).imag);
    } else if (type === dictType) {
      this.tag('{');
      (value as PyDict).forEach((item, key) => {
        this.value(key);
        this.value(item);
      });
      this.tag('0');
    } else if (type === tupleType || type === listType || type === setType || type === frozensetType) {
      const items = toArray(value);
      if (type === tupleType && this.version >= 4 && items.length < 256) this.tag(')').integer(items.length, 1);
      else this.tag('([<>'[[tupleType, listType, setType, frozensetType].indexOf(type)]).integer(items.length, 4);
      for (const item of items) this.value(item);
    } else if (type === codeType) {
      if (!this.allowsCode) throw valueError('marshalling code objects is disallowed');
      this.tag(CODE_TAG).value(describeCode(value as PyCode));
    } else {
      const data = tryBuffer(value);
      if (data === undefined) throw valueError('unmarshallable object');
      this.tag('s').sized(data, 4);
    }
  }

  private text(text: Str): void {
    const data = encodeStr(text, 'utf-8', 'surrogatepass');
    if (this.version < 4 || data.length !== strLength(text)) this.tag('u').sized(data, 4);
    else if (data.length < 256) this.tag('z').sized(data, 1);
    else this.tag('a').sized(data, 4);
  }

  private int(value: Int): void {
    if (fitsInteger(value, 4, true)) {
      this.tag('i').integer(value, 4);
      return;
    }
    const bits = (value < 0 ? -value : value).toString(2);
    const count = Math.ceil(bits.length / DIGIT_BITS);
    this.tag('l').integer(value < 0 ? -count : count, 4);
    for (let end = bits.length; end > 0; end -= DIGIT_BITS) {
      this.integer(Number.parseInt(bits.slice(Math.max(0, end - DIGIT_BITS), end), 2), 2);
    }
  }

  private float(value: number): this {
    if (this.version <= 1) return this.sized(latin1Bytes(formatFloat(value, 'g', 17)), 1);
    const offset = this.reserve(8);
    writeFloat(this.output.data, offset, 8, true, value);
    return this;
  }

  private tag(tag: string): this {
    return this.integer(tag.charCodeAt(0), 1);
  }

  private integer(value: Int, size: number): this {
    const offset = this.reserve(size);
    writeInteger(this.output.data, offset, size, true, value);
    return this;
  }

  private sized(data: Uint8Array, prefixSize: number): this {
    const offset = this.integer(data.length, prefixSize).reserve(data.length);
    putBytes(this.output.data, offset, data);
    return this;
  }

  private reserve(size: number): number {
    this.output.resize(this.output.size + size);
    return this.output.size - size;
  }
}
