/** `types.SimpleNamespace`. */
import {
  allocate,
  asKeywords,
  builtinType,
  call0,
  call1,
  copyAttributes,
  defineType,
  dictOf,
  dictType,
  emptyTuple,
  equals,
  instanceDict,
  makeStr,
  None,
  optionalValue,
  PyDict,
  PyObject,
  type PyType,
  reprOnce,
  reprText,
  strValue,
  TypeFlag,
  textValue,
  tuple,
  typeError,
  typeName,
  type Value,
  writeField,
} from '../../define/index.ts';
import { equalitySlots } from './shared.ts';

class PyNamespace extends PyObject {}

export const namespaceType: PyType = builtinType(
  'types.SimpleNamespace',
  PyNamespace,
  TypeFlag.Subclassable | TypeFlag.HasDict,
);

function addAttributes(self: PyObject, attributes: PyDict | undefined): void {
  attributes?.forEach((value, key) => {
    if (strValue(key) === undefined) throw typeError('keywords must be strings');
    if (self.dict === undefined && typeof key === 'string') writeField(self, `$${key}`, value);
    else instanceDict(self).set(key, value);
  });
}

export function makeNamespace(attributes: PyDict | Readonly<Record<string, Value>>): PyObject {
  const namespace = new PyNamespace();
  addAttributes(namespace, attributes instanceof PyDict ? attributes : dictOf(attributes));
  return namespace;
}

defineType<PyNamespace>(namespaceType, {
  doc: 'An object that only holds attributes.',
  slots: {
    __repr__(self) {
      const name = self.type === namespaceType ? 'namespace' : self.type.displayName;
      const fields = reprOnce(self, '...', () => {
        const parts: string[] = [];
        copyAttributes(self).forEach(
          (value, key) => textValue(key) && parts.push(`${textValue(key)}=${reprText(value)}`),
        );
        return parts.join(', ');
      });
      return makeStr(`${name}(${fields})`);
    },
    __hash__: undefined,
    ...equalitySlots<PyNamespace>((self, other) =>
      other instanceof PyNamespace ? equals(copyAttributes(self), copyAttributes(other)) : undefined,
    ),
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, PyNamespace));
    m.init(
      'SimpleNamespace(mapping_or_iterable=(), /, **kwargs)',
      'Set attributes.',
      [optionalValue, asKeywords],
      (self, source, keywords) => {
        if (source !== undefined) addAttributes(self, call1(dictType, source) as PyDict);
        addAttributes(self, keywords);
        return None;
      },
    );
    m.method('__reduce__()', 'Describe the namespace to pickle.', [], (self) =>
      tuple(self.type, emptyTuple, copyAttributes(self)),
    );
    m.method(
      '__replace__(**changes)',
      'Copy the namespace, with some attributes changed.',
      [asKeywords],
      (self, changes) => {
        const copy = call0(self.type);
        if (!(copy instanceof PyNamespace)) {
          throw typeError(
            `expect types.SimpleNamespace type, but ${typeName(self)}() returned '${typeName(copy)}' object`,
          );
        }
        addAttributes(copy, copyAttributes(self));
        addAttributes(copy, changes);
        return copy;
      },
    );
    m.field('__dict__', instanceDict);
  },
});
