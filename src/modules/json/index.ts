// `_json`: the scanner and encoder that the `json` package prefers to its own.
import {
  asBool,
  asSize,
  asText,
  asValue,
  builtinType,
  def,
  defineModule,
  defineType,
  getAttr,
  instanceOf,
  lengthOf,
  type NativeFunction,
  type NativeModule,
  None,
  noneOr,
  optional,
  PyDict,
  PyObject,
  truthy,
  tuple1,
  tuple2,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { addChunks } from './chunks.ts';
import { type EncoderOptions, quoteAsIs, quoteInAscii, Writer } from './encoder.ts';
import { type DecoderOptions, ValueReader } from './scanner.ts';
import { StringReader } from './strings.ts';

class Scanner extends PyObject {
  constructor(readonly options: DecoderOptions) {
    super();
  }

  override c2(document: Value, at: Value): Value {
    return scan.c3(this, document, at);
  }
}

class Encoder extends PyObject {
  constructor(readonly options: EncoderOptions) {
    super();
  }

  override c2(value: Value, level: Value): Value {
    return encode.c3(this, value, level);
  }
}

const scan: NativeFunction = def(
  'scan_once(self, string, idx)',
  '',
  [instanceOf(Scanner), asValue, asSize],
  (self, document, at) => {
    const reader = new ValueReader(document, at, self.options);
    if (at < 0) throw valueError('idx cannot be negative');
    return tuple2(reader.read(), reader.at);
  },
);

const scannerType = builtinType('_json.Scanner', Scanner);

defineType<Scanner>(scannerType, {
  doc: 'Reads one JSON value from a position in a string.',
  slots: { __call__: (self, args, names) => scan.call([self, ...args], names) },
  members(m) {
    const hooks = ['object_hook', 'object_pairs_hook', 'parse_float', 'parse_int', 'parse_constant'] as const;
    m.construct('make_scanner(context)', 'Take the settings of a decoder.', [asValue], (_, decoder) => {
      const strict = truthy(getAttr(decoder, 'strict'));
      const [object_hook, object_pairs_hook, parse_float, parse_int, parse_constant] = hooks.map((name) =>
        getAttr(decoder, name),
      );
      return new Scanner({ strict, object_hook, object_pairs_hook, parse_float, parse_int, parse_constant });
    });
    for (const name of ['strict', ...hooks] as const) m.field(name, (self) => self.options[name]);
  },
});

const encode: NativeFunction = def(
  '_iterencode(self, obj, _current_indent_level)',
  '',
  [instanceOf(Encoder), asValue, asSize],
  (self, value, level) => {
    const writer = new Writer(self.options, level);
    writer.write(value);
    return tuple1(writer.output.finish());
  },
);

const encoderType = builtinType('_json.Encoder', Encoder);

defineType<Encoder>(encoderType, {
  doc: 'Turns a value into pieces of JSON.',
  slots: { __call__: (self, args, names) => encode.call([self, ...args], names) },
  members(m) {
    m.construct(
      'make_encoder(markers, default, encoder, indent, key_separator, item_separator, sort_keys, skipkeys, allow_nan)',
      'Take the settings of an encoder.',
      [asValue, asValue, asValue, noneOr(asText), asText, asText, asBool, asBool, asBool],
      (_, markers, fallback, quoter, indent, keySeparator, itemSeparator, sortKeys, skipKeys, allowNaN) => {
        const checksCycles = markers !== None;
        if (checksCycles && !(markers instanceof PyDict)) {
          throw typeError(`make_encoder() argument 1 must be dict or None, not ${typeName(markers)}`);
        }
        return new Encoder({
          checksCycles,
          fallback,
          quoter,
          indent,
          keySeparator,
          itemSeparator,
          sortKeys,
          skipKeys,
          allowNaN,
        });
      },
    );
  },
});

const fastPaths = defineModule('_json', 'Fast paths for the json package.', (module) => {
  module.values({ make_scanner: scannerType, make_encoder: encoderType });
  module.functions(
    quoteInAscii,
    quoteAsIs,
    def(
      'scanstring(string, end, strict=True, /)',
      'Read a string whose contents start at `end`; return it and the position after it.',
      [asValue, asSize, optional(asBool)],
      (document, at, strict = true) => {
        const reader = new StringReader(document, at, strict);
        if (at < 0 || at > lengthOf(document)) throw valueError('end is out of bounds');
        return tuple2(reader.string(), reader.at);
      },
    ),
  );
});

export const json: NativeModule = { ...fastPaths, amend: addChunks };
