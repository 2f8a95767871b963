/** `marshal`: CPython's own format for simple values. */
import {
  asBool,
  asBuffer,
  asInt32,
  asValue,
  callMethod,
  copyBytes,
  def,
  defineModule,
  makeBytes,
  optional,
  PyBytes,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';
import { Reader } from './reader.ts';
import { Writer } from './writer.ts';

const VERSION = 4;

function dumps(value: Value, version = VERSION, allowsCode = true): Value {
  const writer = new Writer(version, allowsCode);
  writer.value(value);
  return makeBytes(copyBytes(writer.output.bytes));
}

function loads(data: Uint8Array, allowsCode = true): Value {
  let offset = 0;
  const read = (size: number): Uint8Array => {
    offset += size;
    return data.subarray(offset - size, offset);
  };
  return new Reader(read, 'marshal data too short', allowsCode).value();
}

function load(file: Value, allowsCode = true): Value {
  const read = (size: number): Uint8Array => {
    const result = callMethod(file, 'read', size);
    if (result instanceof PyBytes) return result.data;
    throw typeError(`file.read() returned not bytes but ${typeName(result)}`);
  };
  return new Reader(read, 'EOF read where not expected', allowsCode).value();
}

export const marshalModule = defineModule('marshal', 'Reads and writes simple values in a binary format.', (module) => {
  const [version, flag] = [optional(asInt32), optional(asBool)];
  module.values({ version: VERSION });
  module.functions(
    def('dumps(value, version=4, /, *, allow_code=True)', 'A value as bytes.', [asValue, version, flag], dumps),
    def(
      'dump(value, file, version=4, /, *, allow_code=True)',
      'Write a value to a file.',
      [asValue, asValue, version, flag],
      (value, file, wanted, allowsCode) => callMethod(file, 'write', dumps(value, wanted, allowsCode)),
    ),
    def('loads(bytes, /, *, allow_code=True)', 'The value that bytes hold.', [asBuffer, flag], loads),
    def('load(file, /, *, allow_code=True)', 'Read a value from a file.', [asValue, flag], load),
  );
});
