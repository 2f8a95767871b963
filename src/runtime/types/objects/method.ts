/** Bound methods, and the functions and methods of built-in types. */
import {
  type Arguments,
  asValue,
  BuiltinMethod,
  builtinFunctionType,
  classMethodDescriptorType,
  defineType,
  equals,
  genericGetAttr,
  getAttr,
  hashIdentity,
  hashInt,
  hashOf,
  isCallable,
  type KeywordNames,
  type Members,
  MethodWrapper,
  makeStr,
  methodDescriptorType,
  methodType,
  methodWrapperType,
  NativeClassMethod,
  type NativeFunction,
  None,
  PyMethod,
  type PyObject,
  PyType,
  reprText,
  S,
  type SlotFunctions,
  slotWrapperType,
  textValue,
  tryGetAttr,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { anyAddressText, builtinValue, checkReceiver, equalitySlots, identityHash } from './shared.ts';

const callSelf = (self: PyObject, args: Arguments, names: KeywordNames): Value => self.call(args, names);

function reduceToAttribute(owner: Value, name: Value): Value {
  return tuple(builtinValue('getattr'), tuple(owner, name));
}

function boundHash(self: PyMethod): number {
  return hashInt(identityHash(self.self) ^ hashOf(self.callable));
}

const boundSlots = {
  __call__: callSelf,
  __hash__: boundHash,
  ...equalitySlots<PyMethod>((self, other) =>
    other instanceof PyMethod && other.type === self.type
      ? equals(self.callable, other.callable) && self.self === other.self
      : undefined,
  ),
};

defineType<PyMethod>(methodType, {
  doc: 'A function bound to an object.',
  slots: {
    ...boundSlots,
    __repr__(self) {
      const name = textValue(tryGetAttr(self.callable, '__qualname__') ?? tryGetAttr(self.callable, '__name__'));
      return makeStr(`<bound method ${name ?? '?'} of ${reprText(self.self)}>`);
    },
    __getattribute__: (self, name) => genericGetAttr(self, name) ?? getAttr(self.callable, name),
    __get__: (self) => self,
  },
  members(m) {
    m.construct('method(function, instance, /)', 'Bind a function.', [asValue, asValue], (_, callable, instance) => {
      if (!isCallable(callable)) throw typeError('first argument must be callable');
      if (instance === None) throw typeError('instance must not be None');
      return new PyMethod(callable, instance);
    });
    m.method('__reduce__()', 'Describe the method to pickle.', [], (self) =>
      reduceToAttribute(self.self, getAttr(self.callable, '__name__')),
    );
    m.field('__func__', (self) => self.callable);
    m.field('__self__', (self) => self.self);
    m.property('__doc__', (self) => getAttr(self.callable, '__doc__'));
  },
});

type Native = NativeFunction | PyMethod;

const nativeOf = (self: Native): NativeFunction =>
  self instanceof PyMethod ? (self.callable as NativeFunction) : self;

/** `__self__`: the bound object, the type of a `__new__`, or the module of a function. */
function receiverOf(self: Native): Value {
  if (self instanceof PyMethod) return self.self;
  if (self.owner !== undefined) return self.hasReceiver ? self.owner : None;
  return S.interpreter.modules.get(self.module ?? 'builtins') ?? None;
}

function qualnameOf(self: Native): Value {
  if (!(self instanceof BuiltinMethod)) return nativeOf(self).qualname;
  const owner = self.self instanceof PyType ? self.self : typeOf(self.self);
  return makeStr(`${owner.qualname}.${nativeOf(self).name}`);
}

function textSignatureOf(self: Native): Value {
  const native = nativeOf(self);
  const receiver = native instanceof NativeClassMethod || native.name === '__new__' ? '$type' : '$self';
  if (native.name === '__new__') return '($type, *args, **kwargs)';
  const text = native.name === '__init__' ? '*args, **kwargs' : native.parameterText;
  if (!native.hasReceiver) return native.owner === undefined ? `(${withReceiver('$module', text)})` : `(${text})`;
  return `(${withReceiver(receiver, text)})`;
}

function withReceiver(receiver: string, parameters: string): string {
  if (parameters.split(', ').includes('/')) return `${receiver}, ${parameters}`;
  return parameters === '' ? `${receiver}, /` : `${receiver}, /, ${parameters}`;
}

function declareDescription<Self extends Native>(m: Members<Self>): void {
  m.property('__name__', (self) => nativeOf(self).name);
  m.property('__qualname__', qualnameOf);
  m.property('__doc__', (self) => nativeOf(self).doc || `Implement ${nativeOf(self).name}.`);
  m.property('__text_signature__', textSignatureOf);
}

function describeReceiver(receiver: Value): string {
  return `${typeName(receiver)} object at ${anyAddressText(receiver)}`;
}

defineType<Native>(builtinFunctionType, {
  slots: {
    __call__: callSelf,
    __repr__(self) {
      const { name, owner } = nativeOf(self);
      const receiver = self instanceof PyMethod ? self.self : owner;
      return makeStr(
        receiver === undefined
          ? `<built-in function ${name}>`
          : `<built-in method ${name} of ${describeReceiver(receiver)}>`,
      );
    },
    __hash__: (self) => (self instanceof PyMethod ? boundHash(self) : hashIdentity(self)),
    ...equalitySlots<Native>((self, other) => {
      if (typeOf(other) !== builtinFunctionType) return undefined;
      return (
        self === other ||
        (self instanceof PyMethod &&
          other instanceof PyMethod &&
          self.callable === other.callable &&
          self.self === other.self)
      );
    }),
  },
  members(m) {
    declareDescription(m);
    m.property('__self__', receiverOf);
    m.field('__module__', (self) => (nativeOf(self).owner === undefined ? (nativeOf(self).module ?? None) : None));
    m.method('__reduce__()', 'Describe the function to pickle.', [], (self) => {
      const { name, owner } = nativeOf(self);
      return owner === undefined ? name : reduceToAttribute(self instanceof PyMethod ? self.self : owner, name);
    });
  },
});

defineType<MethodWrapper>(methodWrapperType, {
  slots: {
    ...boundSlots,
    __repr__: (self) => makeStr(`<method-wrapper '${nativeOf(self).name}' of ${describeReceiver(self.self)}>`),
  },
  members(m) {
    declareDescription(m);
    m.field('__self__', (self) => self.self);
    m.property('__objclass__', (self) => nativeOf(self).owner ?? None);
    m.method('__reduce__()', 'Describe the method to pickle.', [], (self) =>
      reduceToAttribute(self.self, nativeOf(self).name),
    );
  },
});

/** What all descriptors of built-in types and of `__slots__` have. */
export function declareOwnership<Self extends PyObject & { readonly owner?: PyType; readonly name: string }>(
  m: Members<Self>,
): void {
  m.field('__objclass__', (self) => self.owner ?? None);
  if (m.type === classMethodDescriptorType) return;
  m.method('__reduce__()', 'Describe the descriptor to pickle.', [], (self) =>
    reduceToAttribute(self.owner ?? None, makeStr(self.name)),
  );
}

function defineDescriptor(type: PyType, kind: string, get: SlotFunctions<NativeFunction>['__get__']): void {
  defineType<NativeFunction>(type, {
    slots: {
      __call__: callSelf,
      __repr__: (self) => `<${kind} '${self.name}' of '${self.owner?.displayName}' objects>`,
      __get__: get,
    },
    members(m) {
      declareDescription(m);
      declareOwnership(m);
    },
  });
}

defineDescriptor(methodDescriptorType, 'method', (self, instance) =>
  instance === undefined ? self : new BuiltinMethod(self, checkReceiver(self.owner as PyType, self.name, instance)),
);

defineDescriptor(slotWrapperType, 'slot wrapper', (self, instance) =>
  instance === undefined ? self : new MethodWrapper(self, checkReceiver(self.owner as PyType, self.name, instance)),
);

defineDescriptor(classMethodDescriptorType, 'method', (self, instance, owner) => {
  const home = self.owner as PyType;
  const cls = owner ?? (instance === undefined ? undefined : typeOf(instance));
  if (cls === undefined)
    throw typeError(`descriptor '${self.name}' for type '${home.displayName}' needs either an object or a type`);
  return new BuiltinMethod(self, self.converters[0](cls, self.parameters[0]) as PyType);
});
