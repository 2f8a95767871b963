/** `_struct`: values as packed binary records. */
import {
  allocate,
  asBuffer,
  asRest,
  asSize,
  asValue,
  builtinType,
  type Converter,
  def,
  defineModule,
  defineType,
  Exc,
  encodeStr,
  iteratorType,
  latin1Text,
  makeBytes,
  makeStr,
  None,
  newBytes,
  PyBytes,
  PyIterator,
  PyObject,
  reprText,
  runtimeError,
  strValue,
  TypeFlag,
  toIndex,
  toSize,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { errorType, parseFormat, type RecordFormat, structError } from './format.ts';
import { readRecord, writeRecord } from './records.ts';

const MAX_CACHED_FORMATS = 100;

function formatText(value: Value): string {
  if (value instanceof PyBytes) return latin1Text(value.data);
  const text = strValue(value);
  if (text === undefined) throw typeError(`Struct() argument 1 must be a str or bytes object, not ${typeName(value)}`);
  return latin1Text(encodeStr(text, 'ascii'));
}

function pack(format: RecordFormat, values: readonly Value[]): Value {
  if (values.length !== format.valueCount) {
    throw structError(`pack expected ${format.valueCount} items for packing (got ${values.length})`);
  }
  const data = newBytes(format.size);
  writeRecord(format, data, 0, values, 0);
  return makeBytes(data);
}

/** Where a record starts in `length` bytes. `exact` is the offset as given, for errors. */
function placeRecord({ size }: RecordFormat, offset: number, length: number, exact: Value, isPacking: boolean): number {
  const start = offset < 0 ? offset + length : offset;
  if (offset < 0 && offset + size > 0) {
    throw structError(
      `${isPacking ? 'no space to pack' : 'not enough data to unpack'} ${size} bytes at offset ${exact}`,
    );
  }
  if (start < 0) throw structError(`offset ${exact} out of range for ${length}-byte buffer`);
  if (length - start >= size) return start;
  const at = offset < 0 ? start : toIndex(exact);
  const [name, doing] = isPacking ? ['pack_into', 'packing'] : ['unpack_from', 'unpacking'];
  throw structError(
    `${name} requires a buffer of at least ${BigInt(at) + BigInt(size)} bytes for ${doing} ${size} bytes at offset ${at} (actual buffer size is ${length})`,
  );
}

function packInto(format: RecordFormat, args: readonly Value[]): Value {
  if (args.length < 2) throw structError(`pack_into expected ${args.length === 0 ? 'buffer' : 'offset'} argument`);
  if (args.length !== format.valueCount + 2) {
    throw structError(`pack_into expected ${format.valueCount} items for packing (got ${args.length - 2})`);
  }
  const target = typeOf(args[0]).slots.writableBuffer;
  if (target === undefined) {
    throw typeError(
      `argument must be read-write bytes-like object, not ${args[0] === None ? 'None' : typeName(args[0])}`,
    );
  }
  const offset = toIndex(args[1]);
  const data = target(args[0]);
  const start = placeRecord(format, toSize(offset, Exc.IndexError), data.length, offset, true);
  writeRecord(format, data.fill(0, start, start + format.size), start, args, 2);
  return None;
}

function unpack(format: RecordFormat, data: Uint8Array): Value {
  if (data.length !== format.size) throw structError(`unpack requires a buffer of ${format.exactSize} bytes`);
  return readRecord(format, data, 0);
}

const asOffset: Converter<number | bigint | undefined> = (value, parameter) => {
  const offset = toIndex(value);
  asSize(offset, parameter);
  return offset;
};

function unpackFrom(format: RecordFormat, data: Uint8Array, offset: number | bigint = 0): Value {
  return readRecord(format, data, placeRecord(format, Number(offset), data.length, offset, false));
}

class UnpackIterator extends PyIterator {
  offset = 0;

  constructor(
    readonly format: RecordFormat,
    readonly data: Uint8Array,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.offset === this.data.length) return undefined;
    this.offset += this.format.size;
    return readRecord(this.format, this.data, this.offset - this.format.size);
  }
}

iteratorType<UnpackIterator>('_struct.unpack_iterator', UnpackIterator, {
  members(m) {
    m.method(
      '__length_hint__()',
      'How many records are left.',
      [],
      (self) => (self.data.length - self.offset) / self.format.size,
    );
  },
});

function iterUnpack(format: RecordFormat, buffer: Value): Value {
  if (format.size === 0) throw structError('cannot iteratively unpack with a struct of length 0');
  const data = asBuffer(buffer);
  if (data.length % format.size !== 0)
    throw structError(`iterative unpacking requires a buffer of a multiple of ${format.size} bytes`);
  return new UnpackIterator(format, data);
}

class PyStruct extends PyObject {
  parsed: RecordFormat | undefined = undefined;
}

const structType = builtinType('_struct.Struct', PyStruct, TypeFlag.Subclassable | TypeFlag.WeakReferable);

function formatOf({ parsed }: PyStruct): RecordFormat {
  if (parsed === undefined) throw runtimeError('Struct object is not initialized');
  return parsed;
}

const DOCS = {
  pack: 'Pack values into bytes.',
  packInto: 'Pack values into a writable buffer at an offset.',
  unpack: 'Unpack a buffer that holds one record.',
  unpackFrom: 'Unpack the record at an offset.',
  iterUnpack: 'Iterate over the records in a buffer.',
};

defineType<PyStruct>(structType, {
  doc: 'A compiled record format.',
  slots: { __repr__: (self) => makeStr(`${self.type.name}(${reprText(formatOf(self).text)})`) },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, PyStruct));
    m.init('Struct(format)', 'Compile a format.', [formatText], (self, text) => {
      self.parsed = parseFormat(text);
      return None;
    });
    m.property('format', (self) => formatOf(self).text);
    m.property('size', (self) => self.parsed?.exactSize ?? -1);
    m.method('pack(*values)', DOCS.pack, [asRest], (self, values) => pack(formatOf(self), values));
    m.method('pack_into(*args)', DOCS.packInto, [asRest], (self, args) => packInto(formatOf(self), args));
    m.method('unpack(buffer, /)', DOCS.unpack, [asBuffer], (self, data) => unpack(formatOf(self), data));
    m.method('unpack_from(buffer, offset=0)', DOCS.unpackFrom, [asBuffer, asOffset], (self, data, offset) =>
      unpackFrom(formatOf(self), data, offset),
    );
    m.method('iter_unpack(buffer, /)', DOCS.iterUnpack, [asValue], (self, buffer) =>
      iterUnpack(formatOf(self), buffer),
    );
  },
});

export const structModule = defineModule('_struct', 'Converts between values and packed binary records.', (module) => {
  const cache = new Map<Value, RecordFormat>();
  const asFormat = (value: Value | undefined): RecordFormat => {
    if (value === undefined) throw typeError('missing format argument');
    let format = cache.get(value);
    if (format === undefined) {
      format = parseFormat(formatText(value));
      if (cache.size >= MAX_CACHED_FORMATS) cache.clear();
      cache.set(value, format);
    }
    return format;
  };
  module.types(structType, errorType);
  module.functions(
    def('calcsize(format, /)', 'The size of a record.', [asFormat], (format) => format.exactSize),
    def('pack(*args)', DOCS.pack, [asRest], (args) => pack(asFormat(args.shift()), args)),
    def('pack_into(*args)', DOCS.packInto, [asRest], (args) => packInto(asFormat(args.shift()), args)),
    def('unpack(format, buffer, /)', DOCS.unpack, [asFormat, asBuffer], unpack),
    def('unpack_from(format, /, buffer, offset=0)', DOCS.unpackFrom, [asFormat, asBuffer, asOffset], unpackFrom),
    def('iter_unpack(format, buffer, /)', DOCS.iterUnpack, [asFormat, asValue], iterUnpack),
    def('_clearcache()', 'Forget the compiled formats.', [], () => {
      cache.clear();
      return None;
    }),
  );
});
