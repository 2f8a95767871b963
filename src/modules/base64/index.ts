/** Shortcuts for the encodings that the `base64` module works out in Python. */
import {
  type Arguments,
  defineModule,
  isAscii,
  type KeywordNames,
  latin1Bytes,
  makeBytes,
  type NativeModule,
  None,
  PyBytes,
  type PyDict,
  PyList,
  type PyObject,
  type Value,
} from '../../runtime/index.ts';
import { Shortcut } from '../shortcut.ts';
import { decodeBase32, decodeBase85, encodeBase32, encodeBase85, valuesOf } from './groups.ts';

type Attempt = (...args: (Value | undefined)[]) => Uint8Array | undefined;

class Codec extends Shortcut {
  constructor(
    original: PyObject,
    private readonly attempt: Attempt,
  ) {
    super(original);
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    const result = names === undefined ? this.attempt(...args) : undefined;
    return result === undefined ? this.original.call(args, names) : makeBytes(result);
  }
}

const plainBytes = (value: Value | undefined): Uint8Array | undefined =>
  value instanceof PyBytes && !value.type.isHeap ? value.data : undefined;
const plainText = (value: Value | undefined): Uint8Array | undefined =>
  typeof value === 'string' && isAscii(value) ? latin1Bytes(value) : plainBytes(value);

const ASCII85 = Uint8Array.from({ length: 85 }, (_, digit) => 33 + digit);

function addShortcuts(globals: PyDict): void {
  const add = (name: string, attempt: Attempt): void =>
    globals.set(name, new Codec(globals.get(name) as PyObject, attempt));
  const alphabets32 = new Map<Value | undefined, Int8Array>();
  for (const name of ['_b32alphabet', '_b32hexalphabet']) {
    const alphabet = globals.get(name) as PyBytes;
    alphabets32.set(alphabet, valuesOf(alphabet.data));
  }
  const base85 = (globals.get('_b85alphabet') as PyBytes).data;
  const [base85Values, ascii85Values] = [base85, ASCII85].map(valuesOf);

  add('_b32encode', (alphabet, given, extra) => {
    const data = alphabets32.has(alphabet) && extra === undefined ? plainBytes(given) : undefined;
    return data && encodeBase32(data, (alphabet as PyBytes).data);
  });
  add('_b32decode', (alphabet, given, foldsCase = false, mapping = None) => {
    const values = alphabets32.get(alphabet);
    // Text that has only the usual digits means the same whether or not its case is folded.
    const text = typeof foldsCase === 'boolean' && mapping === None ? plainText(given) : undefined;
    return values && text && decodeBase32(text, values);
  });
  add('_85encode', (given, digits, _pairs, pads = false, foldsZeros = false, foldsSpaces = false) => {
    if (typeof pads !== 'boolean' || typeof foldsZeros !== 'boolean' || typeof foldsSpaces !== 'boolean')
      return undefined;
    const isKnown =
      digits instanceof PyList && (digits === globals.get('_a85chars') || digits === globals.get('_b85chars'));
    const data = isKnown ? plainBytes(given) : undefined;
    return (
      data &&
      encodeBase85(data, digits === globals.get('_a85chars') ? ASCII85 : base85, { pads, foldsZeros, foldsSpaces })
    );
  });
  for (const [name, values] of [
    ['a85decode', ascii85Values],
    ['b85decode', base85Values],
  ] as const) {
    add(name, (given, extra) => {
      const text = extra === undefined ? plainText(given) : undefined;
      return text && decodeBase85(text, values, values === ascii85Values);
    });
  }
}

export const base64Module: NativeModule = {
  ...defineModule('_base64', 'Speeds up the base64 module, and has no contents of its own.', () => {}),
  amend: addShortcuts,
};
