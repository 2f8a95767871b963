import {
  asInt32,
  asLimit,
  asSize,
  asValue,
  defineType,
  Exc,
  error,
  ioType,
  isLegalNewline,
  makeStr,
  NewlineFilter,
  None,
  nextLine,
  noneOr,
  optional,
  optionalValue,
  type PyType,
  reprText,
  type Str,
  strLength,
  strValue,
  textIOBaseType,
  textOf,
  textValue,
  translateForWriting,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { declareMemoryStream, MemoryStream, restorePlace, savedAttributes, stateItems } from './memory-stream.ts';
import { TextBuffer } from './text-buffer.ts';

class StringStream extends MemoryStream {
  isReady = false;
  newline: string | undefined = '\n';
  newlines: NewlineFilter | undefined = undefined;
  contents = new TextBuffer();

  initialize(initial: Value = None, newline: Value = '\n'): Value {
    const ending = textValue(newline);
    if (newline !== None && ending === undefined)
      throw typeError(`newline must be str or None, not ${typeName(newline)}`);
    if (!isLegalNewline(ending)) throw valueError(`illegal newline value: ${reprText(newline)}`);
    const text = initial === None ? '' : strValue(initial);
    if (text === undefined) throw typeError(`initial_value must be str or None, not ${typeName(initial)}`);
    this.newline = ending;
    this.newlines = ending ? undefined : new NewlineFilter(ending === undefined);
    this.contents = new TextBuffer();
    this.isReady = true;
    this.isClosed = false;
    this.position = 0;
    this.write(text);
    this.position = 0;
    return None;
  }

  override checkOpen(): this {
    if (!this.isReady) throw valueError('I/O operation on uninitialized object');
    if (this.isClosed) throw valueError('I/O operation on closed file');
    return this;
  }

  private translate(text: Str): Str {
    const translated = this.newlines?.filter(textOf(text), true) ?? translateForWriting(textOf(text), this.newline);
    return translated === textOf(text) ? text : makeStr(translated);
  }

  write(given: Str): void {
    const text = this.checkOpen().newline === '\n' ? given : this.translate(given);
    if (text === '') return;
    this.contents.write(this.position, text);
    this.position += strLength(text);
  }

  /** Reads up to `end`, but at most `limit` characters. */
  readTo(end: number, limit = -1): Str {
    const start = this.checkOpen().position;
    if (start >= end) return '';
    this.position = limit < 0 ? end : Math.min(end, start + limit);
    return this.contents.slice(start, this.position);
  }

  readLine(limit?: number): Str {
    return this.readTo(this.contents.lineEnd(this.position, this.newline), limit);
  }

  seek(offset: number, whence = 0): number {
    this.checkOpen();
    if (whence < 0 || whence > 2) throw valueError(`Invalid whence (${whence}, should be 0, 1 or 2)`);
    if (offset < 0 && whence === 0) throw valueError(`Negative seek position ${offset}`);
    if (offset !== 0 && whence !== 0) throw error(Exc.OSError, "Can't do nonzero cur-relative seeks");
    this.position = [Math.min(offset, Number.MAX_SAFE_INTEGER), this.position, this.contents.length][whence];
    return this.position;
  }
}

const getValue = (self: StringStream): Str => self.checkOpen().contents.slice(0, self.contents.length);

export const stringIOType: PyType = ioType('StringIO', StringStream, textIOBaseType);

defineType<StringStream>(stringIOType, {
  doc: 'A text stream in memory.',
  slots: {
    __next__: (self) => (self.type === stringIOType ? self.readLine() || undefined : nextLine(self.checkOpen())),
  },
  members(m) {
    declareMemoryStream(m);
    m.init(
      "StringIO(initial_value='', newline='\\n')",
      'Start with some text.',
      [optionalValue, optionalValue],
      (self, initial, newline) => self.initialize(initial, newline),
    );
    m.method('getvalue()', 'All the contents.', [], getValue);
    m.method('read(size=-1, /)', 'Read size characters, or all that are left.', [asLimit], (self, size) =>
      self.readTo(self.contents.length, size),
    );
    m.method('readline(size=-1, /)', 'Read one line.', [asLimit], (self, size) => self.readLine(size));
    m.method('write(s, /)', 'Write text, and give its length.', [asValue], (self, value) => {
      const text = strValue(value);
      if (text === undefined) throw typeError(`string argument expected, got '${typeName(value)}'`);
      self.write(text);
      return strLength(text);
    });
    m.method('seek(pos, whence=0, /)', 'Move to a position.', [asSize, optional(asInt32)], (self, offset, whence) =>
      self.seek(offset, whence),
    );
    m.method('truncate(pos=None, /)', 'Cut the contents short.', [noneOr(asLimit)], (self, size = self.position) => {
      const { contents } = self.checkOpen();
      if (size < 0) throw valueError(`Negative size value ${size}`);
      contents.cut(size);
      return size;
    });
    m.method('close()', 'Drop the contents.', [], (self) => {
      self.contents.cut(0);
      self.isClosed = true;
      return None;
    });
    m.method('__getstate__()', 'The state to pickle.', [], (self) =>
      tuple(getValue(self), self.newline ?? None, self.position, savedAttributes(self)),
    );
    m.method('__setstate__(state, /)', 'Restore a pickled state.', [asValue], (self, state) => {
      if (self.isClosed) self.checkOpen();
      const items = stateItems(self, state, 4);
      self.initialize(items[0], items[1]);
      // The saved text has been translated once already.
      self.contents.cut(0);
      self.contents.write(0, strValue(items[0]) ?? '');
      return restorePlace(self, items, 2);
    });
    m.property('line_buffering', (self) => self.checkOpen().isClosed);
    m.property('newlines', (self) => self.checkOpen().newlines?.kindsSeen ?? None);
  },
});
