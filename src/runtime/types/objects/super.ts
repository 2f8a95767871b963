/** `super`. */
import {
  allocate,
  asKeywords,
  asRest,
  bindDescriptor,
  call2,
  currentFrame,
  defineType,
  genericGetAttr,
  isSubtype,
  makeStr,
  None,
  type PyDict,
  type PyException,
  type PyObject,
  PySuper,
  PyType,
  runtimeError,
  superType,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { refuseKeywords } from './shared.ts';

/** The type whose MRO `super(start, self)` searches. */
export function superSelfType(start: PyType, self: Value): PyType {
  if (self instanceof PyType && isSubtype(self, start)) return self;
  const type = typeOf(self);
  if (isSubtype(type, start)) return type;
  const claimed = tryGetAttr(self, '__class__');
  if (claimed instanceof PyType && isSubtype(claimed, start)) return claimed;
  throw notASubtype(start, self);
}

export function notASubtype(start: PyType, self: Value): PyException {
  const given = self instanceof PyType ? `type ${self.displayName}` : `instance of ${typeName(self)}`;
  return typeError(`super(type, obj): obj (${given}) is not an instance or subtype of type (${start.displayName}).`);
}

/** The first entry for a name after `start` in the MRO of `selfType`, unbound. */
export function findAfter(start: PyType, selfType: PyType, name: string): Value | undefined {
  const { mro } = selfType;
  const key = makeStr(name);
  for (let i = mro.indexOf(start) + 1; i > 0 && i < mro.length; i++) {
    const found = mro[i].namespace.get(key);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** `super(start, self).name`, leaving out the attributes of the `super` object itself. */
export function superGetAttr(start: PyType, self: Value, selfType: PyType, name: string): Value | undefined {
  const found = findAfter(start, selfType, name);
  return found === undefined ? undefined : bindDescriptor(found, self === selfType ? undefined : self, selfType);
}

/** The compiler fills in the arguments of a plain `super()`. This serves one called under another name. */
function implicitArguments(): [PyType, Value] {
  const frame = currentFrame();
  if (frame === undefined || frame.routine.code.argCount === 0) throw runtimeError('super(): no arguments');
  const variables = new Map(frame.readVariables?.());
  if (!variables.has('__class__')) throw runtimeError('super(): __class__ cell not found');
  const self = variables.get(frame.routine.code.varNames[0]);
  const start = variables.get('__class__');
  if (self === undefined) throw runtimeError('super(): arg[0] deleted');
  if (start === undefined) throw runtimeError('super(): empty __class__ cell');
  if (!(start instanceof PyType)) throw runtimeError(`super(): __class__ is not a type (${typeName(start)})`);
  return [start, self];
}

function initSuper(self: PySuper, args: Value[], keywords: PyDict | undefined): Value {
  refuseKeywords('super', keywords);
  if (args.length > 2) throw typeError(`super() expected at most 2 arguments, got ${args.length}`);
  const [start, object = None] = args.length === 0 ? implicitArguments() : args;
  return bindSuper(self, start, object);
}

function bindSuper(self: PySuper, start: Value, object: Value): Value {
  if (!(start instanceof PyType)) throw typeError(`super() argument 1 must be a type, not ${typeName(start)}`);
  self.selfType = object === None ? undefined : superSelfType(start, object);
  self.self = object === None ? undefined : object;
  self.start = start;
  return None;
}

defineType<PySuper>(superType, {
  doc: 'Finds attributes further along the method resolution order.',
  slots: {
    __repr__({ start, selfType }) {
      const object = selfType === undefined ? 'NULL' : `<${selfType.displayName} object>`;
      return makeStr(`<super: <class '${start?.displayName ?? 'NULL'}'>, ${object}>`);
    },
    __getattribute__(self, name) {
      const { start, selfType } = self;
      if (start === undefined || selfType === undefined || name === '__class__') return genericGetAttr(self, name);
      return superGetAttr(start, self.self as Value, selfType, name) ?? genericGetAttr(self, name);
    },
    __get__(self, instance) {
      if (instance === undefined || self.self !== undefined) return self;
      return call2(self.type, self.start ?? None, instance);
    },
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, PySuper));
    m.init('super(*args, **kwargs)', 'Choose the class and the object.', [asRest, asKeywords], initSuper);
    // The usual call skips the binding of `*args`.
    const init = m.namespace.get('__init__') as PyObject;
    init.c3 = (self, start, object) =>
      self instanceof PySuper ? bindSuper(self, start, object) : init.call([self, start, object]);
    m.field('__thisclass__', (self) => self.start ?? None);
    m.field('__self__', (self) => self.self ?? None);
    m.field('__self_class__', (self) => self.selfType ?? None);
  },
});
