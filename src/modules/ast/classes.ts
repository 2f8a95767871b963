/** `ast.AST`, and each interpreter's own classes derived from it. */
import {
  allocate,
  asKeywords,
  asRest,
  attributeName,
  binary,
  builtinType,
  call3,
  contains,
  copyAttributes,
  defineType,
  dictOf,
  Exc,
  emptyTuple,
  instanceDict,
  intType,
  listType,
  None,
  Op,
  objectType,
  PyDict,
  PyList,
  PyObject,
  type PyType,
  plural,
  reprText,
  S,
  setAttr,
  strType,
  TypeFlag,
  toArray,
  tryGetAttr,
  tuple,
  tupleOf,
  typeError,
  typeOf,
  typeType,
  type Value,
} from '../../runtime/index.ts';
import {
  CLASSES,
  CLASSES_BY_GROUP,
  ENUMERATIONS,
  type Field,
  type NodeClass,
  POSITIONED,
  POSITIONS,
} from './schema.ts';

class AstNode extends PyObject {}

export const astType = builtinType('ast.AST', AstNode, TypeFlag.Subclassable | TypeFlag.HasDict);

function deprecated(message: string): void {
  S.interpreter.warn(Exc.DeprecationWarning, message);
}

function initialize(self: AstNode, args: Value[], keywords: PyDict | undefined): Value {
  const { type } = self;
  const fields = toArray(tryGetAttr(type, '_fields') ?? emptyTuple).map(attributeName);
  if (args.length > fields.length) {
    const limit = `${fields.length === 0 && type !== astType ? '' : 'at most '}${fields.length} positional argument${plural(fields.length)}`;
    throw typeError(`${type.name} constructor takes ${limit}`);
  }
  for (const [index, value] of args.entries()) setAttr(self, fields[index], value);
  const missing = new Set(fields.slice(args.length));
  for (const key of keywords?.keyArray() ?? []) {
    const name = attributeName(key);
    if (fields.includes(name)) {
      if (!missing.delete(name)) throw typeError(`${type.displayName} got multiple values for argument '${name}'`);
    } else if (!contains(tryGetAttr(type, '_attributes') ?? emptyTuple, key)) {
      deprecated(
        `${type.displayName}.__init__ got an unexpected keyword argument '${name}'. Support for arbitrary keyword ` +
          'arguments is deprecated and will be removed in Python 3.15.',
      );
    }
    setAttr(self, name, keywords?.get(key) as Value);
  }
  const fieldTypes = missing.size > 0 ? tryGetAttr(type, '_field_types') : undefined;
  if (fieldTypes instanceof PyDict) for (const name of missing) fillIn(self, name, fieldTypes.get(name));
  return None;
}

/** Gives a field that the constructor wasn't given its default. That of an optional one is on the class. */
function fillIn(self: AstNode, name: string, fieldType: Value | undefined): void {
  const { types, singletons } = nodeClasses();
  const owner = self.type.displayName;
  const future = 'This will become an error in Python 3.15.';
  if (fieldType === undefined) deprecated(`Field ${reprText(name)} is missing from ${owner}._field_types. ${future}`);
  else if (fieldType === types.expr_context) setAttr(self, name, singletons.Load);
  else if (typeOf(fieldType).displayName === 'types.GenericAlias') setAttr(self, name, new PyList([]));
  else if (typeOf(fieldType).displayName !== 'types.UnionType') {
    deprecated(`${owner}.__init__ missing 1 required positional argument: '${name}'. ${future}`);
  }
}

defineType<AstNode>(astType, {
  members(m) {
    m.constructEmpty((cls) => allocate(cls, AstNode));
    m.init('AST(*args, **kwargs)', 'Set the fields.', [asRest, asKeywords], initialize);
    m.method('__reduce__()', 'Describe the node for pickling.', [], (self) => {
      // Placeholders keep the constructor from warning about missing fields; the state then replaces them.
      const state = copyAttributes(self);
      const fields = toArray(tryGetAttr(self.type, '_fields') ?? emptyTuple);
      const absent = fields.findIndex((name) => !state.has(name));
      return tuple(self.type, tupleOf(fields.slice(0, absent < 0 ? undefined : absent).map(() => None)), state);
    });
    m.property('__dict__', instanceDict);
    for (const name of ['_fields', '_attributes', '__match_args__']) m.constant(name, emptyTuple);
  },
});

function signature({ name, fields }: NodeClass): string {
  const parts = fields.map((field) => `${field.type}${field.quantity} ${field.name}`);
  return parts.length === 0 ? name : `${name}(${parts.join(', ')})`;
}

function makeClass(
  name: string,
  base: PyType,
  doc: string,
  fields: readonly Field[],
  more: Record<string, Value>,
): PyType {
  const names = tupleOf(fields.map((field) => field.name));
  const namespace = dictOf({ _fields: names, __match_args__: names, __module__: 'ast', __doc__: doc, ...more });
  for (const field of fields) if (field.quantity === '?') namespace.set(field.name, None);
  return call3(typeType, name, tuple(base), namespace) as PyType;
}

function describeFieldTypes(types: Record<string, PyType>): void {
  const known: Record<string, Value> = {
    ...types,
    identifier: strType,
    string: strType,
    int: intType,
    constant: objectType,
  };
  const typeFor = ({ type, quantity }: Field): Value => {
    known[type + quantity] ??=
      quantity === '*' ? S.interpreter.genericAlias(listType, known[type]) : binary(Op.or, known[type], None);
    return known[type + quantity];
  };
  for (const { name, fields } of Object.values(CLASSES)) {
    const described = dictOf(Object.fromEntries(fields.map((field) => [field.name, typeFor(field)])));
    types[name].setAttribute('_field_types', described);
    types[name].setAttribute('__annotations__', described);
  }
}

export interface NodeClasses {
  /** By name, the abstract ones included. */
  readonly types: Readonly<Record<string, PyType>>;
  /** The one instance of each operator and context that parsed trees share. */
  readonly singletons: Readonly<Record<string, Value>>;
}

function createClasses(): NodeClasses {
  const types: Record<string, PyType> = {};
  const singletons: Record<string, Value> = {};
  for (const [group, members] of CLASSES_BY_GROUP) {
    const position = POSITIONED[group];
    const attributes = {
      _attributes: position ? tupleOf(POSITIONS) : emptyTuple,
      ...(position?.optionalEnd && { end_lineno: None, end_col_offset: None }),
    };
    if (members[0].name === group) {
      types[group] = makeClass(group, astType, signature(members[0]), members[0].fields, attributes);
      continue;
    }
    const separator = ENUMERATIONS.has(group) ? ' | ' : `\n${' '.repeat(group.length)} | `;
    types[group] = makeClass(group, astType, `${group} = ${members.map(signature).join(separator)}`, [], attributes);
    for (const member of members) {
      types[member.name] = makeClass(member.name, types[group], signature(member), member.fields, {});
      if (ENUMERATIONS.has(group)) singletons[member.name] = new types[member.name].Instance();
    }
  }
  describeFieldTypes(types);
  return { types, singletons };
}

export const nodeClasses = (): NodeClasses => S.interpreter.state(createClasses);
