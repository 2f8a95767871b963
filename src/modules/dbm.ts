/**
 * `dbm`, which `shelve` builds on. The files are those of CPython's portable `dbm.dumb`: NAME.dat holds the values, and
 * each line of NAME.dir gives a key with the place of its value. Changes are appended at once and compacted on `sync`.
 */
import {
  asBuffer,
  ascii,
  asInt32,
  asRest,
  asText,
  asValue,
  binary,
  builtinType,
  call,
  call1,
  call2,
  callMethod,
  concatBytes,
  copyBytes,
  def,
  defineModule,
  defineType,
  Exc,
  encodeStr,
  ensure,
  error,
  exceptionType,
  getItem,
  getIter,
  importAttribute,
  keyError,
  latin1Bytes,
  latin1Text,
  makeBytes,
  makeStr,
  type NativeFunction,
  None,
  Op,
  optional,
  optionalValue,
  PyByteArray,
  PyBytes,
  PyDict,
  PyList,
  PyObject,
  strText,
  strValue,
  toArray,
  toSize,
  truthy,
  tuple,
  typeError,
  type Value,
  valueError,
} from '../runtime/index.ts';

const errorType = exceptionType('dbm.error', Exc.OSError);

const os = (name: string, ...args: Value[]): Value => call(importAttribute('os', name), args);
const exists = (path: string): boolean => truthy(call1(importAttribute('os.path', 'exists'), makeStr(path)));
const asPath = (value: Value): string => strText(os('fsdecode', value));

function withFile(path: string, mode: string, use: (file: Value) => Value): Value {
  const file = call2(importAttribute('io', 'open'), makeStr(path), mode);
  return ensure(
    () => use(file),
    () => callMethod(file, 'close'),
  );
}

const contentsOfFile = (path: string): Uint8Array => asBuffer(withFile(path, 'rb', (file) => callMethod(file, 'read')));

function writeFile(path: string, mode: string, data: Uint8Array): void {
  withFile(path, mode, (file) => callMethod(file, 'write', makeBytes(data)));
}

function bytesOf(value: Value, role: string): Uint8Array {
  const text = strValue(value);
  if (text !== undefined) return encodeStr(text);
  if (value instanceof PyBytes || value instanceof PyByteArray) return copyBytes(asBuffer(value));
  throw typeError(`${role} must be bytes or strings`);
}

const keyOf = (value: Value): string => latin1Text(bytesOf(value, 'keys'));
const indexLine = (key: string, offset: number, size: number): Uint8Array =>
  latin1Bytes(`${ascii(key)}, (${offset}, ${size})\n`);

class Database extends PyObject {
  /** By key, as Latin-1 text. Undefined once closed. */
  private held: Map<string, Uint8Array> | undefined = new Map();
  private fileSize = 0;
  private isChanged = false;

  constructor(
    private readonly path: string,
    private readonly isReadOnly: boolean,
  ) {
    super();
  }

  get entries(): Map<string, Uint8Array> {
    if (this.held === undefined) throw error(errorType, 'DBM object has already been closed');
    return this.held;
  }

  private get writableEntries(): Map<string, Uint8Array> {
    if (this.isReadOnly) throw error(errorType, 'The database is opened for reading only');
    return this.entries;
  }

  load(): void {
    const values = contentsOfFile(`${this.path}.dat`);
    const parse = importAttribute('ast', 'literal_eval');
    for (const line of latin1Text(contentsOfFile(`${this.path}.dir`)).match(/[^\r\n]+/g) ?? []) {
      const entry = call1(parse, line);
      const [offset, size] = toArray(getItem(entry, 1)).map((number) => toSize(number));
      this.entries.set(strText(getItem(entry, 0)), values.subarray(offset, offset + size));
    }
    this.fileSize = values.length;
  }

  get(key: Value): Value | undefined {
    const data = this.entries.get(keyOf(key));
    return data && makeBytes(data);
  }

  set(key: Value, value: Value): void {
    const [name, data] = [keyOf(key), bytesOf(value, 'values')];
    this.writableEntries.set(name, data);
    writeFile(`${this.path}.dat`, 'ab', data);
    writeFile(`${this.path}.dir`, 'ab', indexLine(name, this.fileSize, data.length));
    this.fileSize += data.length;
    this.isChanged = true;
  }

  delete(key: Value): void {
    if (!this.writableEntries.delete(keyOf(key))) throw keyError(makeBytes(bytesOf(key, 'keys')));
    this.rewrite();
  }

  clear(): Value {
    this.writableEntries.clear();
    this.rewrite();
    return None;
  }

  rewrite(): void {
    const lines: Uint8Array[] = [];
    this.fileSize = 0;
    for (const [key, data] of this.entries) {
      lines.push(indexLine(key, this.fileSize, data.length));
      this.fileSize += data.length;
    }
    writeFile(`${this.path}.dat`, 'wb', concatBytes([...this.entries.values()]));
    writeFile(`${this.path}.dir`, 'wb', concatBytes(lines));
    this.isChanged = false;
  }

  keys(): PyList {
    return new PyList([...this.entries.keys()].map((key) => makeBytes(latin1Bytes(key))));
  }

  sync(): Value {
    if (this.isChanged) this.rewrite();
    return None;
  }

  close(): Value {
    this.sync();
    this.held = undefined;
    return None;
  }
}

defineType<Database>(builtinType('dbm.Database', Database), {
  doc: 'A mapping of bytes to bytes that is kept in files.',
  slots: {
    __len__: (self) => self.entries.size,
    __iter__: (self) => getIter(self.keys()),
    __contains__: (self, key) => self.entries.has(keyOf(key)),
    __getitem__(self, key) {
      const value = self.get(key);
      if (value === undefined) throw keyError(makeBytes(bytesOf(key, 'keys')));
      return value;
    },
    __setitem__: (self, key, value) => self.set(key, value),
    __delitem__: (self, key) => self.delete(key),
  },
  members(m) {
    m.method('keys()', 'A list of the keys.', [], (self) => self.keys());
    m.method(
      'items()',
      'A list of the keys and their values.',
      [],
      (self) =>
        new PyList(
          self
            .keys()
            .view()
            .map((key) => tuple(key, getItem(self, key))),
        ),
    );
    m.method(
      'get(key, default=None, /)',
      "A key's value, or else the default.",
      [asValue, optionalValue],
      (self, key, fallback = None) => self.get(key) ?? fallback,
    );
    m.method(
      'setdefault(key, default, /)',
      "A key's value, after storing the default if it has none.",
      [asValue, asValue],
      (self, key, value) => {
        if (self.get(key) === undefined) self.set(key, value);
        return getItem(self, key);
      },
    );
    m.method('clear()', 'Remove all keys.', [], (self) => self.clear());
    m.method('sync()', 'Compact the files.', [], (self) => self.sync());
    m.method('close()', 'Compact the files, and end access.', [], (self) => self.close());
    m.method('__enter__()', 'Use the database until the block ends.', [], (self) => self);
    m.method('__exit__(*exc_info)', 'Close the database.', [asRest], (self) => self.close());
  },
});

function kindOf(path: string): Value {
  return exists(`${path}.dat`) && exists(`${path}.dir`) ? 'dbm.dumb' : exists(path) ? '' : None;
}

function openDatabase(path: string, flag: string, mode: number): Value {
  if (!/^[rwcn]$/.test(flag)) throw valueError("Flag must be one of 'r', 'w', 'c', or 'n'");
  const kind = flag === 'n' ? None : kindOf(path);
  if (kind === '') throw error(errorType, 'db type could not be determined');
  const database = new Database(path, flag === 'r');
  if (kind !== None) database.load();
  else if (flag === 'r' || flag === 'w')
    throw error(errorType, "db file doesn't exist; use 'c' or 'n' flag to create a new db");
  else {
    const create = binary(Op.or, importAttribute('os', 'O_CREAT'), importAttribute('os', 'O_WRONLY'));
    for (const suffix of ['.dat', '.dir']) os('close', os('open', makeStr(path + suffix), create, mode));
    database.rewrite();
  }
  return database;
}

const opener = (defaultFlag: string): NativeFunction =>
  def(
    `open(file, flag='${defaultFlag}', mode=438)`,
    'Open a database to read (r) or write (w), create it if need be (c), or empty it (n).',
    [asPath, optional(asText), optional(asInt32)],
    (path, flag = defaultFlag, mode = 0o666) => openDatabase(path, flag, mode),
  );

export const dbmModule = defineModule('dbm', 'Mappings of bytes to bytes that are kept in files.', (module) => {
  module.values({
    __path__: new PyList([]),
    error: tuple(errorType, Exc.OSError),
    // The backends, where programs that choose one look for them.
    _names: new PyList(['dbm.dumb']),
    _modules: new PyDict(),
    _defaultmod: None,
  });
  module.functions(
    opener('r'),
    def('whichdb(filename)', "A database's format: '' if it is unknown, None if there is no file.", [asPath], kindOf),
  );
});

export const dumbDbmModule = defineModule('dbm.dumb', 'The portable database format.', (module) => {
  module.values({ error: Exc.OSError });
  module.functions(opener('c'));
});
