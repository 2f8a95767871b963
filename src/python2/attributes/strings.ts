/** The methods of str and unicode. Python 3's do the work whenever they would give the same answer. */
import {
  type Arguments,
  asCodecName,
  asKeywords,
  asRest,
  asValue,
  bytesType,
  call,
  importAttribute,
  itemsOf,
  joinIfPlain,
  type KeywordNames,
  type Members,
  missingAttribute,
  type NativeFunction,
  None,
  optionalValue,
  PyDict,
  type PyTuple,
  type Str,
  strType,
  strValue,
  textValue,
  tupleOf,
  type Value,
} from '../../runtime/index.ts';
import { coerceToText, decodeText, encodeText, fromModernBytes, toModernBytes } from '../types/bytes.ts';
import { promoted, Unicode, unicodeOf, unicodeType } from '../types/unicode.ts';
import { declareGetSlice } from './containers.ts';
import { overlay } from './overlay.ts';

/** Python 3 takes more characters than these for letters, spaces or line ends. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are where the two differ
const UNLIKE_BYTES = /[^\0-\n\r-\x1b -\x7f]/;
const BY_CHARACTER_CLASS =
  'upper lower title capitalize swapcase isalpha isalnum isdigit islower isupper isspace istitle splitlines';
const BY_WHITESPACE = 'split rsplit strip lstrip rstrip';
const GIVING_TEXT = `${BY_WHITESPACE} upper lower title capitalize swapcase splitlines replace partition rpartition center ljust rjust zfill expandtabs translate format`;

type Call = (args: Arguments, names?: KeywordNames) => Value;

const modernMethod = (name: string): NativeFunction => strType.lookup(name) as NativeFunction;

function declareCall(m: Members<Value>, name: string, call: Call): NativeFunction {
  m.method(`${name}(*args, **kwargs)`, modernMethod(name).doc, [asRest, asKeywords], () => None);
  const method = m.native(name);
  // Without a receiver of the right type, Python 3's method raises the error.
  method.call = (args, names) =>
    strValue(args[0]) === undefined ? modernMethod(name).call(args, names) : call(args, names);
  return method;
}

function asUnicodeCall(name: string): Call {
  const method = modernMethod(name);
  return (args, names) =>
    promoted(
      method.call(
        args.map((arg) => coerceToText(arg) ?? arg),
        names,
      ),
    );
}

function asBytesCall(name: string): Call {
  return (args, names) => fromModernBytes(call(bytesType.lookup(name) as Value, args.map(toModernBytes), names));
}

/** `differs` tells, from the receiver and the first argument, whether Python 3's method would be wrong for bytes. */
function declareRouted(m: Members<Value>, name: string, differs: (self: Value, first?: Value) => boolean): void {
  const [direct, asUnicode, asBytes] = [modernMethod(name), asUnicodeCall(name), asBytesCall(name)];
  const method = declareCall(m, name, (args, names) => {
    if (args.some((arg) => arg instanceof Unicode)) return asUnicode(args, names);
    return differs(args[0], args[1]) ? asBytes(args, names) : direct.call(args, names);
  });
  method.c1 = (self) => (typeof self === 'string' && !differs(self) ? direct.c1(self) : method.call([self]));
  method.c2 = (self, a) =>
    typeof self === 'string' && typeof a === 'string' && !differs(self, a)
      ? direct.c2(self, a)
      : method.call([self, a]);
  method.c3 = (self, a, b) =>
    typeof self === 'string' && typeof a === 'string' && typeof b !== 'object'
      ? direct.c3(self, a, b)
      : method.call([self, a, b]);
}

function join(separator: Value, iterable: Value): Value {
  const items = itemsOf(iterable);
  const plain = typeof separator === 'string' ? joinIfPlain(separator, items) : undefined;
  if (plain !== undefined) return plain;
  if (!(separator instanceof Unicode) && !items.some((item) => item instanceof Unicode))
    return modernMethod('join').c2(separator, tupleOf(items));
  return asUnicodeCall('join')([separator, tupleOf(items.map((item) => coerceToText(item) ?? item))]);
}

function translate(self: Value, table: Value, removed: Value = ''): Value {
  if (table instanceof PyDict || table instanceof Unicode) return asUnicodeCall('translate')([self, table]);
  return asBytesCall('translate')([self, table, removed]);
}

const BINARY_CODECS = /^(?:hex|base_?64|zlib|zip|bz2|uu|quopri|quoted_?printable)(?:_codec)?$/;

/** Runs one of the codecs that go from str to str. Gives undefined for a text encoding. */
function runByteCodec(self: Value, direction: 'encode' | 'decode', encoding = ''): Value | undefined {
  const name = encoding.toLowerCase().replaceAll('-', '_');
  const run = (helper: string, ...args: Value[]): Value =>
    fromModernBytes(call(importAttribute('codecs', helper), args));
  if (name === 'string_escape') return (run(`escape_${direction}`, toModernBytes(self)) as PyTuple).at(0);
  if (/^rot_?13$/.test(name))
    return direction === 'decode' ? promoted(run(direction, self, name)) : run(direction, self, name);
  return BINARY_CODECS.test(name) ? run(direction, toModernBytes(self), name) : undefined;
}

function declareShared(m: Members<Value>): void {
  m.method('join(iterable, /)', 'Join strings, with this one between them.', [asValue], join);
  m.method(
    "encode(encoding=None, errors='strict')",
    'Encode as a str.',
    [asCodecName, asCodecName],
    (self, encoding, errors) =>
      runByteCodec(self, 'encode', encoding) ?? encodeText(coerceToText(self) as Str, encoding, errors),
  );
  m.method(
    "decode(encoding=None, errors='strict')",
    'Decode the bytes.',
    [asCodecName, asCodecName],
    (self, encoding, errors) => {
      const bytes = self instanceof Unicode ? encodeText(self.value) : (textValue(self) as string);
      return runByteCodec(bytes, 'decode', encoding) ?? unicodeOf(decodeText(bytes, encoding, errors));
    },
  );
  declareGetSlice(m);
  // Programs test for it to tell a string from a container.
  m.property('__iter__', (self) => {
    throw missingAttribute(self, '__iter__');
  });
}

overlay<Value>(strType, (m) => {
  const isUnlike = (self: Value): boolean => UNLIKE_BYTES.test(textValue(self) as string);
  for (const name of BY_CHARACTER_CLASS.split(' ')) declareRouted(m, name, isUnlike);
  for (const name of BY_WHITESPACE.split(' '))
    declareRouted(m, name, (self, first) => typeof first !== 'string' && isUnlike(self));
  for (const name of ['replace', 'partition', 'rpartition']) declareRouted(m, name, () => false);
  m.method(
    "translate(table, deletechars='', /)",
    'Map each byte through a table.',
    [asValue, optionalValue],
    translate,
  );
  declareShared(m);
});

overlay<Value>(unicodeType, (m) => {
  for (const name of new Set(
    `${BY_CHARACTER_CLASS} ${GIVING_TEXT} find rfind index rindex count startswith endswith`.split(' '),
  )) {
    declareCall(m, name, asUnicodeCall(name));
  }
  declareShared(m);
});
