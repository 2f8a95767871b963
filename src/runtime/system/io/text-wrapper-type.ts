/** TextIOWrapper, as Python code sees it. */
import {
  asBool,
  asInt32,
  asSize,
  asStr,
  asValue,
  attributeError,
  type Converter,
  callMethod,
  defineType,
  Exc,
  ensure,
  error,
  getAttr,
  makeStr,
  None,
  noneOr,
  optional,
  optionalValue,
  type PyType,
  S,
  type Str,
  strLength,
  strValue,
  textValue,
  toIndex,
  toSize,
  truthy,
  typeError,
  typeName,
  type Value,
  valueError,
  wrongArgument,
} from '../../define/index.ts';
import { checkCodecNames } from '../../types/text/codecs/convert.ts';
import { configuration } from '../configuration.ts';
import { asCText, asLimit, describeFile, ioType, refusePickling, textIOBaseType, unsupported } from './base.ts';
import { isLegalNewline } from './newlines.ts';
import { streamCodec } from './text-codecs.ts';
import { type TextSettings, TextWrapper } from './text-wrapper.ts';
import { newStream } from './unclosed.ts';

export const textIOWrapperType: PyType = ioType('TextIOWrapper', TextWrapper, textIOBaseType);

/** Whether nothing can have replaced this object's method of that name. */
export function isPlainWrapper(file: Value, key: '$write' | '$flush'): file is TextWrapper {
  return typeof file === 'object' && file.tag === textIOWrapperType.version && !(key in file);
}

/** `file.write(text)`. */
export function writeText(file: Value, text: Str): void {
  if (isPlainWrapper(file, '$write')) file.write(text);
  else callMethod(file, 'write', text);
}

/** `file.flush()`. */
export function flushFile(file: Value): void {
  if (isPlainWrapper(file, '$flush')) file.flush();
  else callMethod(file, 'flush');
}

/** The locale's encoding is UTF-8 on every host. */
const resolveEncoding = (encoding: string): string => (encoding === 'locale' ? 'UTF-8' : encoding);

/** For a caller that was given no encoding. */
export function defaultEncoding(stackLevel: number): string {
  if (configuration().flags?.warn_default_encoding)
    S.interpreter.warn(Exc.EncodingWarning, "'encoding' argument not specified", stackLevel);
  return 'locale';
}

function checkNewline(newline: string | undefined): string | undefined {
  if (!isLegalNewline(newline)) throw valueError(`illegal newline value: ${newline}`);
  return newline;
}

function initialize(
  self: TextWrapper,
  buffer: Value,
  encoding = defaultEncoding(1),
  errors = 'strict',
  newline?: string,
  lineBuffering = false,
  writeThrough = false,
): Value {
  self.release();
  self.isDetached = false;
  const settings = {
    encoding: resolveEncoding(encoding),
    errors,
    newline: checkNewline(newline),
    lineBuffering,
    writeThrough,
  };
  const codec = streamCodec(settings.encoding);
  checkCodecNames(settings.encoding, errors);
  const [readable, writable, seekable] = ['readable', 'writable', 'seekable'].map((name) =>
    truthy(callMethod(buffer, name)),
  );
  self.attach(buffer, { readable, writable, seekable }, settings, codec);
  return None;
}

function reconfigure(
  self: TextWrapper,
  encoding?: string,
  errors?: string,
  newline?: Value,
  lineBuffering?: boolean,
  writeThrough?: boolean,
): Value {
  const old = self.settings;
  const changesCoding = encoding !== undefined || errors !== undefined || newline !== undefined;
  if (changesCoding && self.reader?.hasStarted)
    throw unsupported('It is not possible to set the encoding or newline of stream after the first read');
  if (newline !== undefined && newline !== None && textValue(newline) === undefined)
    throw typeError(`reconfigure() argument 'newline' must be str or None, not ${typeName(newline)}`);
  const settings: TextSettings = {
    encoding: resolveEncoding(encoding ?? old.encoding),
    errors: errors ?? (encoding === undefined ? old.errors : 'strict'),
    newline: newline === undefined ? old.newline : checkNewline(textValue(newline)),
    lineBuffering: lineBuffering ?? old.lineBuffering,
    writeThrough: writeThrough ?? old.writeThrough,
  };
  callMethod(self, 'flush');
  if (changesCoding) self.attach(self.buffer, self.abilities, settings, streamCodec(settings.encoding));
  else self.settings = settings;
  return None;
}

function nextLine(self: TextWrapper): Value | undefined {
  self.isIterating = true;
  const line = self.type === textIOWrapperType ? self.input.readLine(-1) : callMethod(self, 'readline');
  if (typeof line !== 'string' && strValue(line) === undefined)
    throw error(Exc.OSError, `readline() should have returned a str object, not '${typeName(line)}'`);
  if (line !== '') return line;
  self.isIterating = false;
  return undefined;
}

export const asOptionalText: Converter<string | undefined> = (value, parameter) => {
  if (value !== None && textValue(value) === undefined) throw wrongArgument(parameter, 'str or None', value);
  return value === None ? undefined : asCText(value, parameter);
};

const asOptionalFlag = noneOr((value) => toIndex(value) !== 0);

defineType<TextWrapper>(textIOWrapperType, {
  doc: 'Text, encoded into and decoded from a binary stream.',
  slots: {
    __repr__: (self) => describeFile(self.checkInitialized(), ['name', 'mode', 'encoding']),
    __next__: nextLine,
  },
  members(m) {
    m.constructEmpty(newStream);
    m.init(
      'TextIOWrapper(buffer, encoding=None, errors=None, newline=None, line_buffering=False, write_through=False)',
      'Wrap a binary stream.',
      [asValue, asOptionalText, asOptionalText, asOptionalText, optional(asBool), optional(asBool)],
      (...args) => initialize(...args),
    );
    m.method(
      'reconfigure(*, encoding=None, errors=None, newline=None, line_buffering=None, write_through=None)',
      'Flush, then change some settings.',
      [asOptionalText, asOptionalText, optionalValue, asOptionalFlag, asOptionalFlag],
      reconfigure,
    );
    m.method('write(text, /)', 'Write text, and give its length.', [asStr], (self, text) => {
      self.write(text);
      return strLength(text);
    });
    m.method('read(size=-1, /)', 'Read size characters, or all that are left.', [asLimit], (self, size = -1) =>
      self.input.read(size),
    );
    m.method('readline(size=-1, /)', 'Read one line.', [optional(asSize)], (self, size = -1) =>
      self.input.readLine(size),
    );
    m.method('flush()', 'Write what has been held back.', [], (self) => {
      self.flush();
      return None;
    });
    m.method('close()', 'Flush, then close the binary stream.', [], (self) => {
      const { buffer } = self;
      if (!truthy(getAttr(buffer, 'closed')))
        ensure(
          () => callMethod(self, 'flush'),
          () => callMethod(buffer, 'close'),
        );
      return None;
    });
    m.method('detach()', 'Give up the binary stream.', [], (self) => {
      const { buffer } = self;
      callMethod(self, 'flush');
      self.release();
      self.isDetached = true;
      return buffer;
    });
    m.method('tell()', 'A number that seek can return to.', [], (self) => self.tell());
    m.method(
      'seek(cookie, whence=0, /)',
      'Move to a position from tell, or to either end.',
      [asValue, optional(asInt32)],
      (self, cookie, whence = 0) => self.seek(cookie, whence),
    );
    m.method('truncate(pos=None, /)', 'Cut or extend the file.', [optionalValue], (self, size = None) => {
      callMethod(self, 'flush');
      return callMethod(self.buffer, 'truncate', size);
    });
    for (const name of ['fileno', 'seekable', 'readable', 'writable', 'isatty'])
      m.method(`${name}()`, 'Ask the binary stream.', [], (self) => callMethod(self.buffer, name));
    for (const name of ['name', 'closed']) m.property(name, (self) => getAttr(self.buffer, name));
    m.field('buffer', (self) => self.stream ?? None);
    m.field('encoding', (self) => makeStr(self.settings.encoding));
    m.field('line_buffering', (self) => self.settings.lineBuffering);
    m.field('write_through', (self) => self.settings.writeThrough);
    m.property('errors', (self) => makeStr(self.checkInitialized().settings.errors));
    m.property('newlines', (self) => self.checkInitialized().reader?.newlines?.kindsSeen ?? None);
    m.property(
      '_CHUNK_SIZE',
      (self) => self.chunkSize,
      (self, value) => {
        if (value === undefined) throw attributeError('cannot delete attribute');
        const size = toSize(value, Exc.ValueError);
        if (size <= 0) throw valueError('a strictly positive integer is required');
        self.drain();
        self.chunkSize = size;
      },
    );
    refusePickling(m);
  },
});
