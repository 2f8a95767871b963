/** `Pickler`, `dump` and `dumps`. */
import {
  allocate,
  asBool,
  asSize,
  asValue,
  builtinType,
  def,
  defineType,
  idOf,
  None,
  noAttribute,
  noneOr,
  optional,
  PyDict,
  PyMethod,
  PyObject,
  PyTuple,
  TypeFlag,
  toSize,
  truthy,
  tryGetAttr,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { Memo } from './memo.ts';
import { assignedMemo, MemoProxy, memoProxyType } from './memo-proxy.ts';
import { DEFAULT_PROTOCOL, HIGHEST_PROTOCOL, picklingError } from './protocol.ts';
import { Writer, type WriterSettings } from './writer.ts';

const OPTIONS = [noneOr(asSize), optional(asBool), noneOr(asValue)] as const;

function settingsOf(given = DEFAULT_PROTOCOL, fixesImports = true, bufferCallback?: Value): WriterSettings {
  if (given > HIGHEST_PROTOCOL) throw valueError(`pickle protocol must be <= ${HIGHEST_PROTOCOL}`);
  const protocol = given < 0 ? HIGHEST_PROTOCOL : given;
  if (bufferCallback !== undefined && protocol < 5) throw valueError('buffer_callback needs protocol >= 5');
  return { protocol, fixesImports, bufferCallback };
}

function writeMethodOf(file: Value): Value {
  const write = tryGetAttr(file, 'write');
  if (write === undefined) throw typeError("file must have a 'write' attribute");
  return write;
}

class Pickler extends PyObject {
  settings: WriterSettings | undefined = undefined;
  memo = new Memo();
  isFast = false;
  dispatchTable: Value | undefined = undefined;
}

export const picklerType = builtinType('_pickle.Pickler', Pickler, TypeFlag.Subclassable | TypeFlag.HasDict);
const proxyType = memoProxyType('Pickler');

function dump(self: Pickler, value: Value): Value {
  const { settings, memo, isFast } = self;
  if (settings === undefined) throw picklingError(`Pickler.__init__() was not called by ${typeName(self)}.__init__()`);
  const [persistentId, reducerOverride, dispatchTable] = ['persistent_id', 'reducer_override', 'dispatch_table'].map(
    (name) => tryGetAttr(self, name),
  );
  const hasOwnIds = !(
    persistentId instanceof PyMethod && persistentId.callable === picklerType.lookup('persistent_id')
  );
  new Writer({
    ...settings,
    memo,
    isFast,
    persistentId: hasOwnIds ? persistentId : undefined,
    reducerOverride,
    dispatchTable,
  }).dump(value);
  return None;
}

function copyMemo(self: Pickler): PyDict {
  const entries = new PyDict();
  for (const [value, index] of self.memo.numbers) entries.set(idOf(value), tuple(index, value));
  return entries;
}

function setMemo(self: Pickler, value: Value | undefined): void {
  const memo = new Memo();
  for (const entry of assignedMemo(value, proxyType).valueArray()) {
    if (!(entry instanceof PyTuple) || entry.size !== 2) throw typeError("'memo' values must be 2-item tuples");
    const index = toSize(entry.at(0));
    memo.numbers.set(entry.at(1), index);
    memo.next = Math.max(memo.next, index + 1);
  }
  self.memo = memo;
}

defineType<Pickler>(picklerType, {
  doc: 'Writes pickles to a binary file.',
  members(m) {
    m.constructEmpty((cls) => allocate(cls, Pickler));
    m.init(
      'Pickler(file, protocol=None, fix_imports=True, buffer_callback=None)',
      'Choose the file and the protocol.',
      [asValue, ...OPTIONS],
      (self, file, ...options) => {
        self.settings = { ...settingsOf(...options), write: writeMethodOf(file) };
        self.memo = new Memo();
        return None;
      },
    );
    m.method('dump(obj, /)', "Write an object's pickle.", [asValue], dump);
    m.method('persistent_id(obj, /)', 'None: override it to keep objects out of the pickle.', [asValue], () => None);
    m.method('clear_memo()', 'Forget which objects have been written.', [], (self) => {
      self.memo.clear();
      return None;
    });
    m.property(
      'memo',
      (self) =>
        allocate(
          proxyType,
          MemoProxy,
          () => copyMemo(self),
          () => self.memo.clear(),
        ),
      setMemo,
    );
    m.field('bin', (self) => Number((self.settings?.protocol ?? 0) > 0));
    m.field(
      'fast',
      (self) => Number(self.isFast),
      (self, value) => {
        self.isFast = truthy(value ?? false);
      },
    );
    m.field(
      'dispatch_table',
      (self) => {
        if (self.dispatchTable === undefined) throw noAttribute(self, 'dispatch_table');
        return self.dispatchTable;
      },
      (self, value) => {
        self.dispatchTable = value;
      },
    );
  },
});

export const dumpFunctions = [
  def(
    'dump(obj, file, protocol=None, *, fix_imports=True, buffer_callback=None)',
    "Write an object's pickle to a binary file.",
    [asValue, asValue, ...OPTIONS],
    (value, file, ...options) =>
      new Writer({ ...settingsOf(...options), write: writeMethodOf(file) }).dump(value) && None,
  ),
  def(
    'dumps(obj, protocol=None, *, fix_imports=True, buffer_callback=None)',
    "An object's pickle, as bytes.",
    [asValue, ...OPTIONS],
    (value, protocol, fixesImports, callback) => new Writer(settingsOf(protocol, fixesImports, callback)).dump(value),
  ),
];
