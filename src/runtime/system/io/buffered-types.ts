/** BufferedReader, BufferedWriter and BufferedRandom, as Python code sees them. */
import {
  asBuffer,
  asInt32,
  asSize,
  asValue,
  callMethod,
  checkSize,
  defineType,
  ensure,
  getAttr,
  type Members,
  None,
  optional,
  optionalValue,
  PyBytes,
  type PyType,
  type Value,
  valueError,
} from '../../define/index.ts';
import {
  asLimit,
  asTargetBuffer,
  bufferedIOBaseType,
  checkAbility,
  DEFAULT_BUFFER_SIZE,
  describeFile,
  ioType,
  nextLine,
  refusePickling,
  unsupported,
} from './base.ts';
import { BufferedFile } from './buffered.ts';
import { noteHolding } from './dropped-writers.ts';
import { newStream } from './unclosed.ts';

function close(self: BufferedFile): Value {
  if (self.closed) return None;
  const closeRaw = (): void => {
    self.discard();
    noteHolding(self, false);
    callMethod(self.raw, 'close');
  };
  ensure(() => callMethod(self, 'flush'), closeRaw);
  return None;
}

function copyInto(target: Uint8Array, data: Uint8Array | undefined): Value {
  if (data === undefined) return None;
  target.set(data);
  return data.length;
}

function declareReading(m: Members<BufferedFile>): void {
  m.method('read(size=-1, /)', 'Read size bytes, or all that are left.', [asLimit], (self, size = -1) => {
    if (size < -1) throw valueError('read length must be non-negative or -1');
    const data = self.checkOpen('read of').read(size);
    return data === undefined ? None : new PyBytes(data);
  });
  m.method(
    'read1(size=-1, /)',
    'Read with at most one raw read.',
    [optional(asSize)],
    (self, size = -1) =>
      new PyBytes(
        self
          .checkOpen('read of')
          .readSome(size < 0 ? self.size : size)
          .slice(),
      ),
  );
  m.method(
    'peek(size=0, /)',
    'Look ahead without moving.',
    [optional(asSize)],
    (self) => new PyBytes(self.checkOpen('peek of').peek()),
  );
  m.method('readinto(buffer, /)', 'Fill a buffer.', [asTargetBuffer], (self, target) =>
    copyInto(target, self.checkOpen('readinto of').read(target.length)),
  );
  m.method('readinto1(buffer, /)', 'Read into a buffer with at most one raw read.', [asTargetBuffer], (self, target) =>
    copyInto(target, self.checkOpen('readinto of').readPlenty(target.length)),
  );
  m.method(
    'readline(size=-1, /)',
    'Read one line.',
    [asLimit],
    (self, size = -1) => new PyBytes(self.checkOpen('readline of').readLine(size)),
  );
}

function declareShared(m: Members<BufferedFile>, abilities: readonly string[]): void {
  for (const name of ['seekable', 'fileno', 'isatty', ...abilities])
    m.method(`${name}()`, 'Ask the raw stream.', [], (self) => callMethod(self.raw, name));
  for (const name of ['closed', 'name', 'mode']) m.property(name, (self) => getAttr(self.raw, name));
  m.field('raw', (self) => self.stream ?? None);
  m.method('close()', 'Flush, then close the raw stream.', [], close);
  m.method('flush()', 'Write what has been held back.', [], (self) => {
    if (!self.canWrite) return callMethod(self.raw, 'flush');
    self.checkOpen('flush of').flush();
    return None;
  });
  m.method('detach()', 'Give up the raw stream.', [], (self) => {
    const { raw } = self;
    callMethod(self, 'flush');
    self.stream = self.file = undefined;
    self.isDetached = true;
    return raw;
  });
  m.method('tell()', 'The current position.', [], (self) => self.tell());
  m.method(
    'seek(target, whence=0, /)',
    'Move to a position.',
    [asValue, optional(asInt32)],
    (self, target, whence = 0) => self.seek(target, whence),
  );
  m.method('truncate(pos=None, /)', 'Cut or extend the file.', [optionalValue], (self, size = None) => {
    if (!self.checkOpen('truncate of').canWrite) throw unsupported('truncate');
    self.flush();
    return callMethod(self.raw, 'truncate', size);
  });
  refusePickling(m);
}

function nextBufferedLine(self: BufferedFile): Value | undefined {
  if (self.type.isHeap) return nextLine(self);
  const line = self.checkOpen('readline of').readLine(-1);
  return line.length === 0 ? undefined : new PyBytes(line);
}

function bufferedType(name: string, abilities: readonly ('readable' | 'writable')[]): PyType {
  const type = ioType(name, class extends BufferedFile {}, bufferedIOBaseType);
  const [canRead, canWrite] = [abilities.includes('readable'), abilities.includes('writable')];
  defineType<BufferedFile>(type, {
    doc: `A buffer over a raw stream that is ${abilities.join(' and ')}.`,
    slots: { __repr__: (self) => describeFile(self, ['name']), ...(canRead && { __next__: nextBufferedLine }) },
    members(m) {
      m.constructEmpty(newStream);
      m.init(
        `${name}(raw, buffer_size=${DEFAULT_BUFFER_SIZE})`,
        'Wrap a raw stream.',
        [asValue, optional(asSize)],
        (self, raw, size = DEFAULT_BUFFER_SIZE) => {
          self.stream = self.file = undefined;
          if (canRead && canWrite) checkAbility(raw, 'seekable');
          for (const ability of abilities) checkAbility(raw, ability);
          if (size <= 0) throw valueError('buffer size must be strictly positive');
          checkSize(size);
          self.attach(raw, size, canRead, canWrite);
          return None;
        },
      );
      declareShared(m, abilities);
      if (canRead) declareReading(m);
      if (canWrite)
        m.method('write(buffer, /)', 'Write bytes, and give their count.', [asBuffer], (self, data) =>
          self.write(data),
        );
    },
  });
  return type;
}

export const bufferedReaderType: PyType = bufferedType('BufferedReader', ['readable']);
export const bufferedWriterType: PyType = bufferedType('BufferedWriter', ['writable']);
export const bufferedRandomType: PyType = bufferedType('BufferedRandom', ['readable', 'writable']);
