/** mappingproxy: a read-only view of a mapping. */
import {
  asValue,
  binary,
  builtinType,
  callMethod,
  comparisonSlots,
  contains,
  defineType,
  dictType,
  getItem,
  getIter,
  hashOf,
  lengthOf,
  makeStr,
  None,
  Op,
  optionalValue,
  type PyDict,
  PyList,
  PyObject,
  PyTuple,
  type PyType,
  reprText,
  richCompare,
  strObject,
  TypeFlag,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../define/index.ts';

export class MappingProxy extends PyObject {
  constructor(readonly mapping: Value) {
    super();
  }
}

export const mappingProxyType: PyType = builtinType('mappingproxy', MappingProxy, TypeFlag.Mapping);

/**
 * What another operand's reflected method may be shown. A dict is copied for a class's instance, which could otherwise
 * keep it and change a namespace that all interpreters share.
 */
function operand(value: Value, other: Value): Value {
  if (!(value instanceof MappingProxy)) return value;
  const mapping = operand(value.mapping, other);
  return typeOf(mapping) === dictType && typeOf(other) !== dictType ? (mapping as PyDict).copy() : mapping;
}

defineType<MappingProxy>(mappingProxyType, {
  doc: 'A read-only view of a mapping.',
  slots: {
    __repr__: (self) => makeStr(`mappingproxy(${reprText(self.mapping)})`),
    __str__: (self) => strObject(self.mapping),
    __hash__: (self) => hashOf(self.mapping),
    __len__: (self) => lengthOf(self.mapping),
    __iter__: (self) => getIter(self.mapping),
    __contains__: (self, key) => contains(self.mapping, key),
    __getitem__: (self, key) => getItem(self.mapping, key),
    __or__: (self, other) => binary(Op.or, operand(self, other), operand(other, self)),
    __ror__: (self, other) => binary(Op.or, operand(other, self), operand(self, other)),
    __ior__(self) {
      throw typeError(`'|=' is not supported by ${typeName(self)}; use '|' instead`);
    },
    ...comparisonSlots<MappingProxy>((self, other, comparison) => richCompare(operand(self, other), other, comparison)),
  },
  members(m) {
    m.construct('mappingproxy(mapping)', 'Make a view.', [asValue], (_, mapping) => {
      if (typeOf(mapping).slots.__getitem__ === undefined || mapping instanceof PyList || mapping instanceof PyTuple) {
        throw typeError(`mappingproxy() argument must be a mapping, not ${typeName(mapping)}`);
      }
      return new MappingProxy(mapping);
    });
    m.method(
      'get(key, default=None, /)',
      "Give the key's value, or else the default.",
      [asValue, optionalValue],
      (self, key, fallback) => callMethod(self.mapping, 'get', key, fallback ?? None),
    );
    for (const name of ['keys', 'values', 'items', 'copy', '__reversed__']) {
      m.method(`${name}()`, `Call the mapping's ${name}().`, [], (self) => callMethod(self.mapping, name));
    }
    m.generic();
  },
});
