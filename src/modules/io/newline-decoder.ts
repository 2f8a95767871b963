import {
  asBool,
  asValue,
  builtinType,
  callMethod,
  decodedText,
  defineType,
  makeStr,
  NewlineFilter,
  NO_BYTES,
  None,
  normalizeInt,
  optional,
  optionalValue,
  PyBytes,
  PyObject,
  PyTuple,
  type PyType,
  TypeFlag,
  toIndex,
  tuple,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';

class NewlineDecoder extends PyObject {
  decoder: Value = None;
  filter: NewlineFilter | undefined = undefined;

  get newlines(): NewlineFilter {
    if (this.filter === undefined) throw valueError('IncrementalNewlineDecoder.__init__() not called');
    return this.filter;
  }
}

function splitState(state: Value, message: string): [Value, bigint] {
  if (!(state instanceof PyTuple) || state.size !== 2) throw typeError(message);
  return [state.at(0), BigInt(toIndex(state.at(1)))];
}

export const newlineDecoderType: PyType = builtinType(
  '_io.IncrementalNewlineDecoder',
  NewlineDecoder,
  TypeFlag.Subclassable,
);

defineType<NewlineDecoder>(newlineDecoderType, {
  doc: 'Adds universal newlines to an incremental decoder.',
  members(m) {
    m.constructEmpty((cls) => new cls.Instance());
    m.init(
      "IncrementalNewlineDecoder(decoder, translate, errors='strict')",
      'Wrap a decoder, or None for text.',
      [asValue, asBool, optionalValue],
      (self, decoder, translates) => {
        self.decoder = decoder;
        self.filter = new NewlineFilter(translates);
        return None;
      },
    );
    m.method(
      'decode(input, final=False)',
      'Decode one more piece.',
      [asValue, optional(asBool)],
      ({ newlines, decoder }, input, isFinal = false) =>
        makeStr(
          newlines.filter(
            decodedText(decoder === None ? input : callMethod(decoder, 'decode', input, isFinal)),
            isFinal,
          ),
        ),
    );
    m.method('getstate()', 'What is pending.', [], ({ newlines, decoder }) => {
      const [bytes, flags] =
        decoder === None
          ? [new PyBytes(NO_BYTES), 0n]
          : splitState(callMethod(decoder, 'getstate'), 'illegal decoder state');
      return tuple(bytes, normalizeInt(flags * 2n + BigInt(newlines.hasPendingReturn)));
    });
    m.method('setstate(state, /)', 'Return to a state.', [asValue], ({ newlines, decoder }, state) => {
      const [bytes, flags] = splitState(state, 'state argument must be a tuple');
      newlines.hasPendingReturn = (flags & 1n) === 1n;
      return decoder === None ? None : callMethod(decoder, 'setstate', tuple(bytes, normalizeInt(flags >> 1n)));
    });
    m.method('reset()', 'Forget everything.', [], ({ newlines, decoder }) => {
      newlines.reset();
      return decoder === None ? None : callMethod(decoder, 'reset');
    });
    m.property('newlines', (self) => self.newlines.kindsSeen);
  },
});
