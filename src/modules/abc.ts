/** `_abc`: registration and cached subclass checks for abstract base classes. */
import {
  asValue,
  attributeName,
  builtinType,
  callMethod,
  def,
  defineModule,
  defineType,
  Exc,
  emptyTuple,
  error,
  forEach,
  frozenSetOf,
  getAttr,
  isAbstract,
  isSubclassOf,
  isSubtype,
  mayDisguise,
  type NativeModule,
  None,
  NotImplemented,
  PyList,
  PyObject,
  PyType,
  runtimeError,
  setAttr,
  setOf,
  TypeFlag,
  toArray,
  truthy,
  tryGetAttr,
  tuple,
  tupleOf,
  typeError,
  typeOf,
  type Value,
  weakly,
} from '../runtime/index.ts';
import { makeWeakReference } from './weakref/reference.ts';

const COLLECTION_FLAGS = TypeFlag.Sequence | TypeFlag.Mapping;
/** How `__abc_tpflags__` spells the two. */
const SEQUENCE_BIT = 1 << 5;
const MAPPING_BIT = 1 << 6;

/** A set of classes that keeps none of them alive. */
class ClassSet {
  private readonly members = new WeakSet<PyObject>();
  private references: WeakRef<PyObject>[] = [];

  has(cls: Value): boolean {
    return this.members.has(cls as PyObject);
  }

  add(cls: PyObject): void {
    if (this.members.has(cls)) return;
    this.members.add(cls);
    this.references.push(weakly(cls));
  }

  toArray(): PyObject[] {
    this.references = this.references.filter((reference) => reference.deref() !== undefined);
    return this.references.flatMap((reference) => reference.deref() ?? []);
  }
}

class AbcData extends PyObject {
  registry = new ClassSet();
  accepted = new ClassSet();
  rejected = new ClassSet();

  /** `rejected` holds only until the next registration, with any class. */
  constructor(public rejectedAt: number) {
    super();
  }
}

defineType<AbcData>(builtinType('_abc._abc_data', AbcData), { doc: 'The registry and caches of an abstract class.' });

function dataOf(cls: Value): AbcData {
  const own = cls instanceof PyType ? cls.lookup('_abc_impl') : undefined;
  const data = own instanceof AbcData ? own : getAttr(cls, '_abc_impl');
  if (data instanceof AbcData) return data;
  throw typeError('_abc_impl is set to a wrong type');
}

function abstractNames(cls: Value): Value {
  const names: Value[] = [];
  for (const item of toArray(callMethod(getAttr(cls, '__dict__'), 'items'))) {
    const [name, value, extra] = toArray(item);
    if (value === undefined || extra !== undefined) throw typeError('items() returned item which size is not 2');
    if (isAbstract(value)) names.push(name);
  }
  forEach(getAttr(cls, '__bases__'), (base) => {
    forEach(
      tryGetAttr(base, '__abstractmethods__') ?? emptyTuple,
      (name) => isAbstract(tryGetAttr(cls, attributeName(name))) && names.push(name),
    );
  });
  return frozenSetOf(tupleOf(names));
}

function markCollection(type: PyType, flag: number): void {
  if (!type.isHeap || (type.flags & COLLECTION_FLAGS) === flag) return;
  type.flags = (type.flags & ~COLLECTION_FLAGS) | flag;
  for (const subclass of type.subclasses()) markCollection(subclass, flag);
}

function applyDeclaredFlags(cls: PyType): void {
  const bits = cls.isHeap ? cls.namespace.get('__abc_tpflags__') : undefined;
  if (bits === undefined) return;
  cls.setAttribute('__abc_tpflags__', undefined);
  if (typeof bits !== 'number') return;
  if (bits & SEQUENCE_BIT && bits & MAPPING_BIT)
    throw typeError('__abc_tpflags__ cannot be both Py_TPFLAGS_SEQUENCE and Py_TPFLAGS_MAPPING');
  if (bits & (SEQUENCE_BIT | MAPPING_BIT))
    markCollection(cls, bits & SEQUENCE_BIT ? TypeFlag.Sequence : TypeFlag.Mapping);
}

function decideSubclass(cls: Value, data: AbcData, subclass: PyType): boolean {
  const verdict = callMethod(cls, '__subclasshook__', subclass);
  if (typeof verdict === 'boolean') return verdict;
  if (verdict !== NotImplemented)
    throw error(Exc.AssertionError, '__subclasshook__ must return either False, True, or NotImplemented');
  if (cls instanceof PyType && isSubtype(subclass, cls)) return true;
  if (data.registry.has(subclass) || data.registry.toArray().some((registered) => isSubclassOf(subclass, registered)))
    return true;
  const children = callMethod(cls, '__subclasses__');
  if (!(children instanceof PyList)) throw typeError('__subclasses__() must return a list');
  return children.view().some((child) => isSubclassOf(subclass, child));
}

export const abc: NativeModule = defineModule('_abc', 'The native part of abc.', (module) => {
  let registrations = 0;

  function initialize(cls: Value): Value {
    setAttr(cls, '__abstractmethods__', abstractNames(cls));
    setAttr(cls, '_abc_impl', new AbcData(registrations));
    if (cls instanceof PyType) applyDeclaredFlags(cls);
    return None;
  }

  function register(cls: Value, subclass: Value): Value {
    if (!(subclass instanceof PyType)) throw typeError('Can only register classes');
    if (isSubclassOf(subclass, cls)) return subclass;
    if (isSubclassOf(cls, subclass)) throw runtimeError('Refusing to create an inheritance cycle');
    dataOf(cls).registry.add(subclass);
    registrations++;
    if (cls instanceof PyType && cls.flags & COLLECTION_FLAGS) markCollection(subclass, cls.flags & COLLECTION_FLAGS);
    return subclass;
  }

  function checkInstance(cls: Value, instance: Value): Value {
    const data = dataOf(cls);
    const actual = typeOf(instance);
    const claimed = mayDisguise(actual) ? getAttr(instance, '__class__') : actual;
    if (data.accepted.has(claimed)) return true;
    if (claimed === actual && data.rejectedAt === registrations && data.rejected.has(actual)) return false;
    const verdict = callMethod(cls, '__subclasscheck__', claimed);
    return claimed === actual || truthy(verdict) ? verdict : callMethod(cls, '__subclasscheck__', actual);
  }

  function checkSubclass(cls: Value, subclass: Value): boolean {
    if (!(subclass instanceof PyType)) throw typeError('issubclass() arg 1 must be a class');
    const data = dataOf(cls);
    if (data.accepted.has(subclass)) return true;
    if (data.rejectedAt < registrations) {
      data.rejected = new ClassSet();
      data.rejectedAt = registrations;
    }
    if (data.rejected.has(subclass)) return false;
    const verdict = decideSubclass(cls, data, subclass);
    (verdict ? data.accepted : data.rejected).add(subclass);
    return verdict;
  }

  module.functions(
    def('get_cache_token()', 'Give a value that changes with each registration.', [], () => registrations),
    def('_abc_init(self, /)', 'Set up an abstract class.', [asValue], initialize),
    def('_abc_register(self, subclass, /)', 'Register a virtual subclass.', [asValue, asValue], register),
    def('_abc_instancecheck(self, instance, /)', 'Test for an instance.', [asValue, asValue], checkInstance),
    def('_abc_subclasscheck(self, subclass, /)', 'Test for a subclass.', [asValue, asValue], checkSubclass),
    def('_get_dump(self, /)', 'Give the registry and the caches.', [asValue], (cls) => {
      const { registry, accepted, rejected, rejectedAt } = dataOf(cls);
      const sets = [registry, accepted, rejected].map((set) =>
        setOf(tupleOf(set.toArray().map((member) => makeWeakReference(member)))),
      );
      return tuple(...sets, rejectedAt);
    }),
    def('_reset_registry(self, /)', 'Forget the virtual subclasses.', [asValue], (cls) => {
      dataOf(cls).registry = new ClassSet();
      return None;
    }),
    def('_reset_caches(self, /)', 'Forget the cached checks.', [asValue], (cls) => {
      Object.assign(dataOf(cls), { accepted: new ClassSet(), rejected: new ClassSet() });
      return None;
    }),
  );
});
