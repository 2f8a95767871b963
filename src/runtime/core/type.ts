/**
 * Type objects. Built-in types are immutable and shared by all interpreters; classes belong to one.
 *
 * Each type has a JS constructor, `Instance`, whose prototype holds `type` and `tag`. The tag changes whenever a change
 * to the class could alter what an attribute means, so specialised code can rely on a single comparison.
 */
import { boolType, intType, objectType, strType, typeType } from './builtin-types.ts';
import { type Construction, construct, constructionOf, finishInstance } from './construct.ts';
import { type Assumable, invalidateDependents } from './dependents.ts';
import { PyDict } from './dict.ts';
import { typeError } from './errors.ts';
import { withFinalizer } from './finalizers.ts';
import { isSlotMethod, updateSlot } from './slot-dispatch.ts';
import { copySlots, SLOT_NAMES, type Slots } from './slots.ts';
import { S } from './state.ts';
import { makeStr, textValue } from './text.ts';
import { type Arguments, type KeywordNames, PyObject, type Value } from './values.ts';
import { WeakList } from './weak.ts';

export type Layout = abstract new (...args: never[]) => PyObject;

/** What a name means on a type. The record stays valid for as long as the type's version does. */
export interface AttributeInfo {
  /** The first match along the MRO. */
  value: Value | undefined;
  /** The JS property in which instances hold an attribute of this name. */
  readonly key: string;
}

export const enum TypeFlag {
  /** Made by Python code. */
  Heap = 1,
  Subclassable = 2,
  /** Instances have a `__dict__`. */
  HasDict = 4,
  WeakReferable = 8,
  /** Instances match sequence patterns. */
  Sequence = 16,
  /** Instances match mapping patterns. */
  Mapping = 32,
  /** `case cls(x)` binds the subject itself. */
  MatchesSelf = 64,
  Abstract = 128,
  /** Instances, found on a class, take the receiver as their first argument: no bound method is needed. */
  MethodLike = 256,
  Inherited = HasDict | WeakReferable | Sequence | Mapping | MatchesSelf,
}

const MAX_CACHED_NAMES = 2048;
const MAX_CACHED_NAME_LENGTH = 64;
let lastVersion = 0;

export class PyType extends PyObject {
  qualname: string;
  /** For a built-in type. A class keeps `__module__` in its namespace. */
  module = 'builtins';
  /** For a built-in type, whose `__doc__` entry may be a descriptor for its instances. */
  doc: string | undefined = undefined;
  bases: readonly PyType[];
  mro: readonly PyType[];
  readonly slots: Slots;
  version = ++lastVersion;
  /** True for the built-in types that compare unequal to every string, and so can't be a string key in disguise. */
  neverEqualsText = false;
  construction: Construction | undefined = undefined;
  /** A base whose `__new__` is known to be safe for this type as it is now. */
  safeMaker: PyType | undefined = undefined;
  /** For each key that instances have stored, whether it is a float field. See `fields.ts`. */
  fields: Map<string, boolean> | undefined = undefined;
  hasFloatFields = false;
  /** Whether an instance has ever changed its class, or moved its attributes into a dict. */
  isRestless = false;
  dependents: Assumable['dependents'] = undefined;
  /** How often a change to the class has thrown specialised code away. */
  disruptions = 0;
  /** Fills a built-in type's namespace when it is first needed. */
  populate: ((namespace: PyDict) => void) | undefined = undefined;
  private ownNamespace: PyDict | undefined = undefined;
  private instanceClass: (new () => PyObject) | undefined = undefined;
  private readonly attributes = new Map<string, AttributeInfo>();
  /** Those of its own entries that it, or a subclass, has looked up. */
  private records: Map<string, AttributeInfo> | undefined = undefined;
  /** False for a class until its first `setHierarchy`. */
  isRegistered = false;
  /** Whether the instances have a `__del__` written in Python. */
  isFinalized = false;
  private heapSubclasses: WeakList<PyType> | undefined = undefined;
  /** The built-in types derived directly from this one. */
  readonly builtinSubclasses: PyType[] = [];

  /** `base` is the base whose layout the instances extend. A class then needs `setHierarchy`. */
  constructor(
    public name: string,
    public base: PyType | undefined,
    readonly layout: Layout,
    public flags: number,
    namespace?: PyDict,
  ) {
    super();
    this.qualname = name;
    this.bases = base === undefined ? [] : [base];
    this.mro = base === undefined ? [this] : ([this] as PyType[]).concat(base.mro);
    this.slots = copySlots(base?.slots);
    this.ownNamespace = namespace;
  }

  /** The name that error messages use: `collections.deque`, but a class's bare name. */
  get displayName(): string {
    return this.module === 'builtins' ? this.name : `${this.module}.${this.name}`;
  }

  get isHeap(): boolean {
    return (this.flags & TypeFlag.Heap) !== 0;
  }

  /** Change it only through `setAttribute`. A built-in type's must never be handed to Python code. */
  get namespace(): PyDict {
    if (this.ownNamespace === undefined) {
      this.ownNamespace = new PyDict();
      try {
        this.populate?.(this.ownNamespace);
      } catch (fault) {
        // The stack ran out, or a browser couldn't fetch the members. The next use starts afresh.
        this.ownNamespace = undefined;
        throw fault;
      }
    }
    return this.ownNamespace;
  }

  /** Takes the arguments of the layout's constructor. See `allocate`. */
  get Instance(): new () => PyObject {
    return this.instanceClass ?? this.deriveInstanceClass();
  }

  private deriveInstanceClass(): new () => PyObject {
    this.adopt(deriveClass(this.layout));
    this.noticeFinalizer();
    return this.Instance;
  }

  /** From now on, new instances are finalized if Python code has given the class a `__del__`. */
  private noticeFinalizer(): void {
    if (this.instanceClass === undefined || this.isFinalized || !this.isHeap) return;
    this.isFinalized = this.layout !== PyType && this.mro.some((type) => type.isHeap && type.namespace.has('__del__'));
    if (!this.isFinalized) return;
    // The earlier instances' tag would no longer follow the version, so it matches none.
    this.instanceClass.prototype.tag = 0;
    this.adopt(withFinalizer(this.instanceClass));
  }

  /** Makes the instances of a JS class instances of this type. */
  adopt(instanceClass: Layout): new () => PyObject {
    Object.assign(instanceClass.prototype, { type: this, tag: this.version });
    this.instanceClass = instanceClass as new () => PyObject;
    return this.instanceClass;
  }

  attribute(name: string): AttributeInfo {
    return this.attributes.get(name) ?? this.resolve(name);
  }

  lookup(name: string): Value | undefined {
    return this.attribute(name).value;
  }

  private resolve(name: string): AttributeInfo {
    if (this.attributes.size >= MAX_CACHED_NAMES) {
      for (const [cached, info] of this.attributes) if (info.value === undefined) this.attributes.delete(cached);
    }
    const info = this.search(name);
    this.attributes.set(name, info);
    return info;
  }

  /** An inherited entry shares its holder's record, so that one store changes it for all subclasses. */
  private search(name: string): AttributeInfo {
    const key = makeStr(name);
    const { mro } = this;
    for (let i = 0; i < mro.length; i++) {
      const value = mro[i].namespace.get(key);
      if (value !== undefined) return mro[i].ownRecord(name, value);
    }
    return { value: undefined, key: propertyKeyOf(name) };
  }

  private ownRecord(name: string, value: Value): AttributeInfo {
    this.records ??= new Map();
    let info = this.records.get(name);
    if (info?.value !== value) {
      info = { value, key: propertyKeyOf(name) };
      this.records.set(name, info);
    }
    return info;
  }

  /** Sets or, with undefined, deletes an entry of the namespace. */
  setAttribute(name: string, value: Value | undefined): void {
    const key = makeStr(name);
    const old = this.namespace.get(key);
    if (value === undefined) this.namespace.delete(key);
    else this.namespace.set(key, value);
    // A class-level counter must not throw specialised code away at each step.
    if (isPlainData(old) && isPlainData(value) && !name.startsWith('__')) {
      const info = this.records?.get(name);
      if (info !== undefined) info.value = value;
      return;
    }
    this.records?.delete(name);
    for (const type of this.family()) {
      type.invalidate();
      if (isSlotMethod(name)) updateSlot(type, name);
      else if (name === '__del__') type.noticeFinalizer();
    }
  }

  /** Gives a class its bases and MRO, and derives its slots. Subclasses need the same call when these change. */
  setHierarchy(bases: readonly PyType[], mro: readonly PyType[]): void {
    if (bases !== this.bases) {
      if (this.isRegistered) for (const old of this.bases) old.subclassList().remove(this);
      for (const base of bases) base.subclassList().add(this);
    }
    // A new class starts with its base's slots, which are right for every name that only the base's MRO defines.
    const added = this.isRegistered || this.base === undefined ? undefined : addedTo(this.base.mro, mro);
    this.isRegistered = true;
    this.bases = bases;
    this.mro = mro;
    this.invalidate();
    const names = added?.flatMap((type) => type.namespace.keyArray().map(textValue)) ?? SLOT_NAMES;
    for (const name of names) if (name !== undefined && isSlotMethod(name)) updateSlot(this, name);
  }

  /** Ends every assumption made about this type. */
  invalidate(): void {
    this.version = ++lastVersion;
    if (this.instanceClass !== undefined) this.instanceClass.prototype.tag = this.version;
    this.attributes.clear();
    this.construction = this.safeMaker = undefined;
    if (invalidateDependents(this)) this.disruptions++;
  }

  noteRestless(): void {
    if (this.isRestless) return;
    this.isRestless = true;
    invalidateDependents(this);
  }

  /** The direct subclasses that the current interpreter can see. */
  subclasses(): PyType[] {
    return [...this.builtinSubclasses, ...this.subclassList().alive()];
  }

  /** This type and all that derive from it. */
  family(): Set<PyType> {
    const family = new Set<PyType>([this]);
    for (const type of family) for (const subclass of type.subclasses()) family.add(subclass);
    return family;
  }

  private subclassList(): WeakList<PyType> {
    if (this.isHeap) {
      this.heapSubclasses ??= new WeakList();
      return this.heapSubclasses;
    }
    const lists = S.interpreter.subclassesOfBuiltins;
    if (!lists.has(this)) lists.set(this, new WeakList());
    return lists.get(this) as WeakList<PyType>;
  }

  callInstance(instance: Value, args: Arguments, names: KeywordNames): Value {
    const call = this.slots.__call__;
    if (call === undefined) throw typeError(`'${this.displayName}' object is not callable`);
    return call(instance, args, names);
  }

  /** How to make an instance directly; undefined when the metaclass has its own `__call__`. */
  private get shortcut(): Construction | undefined {
    if (this.type !== typeType && this.type.slots.__call__ !== typeType.slots.__call__) return undefined;
    const construction = this.construction ?? constructionOf(this);
    return construction.isDirect ? construction : undefined;
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    return this.type === typeType ? construct(this, args, names) : this.type.callInstance(this, args, names);
  }
  override c0(): Value {
    const plan = this.shortcut;
    if (plan === undefined) return this.call([]);
    const self = plan.make === undefined ? new this.Instance() : plan.make.c1(this);
    return plan.init === undefined ? self : finishInstance(self, plan.init.c1(self));
  }
  override c1(a: Value): Value {
    const plan = this.shortcut;
    if (plan === undefined) return this === typeType ? typeOf(a) : this.call([a]);
    const self = plan.make === undefined ? new this.Instance() : plan.make.c2(this, a);
    return plan.init === undefined ? self : finishInstance(self, plan.init.c2(self, a));
  }
  override c2(a: Value, b: Value): Value {
    const plan = this.shortcut;
    if (plan === undefined) return this.call([a, b]);
    const self = plan.make === undefined ? new this.Instance() : plan.make.c3(this, a, b);
    return plan.init === undefined ? self : finishInstance(self, plan.init.c3(self, a, b));
  }
  override c3(a: Value, b: Value, c: Value): Value {
    const plan = this.shortcut;
    if (plan === undefined) return this.call([a, b, c]);
    const self = plan.make === undefined ? new this.Instance() : plan.make.c4(this, a, b, c);
    return plan.init === undefined ? self : finishInstance(self, plan.init.c4(self, a, b, c));
  }
}

const propertyKeys = new Map<string, string>();

/** The engine's own copy of `$name`, with which it finds a property fastest. */
function propertyKeyOf(name: string): string {
  let key = propertyKeys.get(name);
  if (key !== undefined) return key;
  const holder: Record<string, boolean> = Object.create(null);
  holder[`$${name}`] = true;
  key = Object.keys(holder)[0];
  if (propertyKeys.size >= MAX_CACHED_NAMES) propertyKeys.clear();
  if (name.length <= MAX_CACHED_NAME_LENGTH) propertyKeys.set(name, key);
  return key;
}

function deriveClass(layout: Layout): Layout {
  if (layout === PyDict) return class extends PyDict.Derived {};
  if (layout !== PyObject) return class extends (layout as new () => PyObject) {};
  // Without a `super` call to make, the engine allocates these inline.
  function Instance(): void {}
  Instance.prototype = Object.create(PyObject.prototype);
  return Instance as unknown as Layout;
}

/** The classes that `mro` has beyond `inherited`. Undefined unless it keeps all of those in order and adds no built-in. */
function addedTo(inherited: readonly PyType[], mro: readonly PyType[]): PyType[] | undefined {
  let kept = 0;
  const added: PyType[] = [];
  for (let i = 0; i < mro.length; i++) {
    if (mro[i] === inherited[kept]) kept++;
    else if (mro[i].isHeap) added.push(mro[i]);
    else return undefined;
  }
  return kept === inherited.length ? added : undefined;
}

/** A value that is not a descriptor and can never become one. */
export function isPlainData(value: Value | undefined): boolean {
  if (typeof value !== 'object') return value !== undefined;
  return !value.type.isHeap && value.type.slots.__get__ === undefined && value.type.slots.__set__ === undefined;
}

/** An instance of `type`, whose layout is `_layout` or extends it with the same constructor. */
export function allocate<Args extends unknown[], Result>(
  type: PyType,
  _layout: new (...args: Args) => Result,
  ...args: Args
): Result {
  return new (type.Instance as unknown as new (...args: Args) => Result)(...args);
}

export function typeOf(value: Value): PyType {
  if (typeof value === 'object') return value.type;
  if (typeof value === 'string') return strType;
  return typeof value === 'boolean' ? boolType : intType;
}

export function typeName(value: Value): string {
  return typeOf(value).displayName;
}

/** By the MRO alone. Python's `issubclass` also asks the metaclass. */
export function isSubtype(type: PyType, ancestor: PyType): boolean {
  if (type === ancestor || ancestor === objectType) return true;
  const mro = type.mro;
  for (let i = 0; i < mro.length; i++) if (mro[i] === ancestor) return true;
  return false;
}

export function isInstance(value: Value, type: PyType): boolean {
  return isSubtype(typeOf(value), type);
}
