/** `_copy`: shortcuts for `copy.copy` and `copy.deepcopy`, on built-in containers and instances of plain classes. */
import {
  checkLength,
  defineModule,
  dictType,
  listType,
  type NativeModule,
  type PyDict,
  type PyList,
  type PyObject,
  tupleType,
  type Value,
} from '../../runtime/index.ts';
import { Shortcut } from '../shortcut.ts';
import { ClassRules, Copying, copyState } from './classes.ts';
import { ATOMIC_TYPES, DeepCopier } from './deep.ts';

const unchanged = (value: Value): Value => value;

function shallowCopy(value: Value, rules: ClassRules): Value | undefined {
  if (typeof value !== 'object') return value;
  const { type } = value;
  if (type === dictType) return (value as PyDict).copy();
  if (type === listType) {
    const list = value as PyList;
    checkLength(list.size);
    return list.cut(0, list.size);
  }
  if (!type.isHeap) return type === tupleType || ATOMIC_TYPES.has(type) ? value : undefined;
  if (rules.copyingOf(type) !== Copying.ByAttributes) return undefined;
  const copy = new type.Instance();
  return copyState(value, copy, unchanged) ? copy : undefined;
}

class Copy extends Shortcut {
  constructor(
    original: PyObject,
    private readonly attempt: (value: Value) => Value | undefined,
  ) {
    super(original);
  }

  override c1(value: Value): Value {
    return this.attempt(value) ?? this.original.c1(value);
  }
}

function addShortcuts(globals: PyDict): void {
  const rules = new ClassRules(
    ['dispatch_table', '_copy_dispatch', '_deepcopy_dispatch'].map((name) => globals.get(name) as PyDict),
  );
  globals.set('copy', new Copy(globals.get('copy') as PyObject, (value) => shallowCopy(value, rules)));
  globals.set('deepcopy', new Copy(globals.get('deepcopy') as PyObject, (value) => new DeepCopier(rules).copy(value)));
}

export const copyModule: NativeModule = {
  ...defineModule('_copy', 'Speeds up the copy module, and has no contents of its own.', () => {}),
  amend: addShortcuts,
};
