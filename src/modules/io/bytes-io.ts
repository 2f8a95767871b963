import {
  asBuffer,
  asInt32,
  asLimit,
  asSize,
  asTargetBuffer,
  asValue,
  bufferedIOBaseType,
  countSteps,
  defineType,
  EMPTY_BYTES,
  forEach,
  ioType,
  None,
  noneOr,
  optional,
  overflowError,
  PyByteArray,
  PyBytes,
  PyList,
  type PyType,
  tuple,
  type Value,
  valueError,
  viewOf,
} from '../../runtime/index.ts';
import { declareMemoryStream, MemoryStream, restorePlace, savedAttributes, stateItems } from './memory-stream.ts';

class BytesStream extends MemoryStream {
  /** A bytearray already knows how to grow, and how to refuse while a view of it exists. */
  readonly contents = new PyByteArray(new Uint8Array(0));

  /** Not a copy. */
  take(limit = -1): Uint8Array {
    const { size, data } = this.checkOpen().contents;
    const start = this.position;
    if (start >= size) return EMPTY_BYTES;
    this.position = limit < 0 ? size : Math.min(size, start + limit);
    return data.subarray(start, this.position);
  }

  read(limit?: number): PyBytes {
    return new PyBytes(this.take(limit).slice());
  }

  readLine(limit = -1): PyBytes {
    const length = this.contents.bytes.indexOf(10, this.position) + 1 - this.position;
    return this.read(length > 0 && (limit < 0 || length < limit) ? length : limit);
  }

  write(value: Value): number {
    const data = asBuffer(value);
    const { contents, position } = this.checkOpen();
    const { size } = contents;
    contents.checkResizable();
    if (data.length === 0) return 0;
    if (position + data.length > size) contents.resize(position + data.length);
    if (position > size) contents.data.fill(0, size, position);
    contents.data.set(data, position);
    this.position += data.length;
    return data.length;
  }

  cut(size: number): void {
    this.contents.checkResizable();
    if (size < this.contents.size) this.contents.resize(size);
  }

  replace(initial: Value | undefined): Value {
    this.cut(0);
    this.position = 0;
    if (initial !== undefined) this.write(initial);
    this.position = 0;
    return None;
  }

  seek(offset: number, whence = 0): number {
    this.checkOpen();
    if (offset < 0 && whence === 0) throw valueError(`negative seek value ${offset}`);
    if (whence < 0 || whence > 2) throw valueError(`invalid whence (${whence}, should be 0, 1 or 2)`);
    const position = offset + [0, this.position, this.contents.size][whence];
    if (position > Number.MAX_SAFE_INTEGER) throw overflowError('new position too large');
    this.position = Math.max(0, position);
    return this.position;
  }
}

function nextLine(self: BytesStream): PyBytes | undefined {
  const line = self.readLine();
  return line.data.length === 0 ? undefined : line;
}

function readLines(self: BytesStream, hint = -1): Value {
  const lines: Value[] = [];
  const start = self.position;
  for (let line = nextLine(self); line !== undefined; line = nextLine(self)) {
    countSteps(1);
    lines.push(line);
    if (hint > 0 && self.position - start >= hint) break;
  }
  return new PyList(lines);
}

const getValue = (self: BytesStream): Value => new PyBytes(self.checkOpen().contents.bytes.slice());

export const bytesIOType: PyType = ioType('BytesIO', BytesStream, bufferedIOBaseType);

defineType<BytesStream>(bytesIOType, {
  doc: 'A binary stream in memory.',
  slots: { __iter__: (self) => self, __next__: nextLine },
  members(m) {
    declareMemoryStream(m);
    m.init("BytesIO(initial_bytes=b'')", 'Start with a copy of some bytes.', [noneOr(asValue)], (self, initial) =>
      self.replace(initial),
    );
    m.method('getvalue()', 'All the contents.', [], getValue);
    m.method('getbuffer()', 'A writable view of the contents.', [], (self) => viewOf(self.checkOpen().contents));
    for (const name of ['read', 'read1'])
      m.method(`${name}(size=-1, /)`, 'Read size bytes, or all that are left.', [asLimit], (self, size) =>
        self.read(size),
      );
    m.method('readline(size=-1, /)', 'Read one line.', [asLimit], (self, size) => self.readLine(size));
    m.method('readlines(size=None, /)', 'Read lines until they reach size bytes.', [asLimit], readLines);
    m.method('readinto(buffer, /)', 'Fill a buffer.', [asTargetBuffer], (self, target) => {
      const data = self.take(target.length);
      target.set(data);
      return data.length;
    });
    m.method('write(b, /)', 'Write bytes, and give their count.', [asValue], (self, data) => self.write(data));
    m.method('writelines(lines, /)', 'Write each item.', [asValue], (self, lines) => {
      self.checkOpen();
      forEach(lines, (line) => self.write(line));
      return None;
    });
    m.method('seek(pos, whence=0, /)', 'Move to a position.', [asSize, optional(asInt32)], (self, offset, whence) =>
      self.seek(offset, whence),
    );
    m.method('truncate(size=None, /)', 'Cut the contents short.', [noneOr(asLimit)], (self, size = self.position) => {
      if (self.checkOpen() && size < 0) throw valueError(`negative size value ${size}`);
      self.cut(size);
      return size;
    });
    m.method('flush()', 'Do nothing.', [], (self) => self.checkOpen() && None);
    m.method('close()', 'Drop the contents.', [], (self) => {
      self.cut(0);
      self.isClosed = true;
      return None;
    });
    m.method('__getstate__()', 'The state to pickle.', [], (self) =>
      tuple(getValue(self), self.position, savedAttributes(self)),
    );
    m.method('__setstate__(state, /)', 'Restore a pickled state.', [asValue], (self, state) => {
      const items = stateItems(self.checkOpen(), state, 3);
      self.replace(items[0]);
      return restorePlace(self, items, 1);
    });
  },
});
