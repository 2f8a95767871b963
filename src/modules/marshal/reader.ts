/** Values out of CPython's marshal format. */
import {
  call1,
  copyBytes,
  countSteps,
  decodeBytes,
  Exc,
  error,
  floatType,
  frozenSetOf,
  type Int,
  latin1Text,
  makeBytes,
  normalizeInt,
  PyComplex,
  PyDict,
  type PyException,
  PyFloat,
  PyList,
  readFloat,
  readInteger,
  setOf,
  toFloat,
  tupleOf,
  typeError,
  unfinishedTuple,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { CODE_TAG, restoreCode } from './code.ts';
import { DIGIT_BITS, MAX_NESTING, REFERENCED, SINGLETONS } from './writer.ts';

const badData = (why: string): PyException => valueError(`bad marshal data (${why})`);

export class Reader {
  private readonly references: (Value | undefined)[] = [];
  /** The values that have been referred to. A tuple among them may have been incomplete then. */
  private readonly referred = new Set<Value>();
  private depth = 0;

  /** `read` gives fewer bytes than asked for only at the end. */
  constructor(
    private readonly read: (size: number) => Uint8Array,
    private readonly tooShort: string,
    private readonly allowsCode: boolean,
  ) {}

  value(container = 'object'): Value {
    const value = this.valueOrEnd();
    if (value === undefined) throw typeError(`NULL object in marshal data for ${container}`);
    return value;
  }

  private valueOrEnd(): Value | undefined {
    const [code] = this.read(1);
    if (code === undefined) throw error(Exc.EOFError, 'EOF read where object expected');
    const tag = String.fromCharCode(code & ~REFERENCED);
    countSteps(1);
    if (tag === '0' || SINGLETONS[tag] !== undefined) return SINGLETONS[tag];
    if (tag === 'r') {
      const value = this.references[this.int32()];
      if (value === undefined) throw badData('invalid reference');
      this.referred.add(value);
      return value;
    }
    if (++this.depth > MAX_NESTING) throw valueError('recursion limit exceeded');
    const slot = code & REFERENCED ? this.references.push(undefined) - 1 : -1;
    const remember = <Made extends Value>(value: Made): Made => {
      if (slot >= 0) this.references[slot] = value;
      return value;
    };
    const value = remember(this.container(tag, remember) ?? this.scalar(tag));
    this.depth--;
    return value;
  }

  /** A container is remembered while still empty, so that its items can refer to it. */
  private container(tag: string, remember: <Made extends Value>(value: Made) => Made): Value | undefined {
    const items: Value[] = [];
    const fill = <Made>(made: Made, name: string): Made => {
      for (let left = tag === ')' ? this.bytes(1)[0] : this.size(name); left > 0; left--) items.push(this.value(name));
      return made;
    };
    if (tag === '(' || tag === ')') {
      const early = fill(remember(unfinishedTuple()), 'tuple');
      return this.referred.has(early) ? Object.assign(early, tupleOf(items)) : tupleOf(items);
    }
    if (tag === '[') return fill(remember(new PyList(items)), 'list');
    if (tag === '<' || tag === '>') return (tag === '<' ? setOf : frozenSetOf)(fill(new PyList(items), 'set'));
    if (tag !== '{') return undefined;
    const dict = remember(new PyDict());
    for (let key = this.valueOrEnd(); key !== undefined; key = this.valueOrEnd()) dict.set(key, this.value());
    return dict;
  }

  private scalar(tag: string): Value {
    switch (tag) {
      case 'i':
        return this.int32();
      case 'l':
        return this.long();
      case 'f':
      case 'g':
        return new PyFloat(this.float(tag === 'g'));
      case 'x':
      case 'y':
        return new PyComplex(this.float(tag === 'y'), this.float(tag === 'y'));
      case 's':
        return makeBytes(copyBytes(this.bytes(this.size('bytes object'))));
      case 't':
      case 'u':
        return decodeBytes(this.bytes(this.size('string')), 'utf-8', 'surrogatepass');
      case 'a':
      case 'A':
        return latin1Text(this.bytes(this.size('string')));
      case 'z':
      case 'Z':
        return latin1Text(this.bytes(this.bytes(1)[0]));
      case CODE_TAG: {
        if (!this.allowsCode) throw valueError('unmarshalling code objects is disallowed');
        const code = restoreCode(this.value());
        if (code === undefined) throw badData('invalid code object');
        return code;
      }
      case 'c':
        throw valueError("Voom cannot run CPython's bytecode");
      default:
        throw badData('unknown type code');
    }
  }

  private long(): Int {
    const count = this.int32();
    const data = this.bytes(Math.abs(count) * 2);
    let bits = '';
    for (let at = data.length - 2; at >= 0; at -= 2) {
      const digit = readInteger(data, at, 2, true, true);
      if (digit < 0) throw badData('digit out of range in long');
      if (digit === 0 && bits === '') throw badData('unnormalized long data');
      bits += digit.toString(2).padStart(DIGIT_BITS, '0');
    }
    return normalizeInt(BigInt(`0b0${bits}`) * (count < 0 ? -1n : 1n));
  }

  private float(isBinary: boolean): number {
    return isBinary
      ? readFloat(this.bytes(8), 0, 8, true)
      : toFloat(call1(floatType, latin1Text(this.bytes(this.bytes(1)[0]))));
  }

  private size(name: string): number {
    const size = this.int32();
    if (size < 0) throw badData(`${name} size out of range`);
    return size;
  }

  private int32(): number {
    return readInteger(this.bytes(4), 0, 4, true, true) as number;
  }

  private bytes(size: number): Uint8Array {
    const data = this.read(size);
    if (data.length < size) throw error(Exc.EOFError, this.tooShort);
    return data;
  }
}
