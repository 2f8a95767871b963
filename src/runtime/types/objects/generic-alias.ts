/** `types.GenericAlias`: `list[int]`. */
import {
  allocate,
  asValue,
  builtinType,
  call,
  call1,
  defineType,
  Exc,
  emptyTuple,
  equals,
  genericGetAttr,
  getAttr,
  hashItems,
  iteratorType,
  listType,
  makeStr,
  None,
  PyIterator,
  PyList,
  PyObject,
  PyTuple,
  type PyType,
  rescue,
  setAttr,
  TypeFlag,
  toArray,
  tuple,
  tupleOf,
  tupleType,
  typeError,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { builtinValue, equalitySlots } from './shared.ts';
import { collectParameters, describeTypeArgument, substitute } from './substitution.ts';
import { makeUnion } from './union.ts';

export class PyGenericAlias extends PyObject {
  private foundParameters: PyTuple | undefined = undefined;

  constructor(
    readonly origin: Value,
    readonly args: PyTuple,
    /** As in `*tuple[int]`. */
    readonly isStarred: boolean,
  ) {
    super();
  }

  get parameters(): PyTuple {
    this.foundParameters ??= collectParameters(this.args.view());
    return this.foundParameters;
  }
}

export const genericAliasType: PyType = builtinType(
  'types.GenericAlias',
  PyGenericAlias,
  TypeFlag.Subclassable | TypeFlag.WeakReferable,
);

/** Every other attribute is the origin's. */
const OWN_ATTRIBUTES = new Set(
  '__class__ __bases__ __origin__ __args__ __unpacked__ __parameters__ __typing_unpacked_tuple_args__ __mro_entries__ __reduce_ex__ __reduce__ __copy__ __deepcopy__'.split(
    ' ',
  ),
);

const argumentTuple = (item: Value): PyTuple => (item instanceof PyTuple ? item : tuple(item));

export function makeGenericAlias(origin: Value, item: Value): Value {
  return new PyGenericAlias(origin, argumentTuple(item), false);
}

function describeArgument(item: Value): string {
  if (typeOf(item) !== listType) return describeTypeArgument(item);
  return `[${(item as PyList).toArray().map(describeTypeArgument).join(', ')}]`;
}

class AliasIterator extends PyIterator {
  constructor(public alias: PyGenericAlias | undefined) {
    super();
  }

  next(): Value | undefined {
    const { alias } = this;
    this.alias = undefined;
    return alias && new PyGenericAlias(alias.origin, alias.args, true);
  }
}

iteratorType<AliasIterator>('generic_alias_iterator', AliasIterator, {
  members: (m) =>
    m.method('__reduce__()', 'Describe the iterator to pickle.', [], (self) =>
      tuple(builtinValue('iter'), tuple(self.alias ?? emptyTuple)),
    ),
});

defineType<PyGenericAlias>(genericAliasType, {
  doc: 'A generic type with its arguments, such as list[int].',
  slots: {
    __repr__({ origin, args, isStarred }) {
      const inside = args.size === 0 ? '()' : args.view().map(describeArgument).join(', ');
      return makeStr(`${isStarred ? '*' : ''}${describeTypeArgument(origin)}[${inside}]`);
    },
    __hash__: (self) => hashItems([self.origin, self.args]),
    ...equalitySlots<PyGenericAlias>((self, other) =>
      other instanceof PyGenericAlias
        ? self.isStarred === other.isStarred && equals(self.origin, other.origin) && equals(self.args, other.args)
        : undefined,
    ),
    __call__(self, args, names) {
      const instance = call(self.origin, args, names);
      rescue(Exc.TypeError, () => rescue(Exc.AttributeError, () => setAttr(instance, '__orig_class__', self)));
      return instance;
    },
    __getattribute__: (self, name) =>
      OWN_ATTRIBUTES.has(name) ? genericGetAttr(self, name) : getAttr(self.origin, name),
    __getitem__(self, item) {
      const args = substitute(self, self.args.view(), self.parameters.view(), item);
      return new PyGenericAlias(self.origin, tupleOf(args), self.isStarred);
    },
    __iter__: (self) => new AliasIterator(self),
    __or__: (self, other) => makeUnion(self, other),
    __ror__: (self, other) => makeUnion(other, self),
  },
  members(m) {
    m.construct('GenericAlias(origin, args, /)', 'Make an alias.', [asValue, asValue], (cls, origin, item) =>
      allocate(cls, PyGenericAlias, origin, argumentTuple(item), false),
    );
    m.method('__mro_entries__(bases, /)', 'Give the base that the alias stands for.', [asValue], (self) =>
      tuple(self.origin),
    );
    for (const check of ['instance', 'subclass']) {
      m.method(`__${check}check__(object, /)`, 'Raise TypeError.', [asValue], () => {
        throw typeError(`is${check}() argument 2 cannot be a parameterized generic`);
      });
    }
    m.method('__reduce__()', 'Describe the alias to pickle.', [], ({ type, origin, args, isStarred }) =>
      isStarred
        ? tuple(builtinValue('next'), tuple(new AliasIterator(new PyGenericAlias(origin, args, false))))
        : tuple(type, tuple(origin, args)),
    );
    m.method(
      '__dir__()',
      'List the attributes.',
      [],
      (self) => new PyList([...new Set([...toArray(call1(builtinValue('dir'), self.origin)), ...OWN_ATTRIBUTES])]),
    );
    m.field('__origin__', (self) => self.origin);
    m.field('__args__', (self) => self.args);
    m.field('__unpacked__', (self) => self.isStarred);
    m.property('__parameters__', (self) => self.parameters);
    m.property('__typing_unpacked_tuple_args__', (self) =>
      self.isStarred && self.origin === tupleType ? self.args : None,
    );
  },
});
