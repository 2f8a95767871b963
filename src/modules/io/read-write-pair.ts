import {
  asRest,
  asSize,
  asValue,
  bufferedIOBaseType,
  bufferedReaderType,
  bufferedWriterType,
  call2,
  callMethod,
  DEFAULT_BUFFER_SIZE,
  defineType,
  ensure,
  getAttr,
  IOObject,
  ioType,
  None,
  newStream,
  optional,
  type PyType,
  truthy,
  type Value,
  valueError,
} from '../../runtime/index.ts';

class ReadWritePair extends IOObject {
  halves: { reader: Value; writer: Value } | undefined = undefined;

  half(name: 'reader' | 'writer'): Value {
    if (this.halves === undefined) throw valueError('I/O operation on uninitialized object');
    return this.halves[name];
  }
}

const METHODS = {
  reader: ['read', 'peek', 'read1', 'readinto', 'readinto1', 'readable'],
  writer: ['write', 'flush', 'writable'],
} as const;

export const readWritePairType: PyType = ioType('BufferedRWPair', ReadWritePair, bufferedIOBaseType);

defineType<ReadWritePair>(readWritePairType, {
  doc: 'One buffered stream that reads from one raw stream and writes to another.',
  members(m) {
    m.constructEmpty(newStream);
    m.init(
      `BufferedRWPair(reader, writer, buffer_size=${DEFAULT_BUFFER_SIZE}, /)`,
      'Join two raw streams.',
      [asValue, asValue, optional(asSize)],
      (self, reader, writer, size = DEFAULT_BUFFER_SIZE) => {
        self.halves = {
          reader: call2(bufferedReaderType, reader, size),
          writer: call2(bufferedWriterType, writer, size),
        };
        return None;
      },
    );
    for (const half of ['reader', 'writer'] as const) {
      for (const name of METHODS[half])
        m.method(`${name}(*args)`, `Pass on to the ${half}.`, [asRest], (self, args) =>
          callMethod(self.half(half), name, ...args),
        );
    }
    m.method('close()', 'Close both.', [], (self) =>
      ensure(
        () => callMethod(self.half('writer'), 'close'),
        () => callMethod(self.half('reader'), 'close'),
      ),
    );
    m.method(
      'isatty()',
      'Whether either is a terminal.',
      [],
      (self) => truthy(callMethod(self.half('writer'), 'isatty')) || callMethod(self.half('reader'), 'isatty'),
    );
    m.property('closed', (self) => getAttr(self.half('writer'), 'closed'));
  },
});
