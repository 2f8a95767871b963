/** Moving values into and out of a record's bytes. */
import {
  checkLength,
  copyBytes,
  countTurn,
  Exc,
  fitsFloat,
  fitsInteger,
  hasIndex,
  intValue,
  makeBytes,
  overflowError,
  PyByteArray,
  PyBytes,
  PyFloat,
  type PyTuple,
  putBytes,
  readFloat,
  readInteger,
  rescue,
  singleByte,
  toIndex,
  truthy,
  tryToFloat,
  tupleOf,
  type Value,
  writeFloat,
  writeInteger,
} from '../../runtime/index.ts';
import { type Field, Kind, type RecordFormat, structError } from './format.ts';

function readValue({ kind, size }: Field, data: Uint8Array, at: number, isLittle: boolean): Value {
  switch (kind) {
    case Kind.Signed:
    case Kind.Unsigned:
      return readInteger(data, at, size, isLittle, kind === Kind.Signed);
    case Kind.Float:
      return new PyFloat(readFloat(data, at, size, isLittle));
    case Kind.Bool:
      return data[at] !== 0;
    case Kind.Char:
      return singleByte(data[at]);
    case Kind.String:
      return makeBytes(copyBytes(data, at, at + size));
    case Kind.Pascal:
      return makeBytes(copyBytes(data, at + 1, at + 1 + (size === 0 ? 0 : Math.min(data[at], size - 1))));
  }
}

export function readRecord({ fields, valueCount, isLittle }: RecordFormat, data: Uint8Array, offset: number): PyTuple {
  if (valueCount > 64) checkLength(valueCount);
  const values: Value[] = [];
  for (const field of fields) {
    for (let i = 0; i < field.count; i++)
      countTurn(values.push(readValue(field, data, offset + field.offset + i * field.size, isLittle)));
  }
  return tupleOf(values);
}

function outOfRange({ code, kind, size }: Field): unknown {
  if (code === 'P') return structError('int too large to convert');
  const span = 1n << BigInt(size * 8);
  const least = kind === Kind.Signed ? -span / 2n : 0n;
  return structError(`'${code}' format requires ${least} <= number <= ${least + span - 1n}`);
}

function writeText({ code, kind, size }: Field, data: Uint8Array, at: number, value: Value): void {
  const text = value instanceof PyBytes ? value.data : value instanceof PyByteArray ? value.bytes : undefined;
  if (text === undefined) throw structError(`argument for '${code}' must be a bytes object`);
  if (kind === Kind.String) putBytes(data, at, text, 0, Math.min(size, text.length));
  else if (size > 0) {
    const length = Math.min(size - 1, text.length);
    putBytes(data, at + 1, text, 0, length);
    data[at] = Math.min(length, 255);
  }
}

function writeValue(field: Field, format: RecordFormat, data: Uint8Array, at: number, value: Value): void {
  const { kind, size, code } = field;
  if (kind === Kind.Signed || kind === Kind.Unsigned) {
    if (typeof value !== 'number' && !hasIndex(value)) throw structError('required argument is not an integer');
    const integer = toIndex(value);
    if (!fitsInteger(integer, size, kind === Kind.Signed || (code === 'P' && integer < 0))) throw outOfRange(field);
    writeInteger(data, at, size, format.isLittle, integer);
  } else if (kind === Kind.Float) {
    const number = value instanceof PyFloat ? value.value : rescue(Exc.Exception, () => tryToFloat(value));
    if (number === undefined) throw structError('required argument is not a float');
    if (!fitsFloat(number, size) && !(format.isNative && code === 'f')) {
      throw intValue(value) === undefined
        ? overflowError(`float too large to pack with ${code} format`)
        : structError('int too large to convert');
    }
    writeFloat(data, at, size, format.isLittle, number);
  } else if (kind === Kind.Bool) data[at] = Number(truthy(value));
  else if (kind !== Kind.Char) writeText(field, data, at, value);
  else if (value instanceof PyBytes && value.data.length === 1) data[at] = value.data[0];
  else throw structError('char format requires a bytes object of length 1');
}

/** Writes `values`, from `first` on, over bytes that are zero. */
export function writeRecord(
  format: RecordFormat,
  data: Uint8Array,
  offset: number,
  values: readonly Value[],
  first: number,
): void {
  let next = first;
  for (const field of format.fields) {
    for (let i = 0; i < field.count; i++)
      writeValue(field, format, data, offset + field.offset + i * field.size, values[next++]);
  }
}
