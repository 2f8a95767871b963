/** `typing.TypeAliasType` and `typing.Generic`: what the `type` statement and `class C[T]` make. */
import {
  asKeywords,
  asRest,
  asStr,
  asValue,
  builtinType,
  call,
  call0,
  callWithKeywords,
  def,
  defineType,
  dictOf,
  emptyTuple,
  getItem,
  None,
  optionalValue,
  PyClassMethod,
  PyObject,
  PyTuple,
  type PyType,
  S,
  tupleOf,
  typeError,
  typeOf,
  typeType,
  type Value,
} from '../../define/index.ts';
import { createClass } from './class-creation.ts';
import { makeGenericAlias } from './generic-alias.ts';
import { callerModuleName, libraryValue } from './shared.ts';
import { typeVarTupleType } from './type-variables.ts';
import { makeUnion } from './union.ts';

/** A value that a function computes when it is first needed. */
export class Lazy {
  constructor(
    private value: Value | undefined,
    private readonly compute?: Value,
  ) {}

  get(): Value {
    this.value ??= call0(this.compute as Value);
    return this.value;
  }
}

export function callTyping(name: string, ...args: Value[]): Value {
  return call(libraryValue('typing', name), args);
}

export class PyTypeAlias extends PyObject {
  readonly module = callerModuleName() ?? None;

  constructor(
    readonly name: Value,
    readonly typeParams: PyTuple,
    readonly value: Lazy,
  ) {
    super();
  }
}

export const typeAliasType: PyType = builtinType('typing.TypeAliasType', PyTypeAlias);

export function makeTypeAlias(name: Value, typeParams: PyTuple, lazyValue: Value): Value {
  return new PyTypeAlias(name, typeParams, new Lazy(undefined, lazyValue));
}

export function unpackVariadic(parameter: Value): Value {
  return typeOf(parameter) === typeVarTupleType ? getItem(libraryValue('typing', 'Unpack'), parameter) : parameter;
}

defineType<PyTypeAlias>(typeAliasType, {
  doc: 'An alias made by the type statement.',
  slots: {
    __repr__: (self) => self.name,
    __getitem__(self, item) {
      if (self.typeParams.size === 0) throw typeError('Only generic type aliases are subscriptable');
      return makeGenericAlias(self, item);
    },
    __or__: (self, other) => makeUnion(self, other),
    __ror__: (self, other) => makeUnion(other, self),
  },
  members(m) {
    m.construct(
      'typealias(name, value, *, type_params=())',
      'Make an alias.',
      [asStr, asValue, optionalValue],
      (_, name, value, typeParams = emptyTuple) => {
        if (!(typeParams instanceof PyTuple)) throw typeError('type_params must be a tuple');
        return new PyTypeAlias(name, typeParams, new Lazy(value));
      },
    );
    m.method('__reduce__()', 'Give the name to pickle.', [], (self) => self.name);
    m.field('__name__', (self) => self.name);
    m.property('__value__', (self) => self.value.get());
    m.property('__type_params__', (self) => self.typeParams);
    m.property('__parameters__', (self) => tupleOf(self.typeParams.view().map(unpackVariadic)));
    m.property('__module__', (self) => self.module);
  },
});

function createGeneric(): PyType {
  const delegate = (name: string, doc: string, target: string): Value =>
    new PyClassMethod(
      def(`${name}(*args, **kwargs)`, doc, [asRest, asKeywords], (args, keywords) =>
        callWithKeywords(libraryValue('typing', target), args, keywords),
      ),
    );
  const body = dictOf({
    __module__: 'typing',
    __doc__: 'The base of generic classes.',
    __slots__: emptyTuple,
    __class_getitem__: delegate('__class_getitem__', 'Give the class its type arguments.', '_generic_class_getitem'),
    __init_subclass__: delegate('__init_subclass__', "Collect a subclass's type parameters.", '_generic_init_subclass'),
  });
  const generic = createClass(typeType, 'Generic', [], body);
  generic.setAttribute('__slots__', undefined);
  return generic;
}

/** `Generic` is an ordinary, mutable class, so each interpreter has its own. */
export function genericClass(): PyType {
  return S.interpreter.state(createGeneric);
}

/** The implicit base of a class with type parameters. */
export function subscriptGeneric(typeParams: PyTuple): Value {
  return callTyping('_GenericAlias', genericClass(), tupleOf(typeParams.view().map(unpackVariadic)));
}
