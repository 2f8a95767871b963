/** Which instances can be copied without running Python code. */
import {
  configuration,
  genericGetAttr,
  genericSetAttr,
  objectType,
  type PyDict,
  PyFunction,
  PyObject,
  type PyType,
  readField,
  SlotMember,
  TypeFlag,
  typeType,
  type Value,
  writeField,
} from '../../runtime/index.ts';

export const enum Copying {
  /** The class has a say in how its instances are copied. */
  ByLibrary,
  /** A copy is a new instance with the same attributes. */
  ByAttributes,
  /** An instance is its own copy, as a member of an enumeration is. */
  ByIdentity,
}

/** A plain class has these from `object`, or not at all. */
const HOOKS = `__copy__ __deepcopy__ __reduce_ex__ __reduce__ __getstate__ __setstate__ __getnewargs__ __getnewargs_ex__
  __new__ __class__ __del__ __getattr__`.split(/\s+/);

function isEnumMethod(method: Value | undefined): boolean {
  return method instanceof PyFunction && method.code.filename === `${configuration().library?.root}/enum.py`;
}

function classify(cls: PyType): Copying {
  const meta = cls.type;
  const isOrdinary = meta.slots.__hash__ === typeType.slots.__hash__ && meta.slots.__eq__ === typeType.slots.__eq__;
  if (!isOrdinary || cls.slots.__getattribute__ !== genericGetAttr) return Copying.ByLibrary;
  if (isEnumMethod(cls.lookup('__deepcopy__')) && isEnumMethod(cls.lookup('__copy__'))) return Copying.ByIdentity;
  const isPlain =
    cls.layout === PyObject &&
    (cls.flags & TypeFlag.Abstract) === 0 &&
    (meta.lookup('__copy__') ?? meta.lookup('__getattr__')) === undefined &&
    HOOKS.every((name) => cls.lookup(name) === objectType.lookup(name));
  return isPlain ? Copying.ByAttributes : Copying.ByLibrary;
}

export class ClassRules {
  private readonly known = new WeakMap<PyType, { version: number; copying: Copying }>();

  /** `tables` are those in which a program may register how to copy a class. */
  constructor(private readonly tables: readonly PyDict[]) {}

  /** For a class that Python code made. */
  copyingOf(cls: PyType): Copying {
    let known = this.known.get(cls);
    if (known?.version !== cls.version) {
      known = { version: cls.version, copying: classify(cls) };
      this.known.set(cls, known);
    }
    return known.copying === Copying.ByLibrary || this.tables.some((table) => table.has(cls))
      ? Copying.ByLibrary
      : known.copying;
  }
}

/** Whether a JS property holds one of the `__slots__`, which `setattr` would store straight back into it. */
function isPlainSlot(cls: PyType, key: string): boolean {
  const member = cls.lookup(key.slice(2));
  return member instanceof SlotMember && member.key === key && cls.slots.__setattr__ === genericSetAttr;
}

/**
 * Gives `copy` the attributes of `source`, each by way of `convert`. It fails if that does, or if an attribute could be
 * a hook. Unlike the library's way, it asks neither object for its `__dict__`, which would slow that object for good.
 */
export function copyState(source: PyObject, copy: PyObject, convert: (value: Value) => Value | undefined): boolean {
  const { dict, type } = source;
  const assign = (key: string, value: Value): boolean => {
    const converted = key.startsWith('$__') ? undefined : convert(value);
    if (converted !== undefined) writeField(copy, key, converted);
    return converted !== undefined;
  };
  for (const name of dict?.keyArray() ?? []) {
    if (typeof name !== 'string' || !assign(type.attribute(name).key, dict?.get(name) as Value)) return false;
  }
  for (const key of Object.keys(source)) {
    const value = readField(source, key);
    if (value === undefined || (key[0] !== '$' && key[0] !== '_')) continue;
    if ((key[0] === '_' && !isPlainSlot(type, key)) || !assign(key, value)) return false;
  }
  return true;
}
