/** The layouts of the descriptors that attribute access and specialised code look inside. */
import { call1, call2, call3, call4, callWithFirst } from './calls.ts';
import type { PyType } from './type.ts';
import { type Arguments, type KeywordNames, None, PyObject, type Value } from './values.ts';

/** A bound method. */
export class PyMethod extends PyObject {
  constructor(
    readonly callable: Value,
    readonly self: Value,
  ) {
    super();
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    return callWithFirst(this.callable, this.self, args, names);
  }
  override c0(): Value {
    return call1(this.callable, this.self);
  }
  override c1(a: Value): Value {
    return call2(this.callable, this.self, a);
  }
  override c2(a: Value, b: Value): Value {
    return call3(this.callable, this.self, a, b);
  }
  override c3(a: Value, b: Value, c: Value): Value {
    return call4(this.callable, this.self, a, b, c);
  }
}

/** A bound method of a built-in type. */
export class BuiltinMethod extends PyMethod {}

/** A bound slot, such as `[].__len__`. */
export class MethodWrapper extends PyMethod {}

export class PyStaticMethod extends PyObject {
  constructor(public callable: Value = None) {
    super();
  }
}

export class PyClassMethod extends PyObject {
  constructor(public callable: Value = None) {
    super();
  }
}

export class PyProperty extends PyObject {
  getter: Value | undefined = undefined;
  setter: Value | undefined = undefined;
  deleter: Value | undefined = undefined;
  doc: Value = None;
  name: Value | undefined = undefined;
  docIsFromGetter = false;
}

/** An entry of `__slots__`. */
export class SlotMember extends PyObject {
  /** The JS property that holds the value. A subclass that repeats the name gets one of its own. */
  readonly key: string;

  constructor(
    readonly owner: PyType,
    readonly name: string,
  ) {
    super();
    const hidden = owner.base?.mro.filter((type) => type.namespace.get(name) instanceof SlotMember).length ?? 0;
    this.key = `_${hidden}${name}`;
  }
}

/** An attribute of a built-in type that native code computes. */
export class NativeProperty extends PyObject {
  constructor(
    readonly owner: PyType,
    readonly name: string,
    readonly read: (self: Value) => Value,
    /** Gets undefined for `del`. */
    readonly write: ((self: Value, value: Value | undefined) => void) | undefined,
  ) {
    super();
  }
}

/** What CPython calls a member rather than a getset: the same, with other error messages. */
export class NativeField extends NativeProperty {}

export class PySuper extends PyObject {
  constructor(
    public start: PyType | undefined = undefined,
    public self: Value | undefined = undefined,
    /** The type whose MRO is searched. */
    public selfType: PyType | undefined = undefined,
  ) {
    super();
  }
}

/** A field of a named tuple. */
export class TupleGetter extends PyObject {
  constructor(
    readonly index: number,
    public doc: Value,
  ) {
    super();
  }
}
