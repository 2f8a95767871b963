/** `types.UnionType`: `int | str`. */
import {
  binary,
  builtinType,
  call1,
  defineType,
  equals,
  genericGetAttr,
  hashOf,
  makeStr,
  None,
  NotImplemented,
  noneType,
  Op,
  PyObject,
  PyType,
  tupleOf,
  type Value,
} from '../../define/index.ts';
import { frozensetType } from '../containers/index.ts';
import { PyGenericAlias } from './generic-alias.ts';
import { equalitySlots } from './shared.ts';
import { collectParameters, describeTypeArgument, substitute } from './substitution.ts';
import { PyTypeAlias } from './type-alias.ts';

export class PyUnion extends PyObject {
  constructor(readonly items: readonly Value[]) {
    super();
  }
}

export const unionType: PyType = builtinType('types.UnionType', PyUnion);

function isUnionable(value: Value): boolean {
  return (
    value === None ||
    value instanceof PyType ||
    value instanceof PyGenericAlias ||
    value instanceof PyUnion ||
    value instanceof PyTypeAlias
  );
}

const membersOf = (value: Value): readonly Value[] =>
  value instanceof PyUnion ? value.items : [value === None ? noneType : value];

/** `left | right`, or NotImplemented. */
export function makeUnion(left: Value, right: Value): Value {
  if (!isUnionable(left) || !isUnionable(right)) return NotImplemented;
  const known = membersOf(left);
  const isKnown = (member: Value): boolean =>
    known.some((other) =>
      member instanceof PyGenericAlias && other instanceof PyGenericAlias ? equals(other, member) : other === member,
    );
  const added = membersOf(right).filter((member) => !isKnown(member));
  return added.length === 0 ? left : new PyUnion([...known, ...added]);
}

const memberSet = (union: PyUnion): Value => call1(frozensetType, tupleOf(union.items));

defineType<PyUnion>(unionType, {
  doc: 'A union of types, such as int | str.',
  slots: {
    __repr__: (self) =>
      makeStr(self.items.map((item) => (item === noneType ? 'None' : describeTypeArgument(item))).join(' | ')),
    __hash__: (self) => hashOf(memberSet(self)),
    ...equalitySlots<PyUnion>((self, other) =>
      other instanceof PyUnion ? equals(memberSet(self), memberSet(other)) : undefined,
    ),
    __getattribute__: (self, name) => (name === '__module__' ? unionType.module : genericGetAttr(self, name)),
    __getitem__(self, item) {
      const members = substitute(self, self.items, collectParameters(self.items).view(), item);
      return members.length === 0 ? new PyUnion([]) : members.reduce((union, member) => binary(Op.or, union, member));
    },
    __or__: makeUnion,
    __ror__: (self, other) => makeUnion(other, self),
  },
  members(m) {
    m.field('__args__', (self) => tupleOf(self.items));
    m.property('__parameters__', (self) => collectParameters(self.items));
  },
});
