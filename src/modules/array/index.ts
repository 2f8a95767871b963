/** `array`: compact sequences of numbers. */
import {
  asInt32,
  asValue,
  callMethod,
  copyBytes,
  decodeBytes,
  def,
  defineModule,
  importAttribute,
  isSubtype,
  PyBytes,
  PyType,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { arrayType, asCharacter, makeArray, swapBytes } from './array-type.ts';
import { ITEM_KINDS, PyArray } from './items.ts';

/** The type code that reads each pair of machine formats: a little-endian one, then a big-endian one. */
const READERS = ['B', 'H', 'h', 'I', 'i', 'Q', 'q', 'f', 'd'];
const TEXT_ENCODINGS = ['utf-16-le', 'utf-16-be', 'utf-32-le', 'utf-32-be'];
const FIRST_TEXT_FORMAT = READERS.length * 2;

function reconstruct(cls: Value, codeValue: Value, machineFormat: number, items: Value): Value {
  const code = asCharacter(codeValue, '_array_reconstructor() argument 2');
  if (!(cls instanceof PyType)) throw typeError(`first argument must be a type object, not ${typeName(cls)}`);
  if (!isSubtype(cls, arrayType)) throw typeError(`${cls.displayName} is not a subtype of array.array`);
  if (!Object.hasOwn(ITEM_KINDS, code)) throw valueError('second argument must be a valid type code');
  if (machineFormat < 0 || machineFormat >= FIRST_TEXT_FORMAT + TEXT_ENCODINGS.length) {
    throw valueError('third argument must be a valid machine format code.');
  }
  if (!(items instanceof PyBytes)) throw typeError(`fourth argument should be bytes, not ${typeName(items)}`);
  if (machineFormat === ITEM_KINDS[code].machineFormat) return makeArray(cls, code, items);
  if (machineFormat >= FIRST_TEXT_FORMAT) {
    return makeArray(
      cls,
      code,
      decodeBytes(items.data, TEXT_ENCODINGS[machineFormat - FIRST_TEXT_FORMAT], 'surrogatepass'),
    );
  }
  const read = new PyArray(machineFormat === 1 ? 'b' : READERS[machineFormat >> 1], copyBytes(items.data));
  if (read.size % read.width !== 0) throw valueError('string length is not a multiple of itemsize');
  if (machineFormat & 1) swapBytes(read.data, read.width);
  // Integers keep their width, so that all of them fit.
  return makeArray(cls, 'fd'.includes(read.code) ? code : read.code, read);
}

export const arrayModule = defineModule('array', 'Compact sequences of numbers or characters.', (module) => {
  module.types(arrayType);
  module.values({ ArrayType: arrayType, typecodes: Object.keys(ITEM_KINDS).join('') });
  module.functions(
    def(
      '_array_reconstructor(arraytype, typecode, mformat_code, items, /)',
      'Unpickle an array.',
      [asValue, asValue, asInt32, asValue],
      reconstruct,
    ),
  );
  callMethod(importAttribute('collections.abc', 'MutableSequence'), 'register', arrayType);
});
