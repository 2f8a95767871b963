/** The old attributes of functions, methods, classes, numbers and exceptions. */

import {
  asValue,
  attributeError,
  call1,
  callFound0,
  delAttr,
  Exc,
  floatType,
  functionType,
  getAttr,
  intType,
  MappingProxy,
  type Members,
  makeStr,
  methodType,
  NotImplemented,
  objectType,
  PyDict,
  type PyException,
  type PyFunction,
  type PyMethod,
  type PyType,
  reprObject,
  setAttr,
  setType,
  strObject,
  strType,
  toIndex,
  tupleOf,
  typeOf,
  typeType,
  type Value,
} from '../../runtime/index.ts';
import { apparentType, isClassic, isCompanion } from '../classes.ts';
import { oldModule, oldName } from '../display.ts';
import { environmentErrorType, isExceptionSubtype, standardErrorType } from '../types/exceptions.ts';
import { longOf, longType } from '../types/long.ts';
import { basestringType, plainMethod } from '../types/private.ts';
import { unicodeType } from '../types/unicode.ts';
import { adapt, overlay } from './overlay.ts';

function declareAlias<Self extends Value>(m: Members<Self>, name: string, newer: string): void {
  m.property(
    name,
    (self) => getAttr(self, newer),
    (self, value) => (value === undefined ? delAttr(self, newer) : setAttr(self, newer, value)),
  );
}

overlay<PyFunction>(functionType, (m) => {
  for (const name of ['name', 'doc', 'defaults', 'code', 'globals', 'closure', 'dict'])
    declareAlias(m, `func_${name}`, `__${name}__`);
});

overlay<PyMethod>(methodType, (m) => {
  m.property('im_func', (self) => self.callable);
  m.property('im_self', (self) => self.self);
  m.property('im_class', (self) => typeOf(self.self));
  for (const name of ['name', 'doc', 'defaults', 'code', 'globals', 'closure', 'dict']) {
    m.property(`func_${name}`, (self) => getAttr(self.callable, `__${name}__`));
  }
});

function visibleNamespace(cls: PyType): Value {
  if (!cls.isHeap) return getAttr(cls, '__dict__');
  const visible = new PyDict();
  cls.namespace.forEach((value, name) => isCompanion(cls, name) || visible.set(name, value));
  return isClassic(cls) ? visible : new MappingProxy(visible);
}

function oldBases(cls: PyType): readonly PyType[] {
  if (isClassic(cls)) return cls.bases.filter((base) => base !== objectType);
  if (cls === strType || cls === unicodeType) return [basestringType];
  if (cls === longType) return [objectType];
  if (cls === Exc.OSError) return [environmentErrorType];
  const isStandard =
    !cls.isHeap &&
    cls !== standardErrorType &&
    cls.base === Exc.Exception &&
    isExceptionSubtype(cls, standardErrorType);
  return isStandard || cls === environmentErrorType ? [standardErrorType] : cls.bases;
}

const oldMro = (cls: PyType): PyType[] => [cls, ...oldBases(cls).flatMap(oldMro)];

overlay<PyType>(typeType, (m) => {
  m.property('__name__', (cls) => makeStr(oldName(cls)));
  m.property('__module__', oldModule);
  m.property('__dict__', visibleNamespace);
  m.property('__bases__', (cls) => tupleOf(oldBases(cls)));
  m.property('__mro__', (cls) => {
    if (isClassic(cls)) throw attributeError(`class ${cls.name} has no attribute '__mro__'`);
    const own = cls.mro.filter((type) => type.isHeap);
    const native = cls.mro.filter((type) => !type.isHeap);
    return tupleOf(own.length + 1 === cls.mro.length || native.length === 0 ? cls.mro : [...own, ...oldMro(native[0])]);
  });
});

function declareDivision(m: Members<Value>, newer: 'floordiv' | 'truediv'): void {
  const divide = (left: Value, right: Value): Value => m.type.slots[`__${newer}__`]?.(left, right) ?? NotImplemented;
  m.method('__div__(other, /)', 'self / other', [asValue], divide);
  m.method(
    '__rdiv__(other, /)',
    'other / self',
    [asValue],
    (self, other) => m.type.slots[`__r${newer}__`]?.(self, other) ?? NotImplemented,
  );
  m.method('__long__()', 'long(self)', [], (self) => longOf(toIndex(call1(intType, self))));
}

overlay<Value>(intType, (m) => {
  declareDivision(m, 'floordiv');
  m.property('__class__', apparentType);
});
overlay<Value>(floatType, (m) => declareDivision(m, 'truediv'));

overlay<PyException>(Exc.BaseException, (m) => {
  m.property('message', ({ args }) => (args.size === 1 ? args.at(0) : ''));
});

// These show a value as `repr` and `str` do, where a type's own method would show it as Python 3 does.
for (const [name, show] of [
  ['__repr__', reprObject],
  ['__str__', strObject],
] as const) {
  const method = plainMethod(name, 0, (self) =>
    typeOf(self).isHeap ? callFound0(nativeMethodOf(typeOf(self), name), self) : show(self),
  );
  adapt(name, (type) =>
    type === floatType || type === setType || type === strType || type === intType ? method : undefined,
  );
}

function nativeMethodOf(type: PyType, name: string): Value {
  return (type.mro.find((base) => !base.isHeap) as PyType).lookup(name) as Value;
}
