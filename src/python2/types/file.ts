/** `file`: a stream of Python 3's bytes, read and written as strs. */
import {
  addressText,
  allocate,
  asRest,
  asSize,
  asText,
  asValue,
  attempt,
  call,
  callMethod,
  defineType,
  Exc,
  forEach,
  getAttr,
  isInstance,
  isWindows,
  latin1Bytes,
  latin1Text,
  type Members,
  None,
  newException,
  openFunction,
  optional,
  PyBytes,
  PyList,
  PyObject,
  type PyType,
  reprText,
  S,
  strText,
  strValue,
  TextWrapper,
  TypeFlag,
  toArray,
  truthy,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { encodeText, isSevenBit, toModernBytes } from './bytes.ts';
import { ioErrorType, retype } from './exceptions.ts';
import { privateType } from './private.ts';
import { Unicode } from './unicode.ts';

const withWindowsLineEnds = ({ data }: PyBytes): PyBytes =>
  new PyBytes(latin1Bytes(latin1Text(data).replaceAll('\n', '\r\n')));

export class OldFile extends PyObject {
  /** Binary and buffered. */
  stream: Value = None;
  /** For a standard stream, the text layer above `stream`. It takes ASCII faster. */
  text: TextWrapper | undefined = undefined;
  name: Value = '<uninitialized file>';
  mode = 'r';
  softspace = false;

  /** On Windows, a file that isn't binary has CR LF for each line end. */
  private get translates(): boolean {
    return isWindows() && !this.mode.includes('b');
  }

  write(value: Value): void {
    this.softspace = false;
    const { text } = this;
    if (text !== undefined && typeof value === 'string' && isSevenBit(value)) return void text.write(value);
    const data = toModernBytes(
      text !== undefined && value instanceof Unicode ? encodeText(value.value, 'utf-8') : value,
    );
    if (typeOf(data).slots.buffer === undefined) throw typeError('expected a string or other character buffer object');
    text?.drain();
    this.perform('write', this.translates && data instanceof PyBytes ? withWindowsLineEnds(data) : data);
    if (text?.settings.lineBuffering) this.perform('flush');
  }

  /** Calls a method of the stream. */
  perform(name: string, ...args: Value[]): Value {
    return withIOErrors(() =>
      callMethod(name === 'flush' || name === 'close' ? (this.text ?? this.stream) : this.stream, name, ...args),
    );
  }

  read(method: 'read' | 'readline', size = -1): string {
    const text = latin1Text((this.perform(method, Math.max(size, -1)) as PyBytes).data);
    if (this.mode.includes('U')) return text.replace(/\r\n?/g, '\n');
    if (!this.translates) return text;
    const isCut = text.endsWith('\r') && this.nextByte() === 10;
    const translated = (isCut ? text + this.read('read', 1) : text).replaceAll('\r\n', '\n');
    // Each pair of bytes that became one leaves room for another.
    const isShort = method === 'read' && translated.length < size && text !== '';
    return isShort ? translated + this.read(method, size - translated.length) : translated;
  }

  /** An unbuffered stream can't look ahead. */
  private nextByte(): number | undefined {
    return tryGetAttr(this.stream, 'peek') === undefined ? undefined : (this.perform('peek', 1) as PyBytes).data[0];
  }

  get isClosed(): boolean {
    return this.stream === None || getAttr(this.stream, 'closed') === true;
  }
}

export const fileType: PyType = privateType('file', OldFile, TypeFlag.Subclassable | TypeFlag.WeakReferable);

/** Where Python 3 raises OSError about a file, Python 2 raises IOError. */
export function withIOErrors<Result>(body: () => Result): Result {
  return attempt(body, (exception) => {
    if (exception.type.name === 'UnsupportedOperation') {
      throw newException(
        ioErrorType,
        `File not open for ${strText(exception).includes('read') ? 'reading' : 'writing'}`,
      );
    }
    if (isInstance(exception, Exc.ValueError) && strText(exception).includes('closed file'))
      throw valueError('I/O operation on closed file');
    if (isInstance(exception, Exc.OSError) && exception.type !== Exc.BrokenPipeError) retype(exception, ioErrorType);
    throw exception;
  });
}

export function openInto(file: OldFile, name: Value, mode = 'r', buffering = -1): OldFile {
  if (mode === '') throw valueError('empty mode string');
  if (!/^[rwaU]/.test(mode)) throw valueError(`mode string must begin with one of 'r', 'w', 'a' or 'U', not '${mode}'`);
  const binaryMode = `${mode[0] === 'U' ? 'r' : mode[0]}b${mode.includes('+') ? '+' : ''}`;
  file.stream = withIOErrors(() =>
    call(openFunction, [strValue(name) ?? name, binaryMode, buffering === 1 ? -1 : Math.max(buffering, -1)]),
  );
  file.name = typeof name === 'number' ? '<fdopen>' : name;
  file.mode = mode;
  return file;
}

function checkOpen(file: OldFile): OldFile {
  if (file.isClosed) throw valueError('I/O operation on closed file');
  return file;
}

function declareMembers(m: Members<OldFile>): void {
  const size = optional(asSize);
  m.constructEmpty((cls) => allocate(cls, OldFile));
  m.init(
    "file(name, mode='r', buffering=-1)",
    'Open a file.',
    [asValue, optional(asText), size],
    (self, name, mode, buffering) => {
      if (strValue(name) === undefined)
        throw typeError(`coercing to Unicode: need string or buffer, ${typeName(name)} found`);
      openInto(self, name, mode, buffering);
      return None;
    },
  );
  m.method('read(size=-1, /)', 'Read up to size bytes, or all.', [size], (self, most) => self.read('read', most));
  m.method('readline(size=-1, /)', 'Read one line.', [size], (self, most) => self.read('readline', most));
  m.method('readlines(size=-1, /)', 'List the remaining lines.', [size], (self) => new PyList(toArray(self)));
  m.method('write(text, /)', 'Write a string.', [asValue], (self, text) => self.write(text) ?? None);
  m.method(
    'writelines(lines, /)',
    'Write each string.',
    [asValue],
    (self, lines) => forEach(lines, (line) => self.write(line)) ?? None,
  );
  for (const name of ['seek', 'truncate', 'flush', 'close']) {
    m.method(`${name}(*args)`, `As the stream's ${name}.`, [asRest], (self, args) => {
      self.perform(name, ...args);
      return None;
    });
  }
  for (const name of ['tell', 'fileno', 'isatty'])
    m.method(`${name}()`, `As the stream's ${name}.`, [], (self) => self.perform(name));
  for (const name of ['xreadlines', '__enter__']) m.method(`${name}()`, 'The file itself.', [], checkOpen);
  m.method('__exit__(*args)', 'Close the file.', [asRest], (self) => callMethod(self, 'close'));
  m.field('name', (self) => self.name);
  m.field('mode', (self) => self.mode);
  m.property('closed', (self) => self.isClosed);
  m.field('encoding', (self) => (self.text === undefined ? None : 'UTF-8'));
  for (const name of ['errors', 'newlines']) m.field(name, () => None);
  m.field(
    'softspace',
    (self) => +self.softspace,
    (self, value) => {
      self.softspace = truthy(value ?? false);
    },
  );
}

defineType<OldFile>(fileType, {
  doc: 'An open file.',
  slots: {
    __repr__: (self) =>
      `<${self.isClosed ? 'closed' : 'open'} file ${reprText(self.name)}, mode '${self.mode}' at ${addressText(self)}>`,
    __iter__: checkOpen,
    __next__: (self) => self.read('readline') || undefined,
  },
  members: declareMembers,
});

export function installStreams(): void {
  const { sys } = S.interpreter;
  for (const name of ['stdin', 'stdout', 'stderr']) {
    const text = sys.get(name);
    if (!(text instanceof TextWrapper)) continue;
    const file = Object.assign(new OldFile(), {
      stream: text.buffer,
      text,
      name: `<${name}>`,
      mode: name === 'stdin' ? 'r' : 'w',
    });
    sys.set(name, file);
    sys.set(`__${name}__`, file);
  }
}
