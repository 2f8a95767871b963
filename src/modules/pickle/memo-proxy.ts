/** The `memo` attribute of picklers and unpicklers. */
import {
  builtinType,
  defineType,
  dictType,
  None,
  PyDict,
  PyObject,
  type PyType,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';

export class MemoProxy extends PyObject {
  constructor(
    readonly copy: () => PyDict,
    readonly clear: () => void,
  ) {
    super();
  }
}

export function memoProxyType(name: string): PyType {
  const type = builtinType(`_pickle.${name}MemoProxy`, class extends MemoProxy {});
  defineType<MemoProxy>(type, {
    slots: { __hash__: undefined },
    members(m) {
      m.method('copy()', 'The entries, as a new dict.', [], (self) => self.copy());
      m.method('clear()', 'Remove all entries.', [], (self) => {
        self.clear();
        return None;
      });
      m.method('__reduce__()', 'Describe the memo for pickling.', [], (self) => tuple(dictType, tuple(self.copy())));
    },
  });
  return type;
}

/** The entries of a value assigned to `memo`. */
export function assignedMemo(value: Value | undefined, proxyType: PyType): PyDict {
  if (value === undefined) throw typeError('attribute deletion is not supported');
  if (value instanceof PyDict) return value;
  if (value instanceof MemoProxy && value.type === proxyType) return value.copy();
  throw typeError(`'memo' attribute must be a ${proxyType.name} object or dict, not ${typeName(value)}`);
}
