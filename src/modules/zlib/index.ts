/** `zlib`: deflate compression and its checksums. */
import {
  asBuffer,
  asInt32,
  asSize,
  asValue,
  builtinType,
  concatBytes,
  copyBytes,
  countSteps,
  def,
  defineModule,
  defineType,
  Exc,
  emptyBytes,
  error,
  type Members,
  makeBytes,
  NO_BYTES,
  optional,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { asLowWord, crc32 } from '../binascii/checksums.ts';
import { Compressor, DEF_BUF_SIZE, DEF_MEM_LEVEL, Decompressor, errorType, MAX_WBITS, type Stream } from './streams.ts';

const Z = {
  Z_NO_COMPRESSION: 0,
  Z_BEST_SPEED: 1,
  Z_BEST_COMPRESSION: 9,
  Z_DEFAULT_COMPRESSION: -1,
  Z_DEFAULT_STRATEGY: 0,
  Z_FILTERED: 1,
  Z_HUFFMAN_ONLY: 2,
  Z_RLE: 3,
  Z_FIXED: 4,
  Z_NO_FLUSH: 0,
  Z_PARTIAL_FLUSH: 1,
  Z_SYNC_FLUSH: 2,
  Z_FULL_FLUSH: 3,
  Z_FINISH: 4,
  Z_BLOCK: 5,
  Z_TREES: 6,
};
const STREAM_END = 1;
const ADLER_MODULUS = 65521;
/** The release of zlib that pako ports. */
const ZLIB_VERSION = '1.3.2';

const number = optional(asInt32);
const asDictionary = (value: Value): Uint8Array | undefined => copyBytes(asBuffer(value));

function adler32(data: Uint8Array, start = 1): number {
  countSteps(data.length >> 3);
  let low = (start & 0xffff) % ADLER_MODULUS;
  let high = (start >>> 16) % ADLER_MODULUS;
  for (let i = 0; i < data.length; i++) {
    low = (low + data[i]) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}

function started<Made extends Stream>(stream: Made): Made {
  if (!stream.isHealthy) throw valueError('Invalid initialization option');
  return stream;
}

function checked(stream: Stream, output: Uint8Array, doing: string): Value {
  if (!stream.isHealthy) throw stream.fault(doing);
  return makeBytes(output);
}

function addCopying<Self extends Stream>(m: Members<Self>): void {
  const doc = 'Make a stream that goes on from the same point.';
  for (const name of ['copy', '__copy__']) m.method(`${name}()`, doc, [], (self) => self.copy());
  m.method('__deepcopy__(memo, /)', doc, [asValue], (self) => self.copy());
}

defineType<Compressor>(builtinType('zlib.Compress', Compressor), {
  members(m) {
    addCopying(m);
    m.method('compress(data, /)', 'Take more data, and return any output that is ready.', [asBuffer], (self, data) =>
      checked(self, self.run(data, Z.Z_NO_FLUSH), 'while compressing data'),
    );
    m.method('flush(mode=4, /)', 'Return the remaining output.', [number], (self, mode = Z.Z_FINISH) => {
      if (mode === Z.Z_NO_FLUSH) return emptyBytes;
      const output = checked(self, self.run(NO_BYTES, mode), 'while flushing');
      if (self.status === STREAM_END) self.end();
      return output;
    });
  },
});

function addProgress<Self extends Decompressor>(m: Members<Self>): void {
  m.field('eof', (self) => self.isAtEnd);
  m.field('unused_data', (self) => makeBytes(self.unused));
}

defineType<Decompressor>(builtinType('zlib.Decompress', Decompressor), {
  members(m) {
    addProgress(m);
    addCopying(m);
    m.field('unconsumed_tail', (self) => makeBytes(self.tail));
    m.method(
      'decompress(data, /, max_length=0)',
      'Take more data, and return its output.',
      [asBuffer, optional(asSize)],
      (self, data, most = 0) => {
        if (most < 0) throw valueError('max_length must be non-negative');
        return checked(self, self.feed(data, Z.Z_SYNC_FLUSH, most || undefined), 'while decompressing data');
      },
    );
    m.method(
      'flush(length=16384, /)',
      'Return the remaining output.',
      [optional(asSize)],
      (self, length = DEF_BUF_SIZE) => {
        if (length <= 0) throw valueError('length must be greater than zero');
        const output = self.feed(self.tail, Z.Z_SYNC_FLUSH);
        self.isSpent = self.isAtEnd;
        return makeBytes(output);
      },
    );
  },
});

/** Keeps unread input itself, as `gzip` expects. */
class BufferingDecompressor extends Decompressor {}

const bufferingType = builtinType('zlib._ZlibDecompressor', BufferingDecompressor);
defineType<BufferingDecompressor>(bufferingType, {
  members(m) {
    m.construct(
      "_ZlibDecompressor(wbits=15, zdict=b'')",
      'Make a decompressor.',
      [number, asDictionary],
      (_, windowBits, dictionary) => started(new BufferingDecompressor(windowBits, dictionary)),
    );
    addProgress(m);
    m.field('needs_input', (self) => self.needsInput);
    m.method(
      'decompress(data, max_length=-1)',
      'Take more data, and return its output.',
      [asBuffer, optional(asSize)],
      (self, data, most = -1) => {
        if (self.isAtEnd) throw error(Exc.EOFError, 'End of stream already reached');
        const output = self.feed(concatBytes([self.tail, data]), Z.Z_SYNC_FLUSH, most < 0 ? undefined : most);
        return checked(self, output, 'while decompressing data');
      },
    );
  },
});

function compress(data: Uint8Array, level?: number, windowBits?: number): Value {
  const stream = new Compressor(level, undefined, windowBits);
  if (!stream.isHealthy) throw error(errorType, 'Bad compression level');
  return checked(stream, stream.run(data, Z.Z_FINISH), 'while compressing data');
}

function decompress(data: Uint8Array, windowBits?: number, bufferSize = DEF_BUF_SIZE): Value {
  if (bufferSize < 0) throw valueError('bufsize must be non-negative');
  const stream = new Decompressor(windowBits);
  if (!stream.isHealthy) throw stream.fault('while preparing to decompress data');
  const output = stream.run(data, Z.Z_FINISH);
  if (stream.status !== STREAM_END) throw stream.fault('while decompressing data');
  return makeBytes(output);
}

export const zlibModule = defineModule('zlib', 'Deflate compression.', (module) => {
  module.types(errorType, bufferingType);
  module.values({
    ...Z,
    MAX_WBITS,
    DEF_MEM_LEVEL,
    DEF_BUF_SIZE,
    DEFLATED: 8,
    ZLIB_VERSION,
    ZLIB_RUNTIME_VERSION: ZLIB_VERSION,
    __version__: '1.0',
  });
  module.functions(
    def('adler32(data, value=1, /)', 'Continue an Adler-32 checksum.', [asBuffer, optional(asLowWord)], adler32),
    def('crc32(data, value=0, /)', 'Continue a CRC-32.', [asBuffer, optional(asLowWord)], crc32),
    def('compress(data, /, level=-1, wbits=15)', 'Compress data.', [asBuffer, number, number], compress),
    def(
      'decompress(data, /, wbits=15, bufsize=16384)',
      'Decompress data.',
      [asBuffer, number, optional(asSize)],
      decompress,
    ),
    def(
      'compressobj(level=-1, method=8, wbits=15, memLevel=8, strategy=0, zdict=<unrepresentable>)',
      'Make a compressor.',
      [number, number, number, number, number, asDictionary],
      (...settings) => started(new Compressor(...settings)),
    ),
    def(
      "decompressobj(wbits=15, zdict=b'')",
      'Make a decompressor.',
      [number, asDictionary],
      (windowBits, dictionary) => started(new Decompressor(windowBits, dictionary)),
    ),
  );
});
