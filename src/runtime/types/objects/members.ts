/** The descriptors for `__slots__` and for the computed attributes of built-in types. */
import { NativeField, NativeProperty, None, PyType, SlotMember, type Value, attributeError, defineType, getSetType, makeStr, memberType, missingAttribute, propertiesOf, typeOf } from '../../define/index.ts';
import { checkReceiver, fullTypeName } from './shared.ts';
import { declareOwnership } from './method.ts';

type Member = SlotMember | NativeProperty;

function readMember(self: Member, instance: Value | undefined): Value {
  if (instance === undefined) return self;
  if (self instanceof NativeProperty) return self.read(instance);
  const value = propertiesOf(checkReceiver(self.owner, self.name, instance))[self.key];
  if (value !== undefined) return value;
  const owner = fullTypeName(typeOf(instance)).replace(/^__main__\./, '');
  throw missingAttribute(instance, self.name, `'${owner}' object has no attribute '${self.name}'`);
}

function writeMember(self: Member, instance: Value, value?: Value): void {
  const object = checkReceiver(self.owner, self.name, instance);
  if (self instanceof SlotMember) {
    if (value === undefined && propertiesOf(object)[self.key] === undefined) throw attributeError(self.name);
    propertiesOf(object)[self.key] = value;
  } else if (self.write !== undefined) {
    self.write(object, value);
  } else if (self instanceof NativeField) {
    throw attributeError('readonly attribute');
  } else {
    throw attributeError(`attribute '${self.name}' of '${self.owner.displayName}' objects is not writable`);
  }
}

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
      m.property('__doc__', () => None);
      declareOwnership(m);
    },
  });
}

defineMemberType(memberType, 'member');
defineMemberType(getSetType, 'attribute');
