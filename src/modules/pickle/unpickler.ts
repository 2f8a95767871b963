/** `Unpickler`, `load` and `loads`. */
import {
  allocate,
  asBool,
  asBuffer,
  asText,
  asValue,
  builtinType,
  def,
  defineType,
  intValue,
  iterate,
  NO_BYTES,
  None,
  noneOr,
  optional,
  PyDict,
  PyObject,
  type Source,
  TypeFlag,
  toSize,
  tryGetAttr,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { Input } from './input.ts';
import { assignedMemo, MemoProxy, memoProxyType } from './memo-proxy.ts';
import { unpicklingError } from './protocol.ts';
import { Reader, type ReaderSettings, refusePersistentId } from './reader.ts';

const PARAMETERS = "*, fix_imports=True, encoding='ASCII', errors='strict', buffers=()";
const OPTIONS = [optional(asBool), optional(asText), optional(asText), noneOr(iterate)] as const;

function settingsOf(fixesImports = true, encoding = 'ASCII', errors = 'strict', buffers?: Source): ReaderSettings {
  return { fixesImports, encoding, errors, buffers };
}

function asFileInput(file: Value): Input {
  const [read, readline] = [tryGetAttr(file, 'read'), tryGetAttr(file, 'readline')];
  if (read === undefined || readline === undefined) throw typeError("file must have 'read' and 'readline' attributes");
  return new Input(NO_BYTES, { read, readline });
}

class Unpickler extends PyObject {
  started: Reader | undefined = undefined;

  get reader(): Reader {
    if (this.started !== undefined) return this.started;
    throw unpicklingError(`Unpickler.__init__() was not called by ${typeName(this)}.__init__()`);
  }
}

export const unpicklerType = builtinType('_pickle.Unpickler', Unpickler, TypeFlag.Subclassable | TypeFlag.HasDict);
const proxyType = memoProxyType('Unpickler');

function proxyOf({ reader }: Unpickler): Value {
  const copy = (): PyDict => {
    const entries = new PyDict();
    for (const [index, value] of reader.memoEntries) entries.set(index, value);
    return entries;
  };
  return allocate(proxyType, MemoProxy, copy, () => {
    reader.memoEntries = [];
  });
}

function setMemo({ reader }: Unpickler, value: Value | undefined): void {
  const entries: [number, Value][] = [];
  assignedMemo(value, proxyType).forEach((item, key) => {
    if (intValue(key) === undefined) throw typeError('memo key must be integers');
    if (toSize(key) < 0) throw valueError('memo key must be positive integers.');
    entries.push([toSize(key), item]);
  });
  reader.memoEntries = entries;
}

defineType<Unpickler>(unpicklerType, {
  doc: 'Reads pickles from a binary file.',
  members(m) {
    m.constructEmpty((cls) => allocate(cls, Unpickler));
    m.init(
      `Unpickler(file, ${PARAMETERS})`,
      'Choose the file.',
      [asFileInput, ...OPTIONS],
      (self, input, ...options) => {
        self.started = new Reader(input, settingsOf(...options), self);
        return None;
      },
    );
    m.method('load()', 'Read the next pickle, and return its object.', [], (self) => self.reader.load());
    m.method(
      'find_class(module_name, global_name, /)',
      'The class or function that a pickle names. Override it to restrict them.',
      [asValue, asValue],
      (self, module, name) => self.reader.findClass(module, name),
    );
    m.method(
      'persistent_load(pid, /)',
      'Override it to fetch objects kept out of the pickle.',
      [asValue],
      refusePersistentId,
    );
    m.property('memo', proxyOf, setMemo);
  },
});

export const loadFunctions = [
  def(
    `load(file, ${PARAMETERS})`,
    'Read the next pickle in a binary file.',
    [asFileInput, ...OPTIONS],
    (input, ...options) => new Reader(input, settingsOf(...options)).load(),
  ),
  def(
    `loads(data, /, ${PARAMETERS})`,
    'The object that a pickle describes.',
    [asBuffer, ...OPTIONS],
    (data, fixesImports, encoding, errors, buffers) =>
      new Reader(new Input(data), settingsOf(fixesImports, encoding, errors, buffers)).load(),
  ),
];
