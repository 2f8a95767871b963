/** Python 2's `sys`: a few attributes of its own, in front of the `sys` that it shares with the library. */

import {
  asInt,
  asText,
  def,
  defineType,
  delAttr,
  dictOf,
  importAttribute,
  importModule,
  moduleType,
  None,
  PyDict,
  type PyList,
  PyModule,
  PyTuple,
  reprText,
  S,
  setAttr,
  strText,
  tryGetAttr,
  tuple,
  tupleFields,
  tupleType,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { state } from '../state.ts';
import { encodeText, utf8Of } from '../types/bytes.ts';
import { currentException, raisedValue } from '../types/exceptions.ts';
import { MAX_INT } from '../types/long.ts';
import { privateType } from '../types/private.ts';
import { oldDisplayHook } from './printing.ts';
import { oldExceptHook } from './report.ts';

export const VERSION = [2, 7, 18] as const;

class OldSys extends PyModule {
  constructor(
    readonly shared: Value,
    readonly own: PyDict,
  ) {
    super(new PyDict());
  }
}

function excInfo(): PyTuple {
  const exception = currentException();
  if (exception === undefined) return tuple(None, None, None);
  const value = raisedValue(exception);
  return tuple(typeOf(value), value, exception.traceback ?? None);
}

const EXC_INFO_PARTS = ['exc_type', 'exc_value', 'exc_traceback'];

defineType<OldSys>(privateType('module', OldSys, 0, moduleType), {
  slots: {
    __repr__: () => "<module 'sys' (built-in)>",
    __getattribute__(self, name) {
      if (name !== '__dict__')
        return self.own.get(name) ?? tryGetAttr(self.shared, name) ?? excInfo().at(EXC_INFO_PARTS.indexOf(name));
      const all = S.interpreter.sys.copy();
      all.update(self.own);
      return all;
    },
    __setattr__: (self, name, value) =>
      self.own.has(name) ? void self.own.set(name, value) : setAttr(self.shared, name, value),
    __delattr__: (self, name) => void (self.own.delete(name) ?? delAttr(self.shared, name)),
  },
});

class VersionInfo extends PyTuple {}

const VERSION_FIELDS = ['major', 'minor', 'micro', 'releaselevel', 'serial'];

defineType<VersionInfo>(privateType('sys.version_info', VersionInfo, 0, tupleType), {
  slots: {
    __repr__: (self) =>
      `sys.version_info(${VERSION_FIELDS.map((name, i) => `${name}=${reprText(self.at(i))}`).join(', ')})`,
  },
  members: (m) => VERSION_FIELDS.forEach((name, i) => m.field(name, (self) => self.at(i))),
});

export function createSys(): Value {
  const own = dictOf({
    version: `${VERSION.join('.')} (Voom)`,
    version_info: new VersionInfo(...tupleFields([...VERSION, 'final', 0])),
    hexversion: 0x020712f0,
    maxint: MAX_INT,
    py3kwarning: false,
  });
  const functions = [
    def('exc_info()', 'The type, value and traceback of the latest exception.', [], excInfo),
    def('exc_clear()', 'Forget the latest exception.', [], () => {
      state().lastCaught = S.handled = undefined;
      return None;
    }),
    def('getdefaultencoding()', 'The encoding between str and unicode.', [], () => state().defaultEncoding),
    def('setdefaultencoding(encoding, /)', 'Set the encoding between str and unicode.', [asText], (encoding) => {
      encodeText('a', encoding);
      state().defaultEncoding = encoding;
      return None;
    }),
    def('getcheckinterval()', 'Give 100: there are no threads to switch.', [], () => 100),
    def('setcheckinterval(interval, /)', 'Do nothing: there are no threads to switch.', [asInt], () => None),
  ];
  for (const callable of functions) own.set(callable.name, callable);
  return new OldSys(importModule('sys'), own);
}

export function adaptSys(): void {
  importModule('sys');
  const { sys } = S.interpreter;
  const argv = sys.get('argv') as PyList;
  argv.setItems(argv.view().map((argument) => utf8Of(strText(argument))));
  // A default filter shows `__main__` what Python 3 has deprecated.
  const filters = importAttribute('_warnings', 'filters') as PyList;
  filters.setItems(filters.view().filter((filter) => (filter as PyTuple).at(3) !== '__main__'));
  for (const hook of [oldDisplayHook, oldExceptHook])
    for (const name of [hook.name, `__${hook.name}__`]) sys.set(name, hook);
}
