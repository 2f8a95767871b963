/** The abstract classes of `io`, and what the concrete ones share. */
import {
  asBuffer,
  asRest,
  asSize,
  asText,
  asValue,
  builtinType,
  type Converter,
  call,
  call1,
  callMethod,
  countSteps,
  defineType,
  dictOf,
  Exc,
  ensure,
  error,
  forEach,
  getAttr,
  hasIndex,
  instanceDict,
  iterate,
  type Layout,
  lengthOf,
  type Members,
  makeStr,
  None,
  optional,
  PyBytes,
  type PyException,
  PyList,
  type PyType,
  reprOnce,
  reprText,
  rescue,
  runtimeError,
  S,
  type Str,
  TypeFlag,
  toArray,
  toSize,
  truthy,
  tryGetAttr,
  tuple,
  typeError,
  typeName,
  typeOf,
  typeType,
  type Value,
  valueError,
  wrongArgument,
} from '../../define/index.ts';
import { bytearrayType } from '../../types/binary/index.ts';
import { concatBytes } from '../../types/binary/octets.ts';
import { IOObject } from './io-object.ts';
import { newStream } from './unclosed.ts';

export const DEFAULT_BUFFER_SIZE = 8192;

const createUnsupportedOperation = (): PyType =>
  call(typeType, ['UnsupportedOperation', tuple(Exc.OSError, Exc.ValueError), dictOf({ __module__: 'io' })]) as PyType;

/** Each interpreter has its own, because `io` assigns to it. */
export const unsupportedOperationType = (): PyType => S.interpreter.state(createUnsupportedOperation);

export const unsupported = (message: string): PyException => error(unsupportedOperationType(), message);
export const closedFile = (): PyException => valueError('I/O operation on closed file.');

export function ioType(name: string, layout: Layout, base?: PyType): PyType {
  return builtinType(`_io.${name}`, layout, TypeFlag.Subclassable | TypeFlag.HasDict | TypeFlag.WeakReferable, base);
}

export const ioBaseType: PyType = ioType('_IOBase', IOObject);
export const rawIOBaseType: PyType = ioType('_RawIOBase', IOObject, ioBaseType);
export const bufferedIOBaseType: PyType = ioType('_BufferedIOBase', IOObject, ioBaseType);
export const textIOBaseType: PyType = ioType('_TextIOBase', IOObject, ioBaseType);

/** A size for which None, like any negative number, means no limit. */
export const asLimit: Converter<number | undefined> = (value) => {
  if (value === None) return -1;
  if (!hasIndex(value)) throw typeError(`argument should be integer or None, not '${typeName(value)}'`);
  return toSize(value);
};

/** Text that CPython passes on as a C string. */
export const asCText: Converter<string> = (value, parameter) => {
  const text = asText(value, parameter);
  if (text.includes('\0')) throw valueError('embedded null character');
  return text;
};

export const asTargetBuffer: Converter<Uint8Array> = (value, parameter) => {
  const { writableBuffer } = typeOf(value).slots;
  const target = writableBuffer && rescue(Exc.Exception, () => writableBuffer(value));
  if (target === undefined) throw wrongArgument(parameter, 'read-write bytes-like object', value);
  return target;
};

function checkOpen(file: Value): Value {
  if (truthy(tryGetAttr(file, 'closed') ?? false)) throw closedFile();
  return None;
}

export function checkAbility(file: Value, ability: 'readable' | 'writable' | 'seekable'): Value {
  if (callMethod(file, ability) !== true) throw unsupported(`File or stream is not ${ability}.`);
  return true;
}

/** What `close` does at the least: a flush, after which the file is closed even if that failed. */
export function flushAndMarkClosed(self: IOObject): Value {
  if (self.isClosed) return None;
  ensure(
    () => callMethod(self, 'flush'),
    () => (self.isClosed = true),
  );
  return None;
}

/** `<type label=value ...>`, leaving out each attribute that is missing. */
export function describeFile(self: IOObject, attributes: readonly string[]): Str {
  const text = reprOnce<string | undefined>(self, undefined, () => {
    const parts = attributes.map((name) => {
      const value = rescue(Exc.ValueError, () => tryGetAttr(self, name));
      return value === undefined ? '' : ` ${name}=${reprText(value)}`;
    });
    return `<${typeName(self)}${parts.join('')}>`;
  });
  if (text === undefined) throw runtimeError(`reentrant call inside ${typeName(self)}.__repr__`);
  return makeStr(text);
}

export function refusePickling<Self extends IOObject>(m: Members<Self>): void {
  m.method('__getstate__()', 'Refuse: an open file has no state to save.', [], (self) => {
    throw typeError(`cannot pickle '${self.type.name}' instances`);
  });
}

function declareUnsupported(m: Members<IOObject>, ...names: string[]): void {
  for (const name of names) {
    m.method(`${name}(*args)`, 'Not supported here.', [asRest], () => {
      throw unsupported(name);
    });
  }
}

function bytesFrom(method: string, result: Value): Uint8Array {
  if (result instanceof PyBytes) return result.data;
  throw error(Exc.OSError, `${method}() should have returned a bytes object, not '${typeName(result)}'`);
}

function readLineSlowly(self: Value, limit = -1): Value {
  const peek = tryGetAttr(self, 'peek');
  const chunks: Uint8Array[] = [];
  for (let size = 0; limit < 0 || size < limit; countSteps(1)) {
    const ahead = peek && bytesFrom('peek', call1(peek, 1));
    const wanted = (ahead && (ahead.indexOf(10) + 1 || ahead.length)) || 1;
    const chunk = bytesFrom('read', callMethod(self, 'read', limit < 0 ? wanted : Math.min(wanted, limit - size)));
    chunks.push(chunk);
    size += chunk.length;
    if (chunk.length === 0 || chunk[chunk.length - 1] === 10) break;
  }
  return new PyBytes(chunks.length === 1 ? chunks[0] : concatBytes(chunks));
}

function readLines(self: Value, hint = -1): Value {
  if (hint <= 0) return new PyList(toArray(self));
  const lines: Value[] = [];
  const source = iterate(self);
  for (let size = 0; size <= hint; countSteps(1)) {
    const line = source.next();
    if (line === undefined) break;
    lines.push(line);
    size += Number(lengthOf(line));
  }
  return new PyList(lines);
}

export function nextLine(self: Value): Value | undefined {
  const line = callMethod(self, 'readline');
  return lengthOf(line) === 0 ? undefined : line;
}

function selfIfOpen(self: Value): Value {
  checkOpen(self);
  return self;
}

defineType<IOObject>(ioBaseType, {
  doc: 'The base of all streams.',
  slots: { __iter__: selfIfOpen, __next__: nextLine },
  members(m) {
    m.constructEmpty(newStream);
    declareUnsupported(m, 'seek', 'truncate', 'fileno');
    for (const ability of ['readable', 'writable', 'seekable'] as const) {
      m.method(`${ability}()`, `Whether the stream is ${ability}.`, [], () => false);
      const check = `_check${ability[0].toUpperCase()}${ability.slice(1)}(*args)`;
      m.method(check, `Raise unless the stream is ${ability}.`, [asRest], (self) => checkAbility(self, ability));
    }
    m.method('_checkClosed(*args)', 'Raise if the stream is closed.', [asRest], checkOpen);
    m.method('tell()', 'The current position.', [], (self) => callMethod(self, 'seek', 0, 1));
    m.method('flush()', 'Pass on what has been written.', [], (self) => {
      if (self.isClosed) throw closedFile();
      return None;
    });
    m.method('close()', 'Flush and close. Closing again does nothing.', [], flushAndMarkClosed);
    m.method('isatty()', 'Whether this is a terminal.', [], (self) => checkOpen(self) !== None);
    m.method('__enter__()', 'Give the stream itself.', [], selfIfOpen);
    m.method('__exit__(*args)', 'Close the stream.', [asRest], (self) => callMethod(self, 'close'));
    m.method('__del__()', 'Close the stream.', [], (self) => {
      if (rescue(Exc.Exception, () => truthy(getAttr(self, 'closed'))) === false) callMethod(self, 'close');
      return None;
    });
    m.method('readline(size=-1, /)', 'Read one line, of at most size bytes.', [asLimit], readLineSlowly);
    m.method('readlines(hint=-1, /)', 'Read lines until they exceed hint in size.', [asLimit], readLines);
    m.method('writelines(lines, /)', 'Write each item, adding no line ends.', [asValue], (self, lines) => {
      checkOpen(self);
      forEach(lines, (line) => callMethod(self, 'write', line));
      return None;
    });
    m.property('closed', (self) => self.isClosed);
    m.property('__dict__', instanceDict);
  },
});

/** Calls `read` until the end. Gives None if a non-blocking stream has nothing at all. */
export function readUntilEnd(read: () => Value): Value {
  const chunks: Uint8Array[] = [];
  for (; ; countSteps(1)) {
    const chunk = read();
    if (chunk === None && chunks.length === 0) return None;
    if (chunk !== None && !(chunk instanceof PyBytes)) throw typeError('read() should return bytes');
    if (!(chunk instanceof PyBytes) || chunk.data.length === 0) return new PyBytes(concatBytes(chunks));
    chunks.push(chunk.data);
  }
}

defineType<IOObject>(rawIOBaseType, {
  doc: 'The base of unbuffered binary streams.',
  members(m) {
    m.method('read(size=-1, /)', 'Read at most size bytes.', [optional(asSize)], (self, size = -1) => {
      if (size < 0) return callMethod(self, 'readall');
      const target = call1(bytearrayType, size);
      const result = callMethod(self, 'readinto', target);
      if (result === None) return None;
      const count = toSize(result, Exc.ValueError);
      if (count < 0 || count > size) throw valueError(`readinto returned ${count} outside buffer size ${size}`);
      return new PyBytes(asBuffer(target).slice(0, count));
    });
    m.method('readall()', 'Read until the end.', [], (self) =>
      readUntilEnd(() => callMethod(self, 'read', DEFAULT_BUFFER_SIZE)),
    );
    for (const name of ['readinto', 'write']) {
      m.method(`${name}(*args)`, 'For a subclass to provide.', [asRest], () => {
        throw error(Exc.NotImplementedError);
      });
    }
  },
});

defineType<IOObject>(bufferedIOBaseType, {
  doc: 'The base of buffered binary streams.',
  members(m) {
    declareUnsupported(m, 'detach', 'read', 'read1', 'write');
    for (const suffix of ['', '1']) {
      m.method(`readinto${suffix}(buffer, /)`, 'Read into a buffer.', [asTargetBuffer], (self, target) => {
        const result = callMethod(self, `read${suffix}`, target.length);
        if (!(result instanceof PyBytes)) throw typeError('read() should return bytes');
        const { length } = result.data;
        if (length > target.length)
          throw valueError(`read() returned too much data: ${target.length} bytes requested, ${length} returned`);
        target.set(result.data);
        return length;
      });
    }
  },
});

defineType<IOObject>(textIOBaseType, {
  doc: 'The base of text streams.',
  members(m) {
    declareUnsupported(m, 'detach', 'read', 'readline', 'write');
    for (const name of ['encoding', 'newlines', 'errors']) m.property(name, () => None);
  },
});
