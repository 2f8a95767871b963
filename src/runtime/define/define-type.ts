/** Giving a built-in type its behaviour. */
import {
  builtinType,
  COMPARISONS,
  type Comparison,
  isInstance,
  isSubtype,
  type Layout,
  NativeField,
  NativeProperty,
  None,
  nativeNext,
  objectType,
  type PyDict,
  type PyIterator,
  PyStaticMethod,
  PyType,
  S,
  type SlotFunctions,
  type SlotName,
  setSlot,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../core/index.ts';
import { asKeywords, asRest, asValue, type Converter } from './converters.ts';
import {
  type Converted,
  type NativeBody,
  NativeClassMethod,
  NativeFunction,
  NativeMethod,
  SlotWrapper,
} from './native-function.ts';
import { addSlotWrappers } from './slot-wrappers.ts';

export interface TypeDefinition<Self, Receiver> {
  readonly doc?: string;
  /** An explicit undefined removes an inherited slot: `__hash__: undefined` makes the type unhashable. */
  readonly slots?: { readonly [Name in SlotName]?: SlotFunctions<Self>[Name] | undefined };
  /** Gives methods and properties (not slots) the contents of a receiver that may be a subclass's wrapper. */
  readonly unwrap?: (self: Self) => Receiver;
  /** Runs when the type's attributes are first needed. */
  readonly members?: (members: Members<Receiver>) => void;
}

type Declare<First, Result = Value> = <List extends Converter<unknown>[]>(
  declaration: string,
  doc: string,
  converters: readonly [...List],
  body: (first: First, ...args: Converted<List>) => Result,
) => void;

/** Declares a type's attributes. Declarations leave out `self` and `cls`. */
export class Members<Self> {
  constructor(
    readonly type: PyType,
    readonly namespace: PyDict,
    private readonly unwrap: ((self: Value) => Self) | undefined,
  ) {}

  readonly method: Declare<Self> = (declaration, doc, converters, body) => {
    const name = declaration.slice(0, declaration.indexOf('('));
    const all = [this.receiver(name), ...converters];
    const method = new NativeMethod(declaration, doc, all, body as unknown as NativeBody, true);
    method.takesReceiverAsIs = this.unwrap === undefined;
    this.add(method);
  };

  readonly classMethod: Declare<PyType> = (declaration, doc, converters, body) => {
    const receiver = (cls: Value): Value => {
      if (cls instanceof PyType && isSubtype(cls, this.type)) return cls;
      const [subject, owner] = [`descriptor '${method.name}'`, `'${this.type.displayName}'`];
      if (cls instanceof PyType)
        throw typeError(`${subject} requires a subtype of ${owner} but received '${cls.displayName}'`);
      throw typeError(`${subject} for type ${owner} needs a type, not a '${typeName(cls)}' as arg 2`);
    };
    const method = new NativeClassMethod(
      declaration,
      doc,
      [receiver, ...converters],
      body as unknown as NativeBody,
      true,
    );
    this.add(method);
  };

  /** `__new__`, declared under the name that its errors use: `int(x=0, /, base=10)`. It makes an instance of `cls`. */
  readonly construct: Declare<PyType> = (declaration, doc, converters, body) => {
    const receiver = (cls: Value): Value => (cls === this.type ? cls : checkConstructible(this.type, cls));
    this.add(
      new NativeFunction(declaration, doc, [receiver, ...converters], body as unknown as NativeBody, true),
      '__new__',
    );
    this.native('__new__').partner = '__init__';
  };

  /** `__init__`, declared like `construct`. The body gives None. */
  readonly init: Declare<Self> = (declaration, doc, converters, body) => {
    const all = [this.receiver('__init__'), ...converters];
    this.add(new SlotWrapper(declaration, doc, all, body as unknown as NativeBody, true), '__init__');
  };

  /** A `__new__` that ignores its arguments, for a type that `init` fills. */
  constructEmpty(make: (cls: PyType) => Value): void {
    this.construct('__new__(*args, **kwargs)', 'Make an empty instance.', [asRest, asKeywords], make);
    const maker = this.native('__new__');
    // Whatever the arguments, there is nothing to bind.
    maker.c1 =
      maker.c2 =
      maker.c3 =
      maker.c4 =
        (cls: Value) => make(maker.converters[0](cls, maker.parameters[0]) as PyType);
    maker.call = (args, names) =>
      args.length > (names?.length ?? 0) ? maker.c1(args[0]) : NativeFunction.prototype.call.call(maker, args, names);
  }

  /** After `construct`: a direct way to make an instance of the type itself from one argument, as `map(int, ...)` does. */
  constructFromOne(make: (argument: Value) => Value): void {
    const { type } = this;
    const maker = this.native('__new__');
    maker.c2 = (cls, argument) => (cls === type ? make(argument) : maker.call([cls, argument]));
  }

  /** After `construct`: the same for two arguments. */
  constructFromTwo(make: (first: Value, second: Value) => Value): void {
    const { type } = this;
    const maker = this.native('__new__');
    maker.c3 = (cls, first, second) => (cls === type ? make(first, second) : maker.call([cls, first, second]));
  }

  /** A method that has been declared already. */
  native(name: string): NativeFunction {
    return this.namespace.get(name) as NativeFunction;
  }

  staticMethod(callable: NativeFunction): void {
    callable.owner = this.type;
    this.namespace.set(callable.name, new PyStaticMethod(callable));
  }

  /** A computed attribute. `write` gets undefined for `del`. */
  property(name: string, read: (self: Self) => Value, write?: (self: Self, value: Value | undefined) => void): void {
    this.accessor(NativeProperty, name, read, write);
  }

  /** Like `property`, for what CPython exposes as a member: writing to a read-only one says "readonly attribute". */
  field(name: string, read: (self: Self) => Value, write?: (self: Self, value: Value | undefined) => void): void {
    this.accessor(NativeField, name, read, write);
  }

  /** Every interpreter sees this value, so it must be immutable. */
  constant(name: string, value: Value): void {
    this.namespace.set(name, value);
  }

  /** Allows `type[...]`. */
  generic(): void {
    this.classMethod('__class_getitem__(item, /)', 'Make a generic alias.', [asValue], (cls, item) =>
      S.interpreter.genericAlias(cls, item),
    );
  }

  private add(callable: NativeFunction, name = callable.name): void {
    callable.owner = this.type;
    callable.name = name;
    this.namespace.set(name, callable);
  }

  private accessor(
    Kind: typeof NativeProperty,
    name: string,
    read: (self: Self) => Value,
    write: ((self: Self, value: Value | undefined) => void) | undefined,
  ): void {
    const receiver = this.receiver(name);
    const setter = write && ((self: Value, value: Value | undefined) => write(receiver(self), value));
    this.namespace.set(name, new Kind(this.type, name, (self) => read(receiver(self)), setter));
  }

  private receiver(name: string): (self: Value) => Self {
    const { type, unwrap } = this;
    return (self) => {
      if (typeOf(self) !== type && !isInstance(self, type)) {
        throw typeError(
          `descriptor '${name}' for '${type.displayName}' objects doesn't apply to a '${typeName(self)}' object`,
        );
      }
      return unwrap === undefined ? (self as Self) : unwrap(self);
    };
  }
}

/** Stops `base.__new__(cls)` from making an object that lacks what the methods of `cls` expect. */
function checkConstructible(base: PyType, cls: Value): PyType {
  if (cls instanceof PyType && cls.safeMaker === base) return cls;
  const name = base.displayName;
  if (!(cls instanceof PyType)) throw typeError(`${name}.__new__(X): X is not a type object (${typeName(cls)})`);
  const other = cls.displayName;
  if (!isSubtype(cls, base)) throw typeError(`${name}.__new__(${other}): ${other} is not a subtype of ${name}`);
  let native = cls;
  while (native.isHeap && native.base !== undefined) native = native.base;
  // An inherited `__new__` allocates the layout of `cls`, but that of `object` knows nothing of its fields.
  const isBare = base.base === undefined && native.layout !== base.layout;
  if (isBare || native.lookup('__new__') !== base.lookup('__new__')) {
    throw typeError(`${name}.__new__(${other}) is not safe, use ${native.displayName}.__new__()`);
  }
  cls.safeMaker = base;
  return cls;
}

const ownSlots = new Map<PyType, readonly SlotName[]>();

/** Runs thousands of times at start-up, before V8 can optimise iterators away, so it makes none. */
function spreadSlots(type: PyType, slots: Readonly<Record<string, unknown>>, names: readonly SlotName[]): void {
  if (names.length === 0) return;
  for (let i = 0; i < names.length; i++) setSlot(type.slots, names[i], slots[names[i]]);
  for (let i = 0; i < type.builtinSubclasses.length; i++) {
    const subclass = type.builtinSubclasses[i];
    const own = ownSlots.get(subclass);
    if (subclass.base === type) spreadSlots(subclass, slots, own ? names.filter((name) => !own.includes(name)) : names);
  }
}

/** Call once for each built-in type, at the top level of its file. A type without `construct` can't be instantiated. */
export function defineType<Self extends Value, Receiver = Self>(
  type: PyType,
  definition: TypeDefinition<Self, Receiver>,
): void {
  const slots = definition.slots ?? {};
  const names = Object.keys(slots) as SlotName[];
  type.doc = definition.doc;
  ownSlots.set(type, names);
  spreadSlots(type, slots, names);
  type.populate = (namespace) => {
    addSlotWrappers(type, names, namespace);
    const members = new Members(type, namespace, definition.unwrap as ((self: Value) => Receiver) | undefined);
    definition.members?.(members);
    if (type.base === objectType && !namespace.has('__new__')) {
      members.constructEmpty((cls) => {
        throw typeError(`cannot create '${cls.displayName}' instances`);
      });
    }
    if (!namespace.has('__doc__')) namespace.set('__doc__', definition.doc ?? None);
  };
}

/** Creates and defines the type of a native iterator. */
export function iteratorType<Self extends PyIterator>(
  name: string,
  layout: Layout & { prototype: Self },
  definition: TypeDefinition<Self, Self> & { readonly flags?: number } = {},
): PyType {
  const type = builtinType(name, layout, definition.flags);
  defineType<Self>(type, { ...definition, slots: { ...ITERATOR_SLOTS, ...definition.slots } });
  return type;
}

export const ITERATOR_SLOTS = { __iter__: (self: Value): Value => self, __next__: nativeNext } as const;

/** All six comparison slots from one function. */
export function comparisonSlots<Self>(
  compare: (self: Self, other: Value, comparison: Comparison) => Value,
): Record<Comparison, (self: Self, other: Value) => Value> {
  const entries = COMPARISONS.map((name) => [name, (self: Self, other: Value) => compare(self, other, name)]);
  return Object.fromEntries(entries);
}
