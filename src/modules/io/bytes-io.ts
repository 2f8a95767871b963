import {
  asBuffer,
  asInt32,
  asLimit,
  asSize,
  asTargetBuffer,
  asValue,
  bufferedIOBaseType,
  copyBytes,
  countSteps,
  defineType,
  findByte,
  forEach,
  ioType,
  makeBytes,
  None,
  noneOr,
  optional,
  overflowError,
  PyByteArray,
  PyBytes,
  PyList,
  type PyType,
  putBytes,
  tuple,
  type Value,
  valueError,
  viewOf,
} from '../../runtime/index.ts';
import { declareMemoryStream, MemoryStream, restorePlace, savedAttributes, stateItems } from './memory-stream.ts';

/** Fewer bytes than this are copied sooner than shared. */
const LEAST_SHARED = 256;

class BytesStream extends MemoryStream {
  /** A bytearray already knows how to grow, and how to refuse while a view of it exists. */
  readonly contents = new PyByteArray(new Uint8Array(0));
  /**
   * How many bytes at the start of the contents also belong to a bytes object, which was given or handed out without a
   * copy. Adding to the end leaves those alone, and any other change must copy them first.
   */
  private sharedSize = 0;

  /** Moves on by up to `limit` bytes, and gives the position before. */
  advance(limit = -1): number {
    const { size } = this.checkOpen().contents;
    const start = this.position;
    if (start < size) this.position = limit < 0 ? size : Math.min(size, start + limit);
    return start;
  }

  read(limit?: number): PyBytes {
    const start = this.advance(limit);
    if (start === 0 && this.position === this.contents.size) return this.value();
    return makeBytes(copyBytes(this.contents.data, start, this.position));
  }

  value(): PyBytes {
    const { contents } = this.checkOpen();
    const { size, lease } = contents;
    if (size < LEAST_SHARED || (lease !== undefined && lease.views > 0))
      return makeBytes(copyBytes(contents.data, 0, size));
    this.sharedSize = Math.max(this.sharedSize, size);
    return new PyBytes(contents.bytes);
  }

  /** Call before changing the contents from a position on. */
  unshare(from: number): void {
    if (from >= this.sharedSize) return;
    this.contents.checkResizable();
    this.contents.adopt(copyBytes(this.contents.data, 0, this.contents.size));
    this.sharedSize = 0;
  }

  readLine(limit = -1): PyBytes {
    const { data, size } = this.contents;
    const length = findByte(data, 10, this.position, size) + 1 - this.position;
    return this.read(length > 0 && (limit < 0 || length < limit) ? length : limit);
  }

  write(value: Value): number {
    const data = asBuffer(value);
    const { contents, position } = this.checkOpen();
    const { size } = contents;
    contents.checkResizable();
    if (data.length === 0) return 0;
    this.unshare(Math.min(position, size));
    if (position + data.length > size) contents.resize(position + data.length);
    if (position > size) contents.data.fill(0, size, position);
    putBytes(contents.data, position, data);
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
    if (initial instanceof PyBytes && initial.data.length >= LEAST_SHARED) {
      this.checkOpen().contents.adopt(initial.data);
      this.sharedSize = initial.data.length;
    } else if (initial !== undefined) this.write(initial);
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

export const bytesIOType: PyType = ioType('BytesIO', BytesStream, bufferedIOBaseType);

defineType<BytesStream>(bytesIOType, {
  doc: 'A binary stream in memory.',
  slots: { __iter__: (self) => self, __next__: nextLine },
  members(m) {
    declareMemoryStream(m);
    m.init("BytesIO(initial_bytes=b'')", 'Start with a copy of some bytes.', [noneOr(asValue)], (self, initial) =>
      self.replace(initial),
    );
    m.method('getvalue()', 'All the contents.', [], (self) => self.value());
    m.method('getbuffer()', 'A writable view of the contents.', [], (self) => {
      self.checkOpen().unshare(0);
      return viewOf(self.contents);
    });
    for (const name of ['read', 'read1'])
      m.method(`${name}(size=-1, /)`, 'Read size bytes, or all that are left.', [asLimit], (self, size) =>
        self.read(size),
      );
    m.method('readline(size=-1, /)', 'Read one line.', [asLimit], (self, size) => self.readLine(size));
    m.method('readlines(size=None, /)', 'Read lines until they reach size bytes.', [asLimit], readLines);
    m.method('readinto(buffer, /)', 'Fill a buffer.', [asTargetBuffer], (self, target) => {
      const start = self.advance(target.length);
      target.set(self.contents.data.subarray(start, self.position));
      return self.position - start;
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
      tuple(self.value(), self.position, savedAttributes(self)),
    );
    m.method('__setstate__(state, /)', 'Restore a pickled state.', [asValue], (self, state) => {
      const items = stateItems(self.checkOpen(), state, 3);
      self.replace(items[0]);
      return restorePlace(self, items, 1);
    });
  },
});
