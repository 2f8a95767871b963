/** A function read from its class, which insists on an instance as its first argument. */
import {
  type Arguments,
  call2,
  defineType,
  getAttr,
  hashOf,
  isInstance,
  isInstanceOf,
  type KeywordNames,
  methodType,
  None,
  PyFunction,
  PyMethod,
  PyObject,
  PyType,
  textValue,
  tryGetAttr,
  typeError,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { readAttribute } from '../attributes/overlay.ts';
import { privateType } from './private.ts';

export class UnboundMethod extends PyObject {
  constructor(
    readonly callable: PyFunction,
    readonly owner: PyType,
  ) {
    super();
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    const self = args.length > (names?.length ?? 0) ? args[0] : undefined;
    if (self !== undefined && isInstanceOf(self, this.owner)) return this.callable.call(args, names);
    const got = self === undefined ? 'nothing' : `${typeOf(self).name} instance`;
    throw typeError(
      `unbound method ${functionName(this.callable)}() must be called with ${this.owner.name} instance as first argument (got ${got} instead)`,
    );
  }
}

export const functionName = (callable: Value): string => textValue(tryGetAttr(callable, '__name__')) ?? '?';

/** `MethodType(function, instance, cls)`. */
export function makeMethod([callable, self, cls]: Arguments): Value {
  return self === None && callable instanceof PyFunction && cls instanceof PyType
    ? new UnboundMethod(callable, cls)
    : call2(methodType, callable, self);
}

export const unboundMethodType: PyType = privateType('instancemethod', UnboundMethod);

defineType<UnboundMethod>(unboundMethodType, {
  slots: {
    __repr__: (self) => `<unbound method ${self.owner.name}.${functionName(self.callable)}>`,
    __call__: (self, args, names) => self.call(args, names),
    __eq__: (self, other) => other instanceof UnboundMethod && other.callable === self.callable,
    __hash__: (self) => hashOf(self.callable),
    __getattr__: (self, name) => readAttribute(self.callable, name),
    __get__: (self, instance) =>
      instance !== undefined && isInstance(instance, self.owner) ? new PyMethod(self.callable, instance) : self,
  },
  members(m) {
    for (const name of ['im_func', '__func__']) m.field(name, (self) => self.callable);
    for (const name of ['im_self', '__self__']) m.field(name, () => None);
    m.field('im_class', (self) => self.owner);
    m.property('__doc__', (self) => getAttr(self.callable, '__doc__'));
  },
});
