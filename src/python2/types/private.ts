/** Declaring types that Python 3 code in the same process never sees. */
import {
  type Arguments,
  asKeywords,
  asRest,
  asValue,
  builtinType,
  call1,
  call2,
  callWithKeywords,
  defineType,
  getAttr,
  type Layout,
  type Members,
  type NativeBody,
  NativeMethod,
  objectType,
  type PyDict,
  PyObject,
  type PyType,
  tuple,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { supportModule } from '../system/imports.ts';

/** Like `builtinType`, but the base doesn't list it among its subclasses. */
export function privateType(name: string, layout: Layout, flags = 0, base: PyType = objectType): PyType {
  const type = builtinType(name, layout, flags, base);
  base.builtinSubclasses.pop();
  return type;
}

/** A type that has no instances of its own. `isinstance` knows what it stands for. */
export function nominalType(name: string, doc: string): PyType {
  const type = privateType(name, PyObject);
  defineType(type, { doc });
  return type;
}

export const basestringType: PyType = nominalType('basestring', 'The common base of str and unicode.');
export const instanceType: PyType = nominalType('instance', 'The type of the instances of classic classes.');
export const classobjType: PyType = nominalType('classobj', 'The type of classic classes.');

/** A method whose body takes the receiver as it is. */
export function plainMethod(name: string, arity: 0 | 1, body: (self: Value, other: Value) => Value): NativeMethod {
  const converters = arity === 0 ? [asValue] : [asValue, asValue];
  const method = new NativeMethod(
    `${name}(${arity === 0 ? '' : 'other, /'})`,
    '',
    converters,
    body as NativeBody,
    true,
  );
  method.owner = objectType;
  return method;
}

/** A method that calls one of Python 3's, and lets `finish` change the result. */
export function wrappedMethod(
  name: string,
  inner: Value,
  finish: (result: Value, args: Arguments) => Value,
): NativeMethod {
  const body = (self: Value, rest: Value[], keywords: PyDict | undefined): Value =>
    finish(callWithKeywords(inner, [self, ...rest], keywords), [self, ...rest, ...(keywords?.valueArray() ?? [])]);
  const method = new NativeMethod(
    `${name}(*args, **kwargs)`,
    '',
    [asValue, asRest, asKeywords],
    body as NativeBody,
    true,
  );
  method.owner = objectType;
  method.c1 = (self) => finish(call1(inner, self), [self]);
  method.c2 = (self, a) => finish(call2(inner, self, a), [self, a]);
  return method;
}

/** Lets `copy` rebuild a value, as a call of one of the support module's functions. */
export function declareImmutable<Self extends Value>(
  m: Members<Self>,
  maker: string,
  contents: (self: Self) => Value,
): void {
  m.method('__getnewargs__()', 'Help pickle a subclass.', [], (self) =>
    tuple(call1(getAttr(supportModule(), maker), contents(self))),
  );
  m.method('__reduce_ex__(protocol, /)', 'Help pickle.', [asValue], (self, protocol) => {
    if (typeOf(self) !== m.type) return call2(objectType.lookup('__reduce_ex__') as Value, self, protocol);
    return tuple(getAttr(supportModule(), maker), tuple(contents(self)));
  });
}
