/** The descriptors for `__slots__` and for the computed attributes of built-in types. */
import {
  attributeError,
  defineType,
  deleteField,
  getSetType,
  makeStr,
  memberType,
  missingAttribute,
  NativeField,
  NativeProperty,
  None,
  type PyType,
  readField,
  SlotMember,
  typeOf,
  type Value,
  writeField,
} from '../../define/index.ts';
import { declareOwnership } from './method.ts';
import { checkReceiver, fullTypeName } from './shared.ts';

type Member = SlotMember | NativeProperty;

function readMember(self: Member, instance: Value | undefined): Value {
  if (instance === undefined) return self;
  if (self instanceof NativeProperty) return self.read(instance);
  const value = readField(checkReceiver(self.owner, self.name, instance), self.key);
  if (value !== undefined) return value;
  const owner = fullTypeName(typeOf(instance)).replace(/^__main__\./, '');
  throw missingAttribute(instance, self.name, `'${owner}' object has no attribute '${self.name}'`);
}

function writeMember(self: Member, instance: Value, value?: Value): void {
  const object = checkReceiver(self.owner, self.name, instance);
  if (self instanceof SlotMember) {
    if (value === undefined && readField(object, self.key) === undefined) throw attributeError(self.name);
    if (value === undefined) deleteField(object, self.key);
    else writeField(object, self.key, value);
  } else if (self.write !== undefined) {
    self.write(object, value);
  } else if (self instanceof NativeField) {
    throw attributeError('readonly attribute');
  } else {
    throw attributeError(`attribute '${self.name}' of '${self.owner.displayName}' objects is not writable`);
  }
}

/** What `help` shows for the two attributes that nearly every class has. */
const INSTANCE_DOCS = new Map([
  ['__dict__', 'dictionary for instance variables'],
  ['__weakref__', 'list of weak references to the object'],
]);

function defineMemberType(type: PyType, kind: string): void {
  defineType<Member>(type, {
    slots: {
      __repr__: (self) => makeStr(`<${kind} '${self.name}' of '${self.owner.displayName}' objects>`),
      __get__: readMember,
      __set__: writeMember,
      __delete__: writeMember,
    },
    members(m) {
      m.field('__name__', (self) => makeStr(self.name));
      m.property('__qualname__', (self) => makeStr(`${self.owner.qualname}.${self.name}`));
      m.property('__doc__', (self) => INSTANCE_DOCS.get(self.name) ?? None);
      declareOwnership(m);
    },
  });
}

defineMemberType(memberType, 'member');
defineMemberType(getSetType, 'attribute');
