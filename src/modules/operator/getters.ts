/** attrgetter, itemgetter and methodcaller. */
import {
  type Arguments,
  argumentsText,
  asKeywords,
  asRest,
  builtinType,
  callWithFirst,
  callWithKeywords,
  checkArgumentCount,
  declareReduce,
  defineType,
  dictType,
  getAttr,
  getItem,
  type KeywordNames,
  type Layout,
  listType,
  makeStr,
  methodOf,
  type PyDict,
  type PyList,
  PyObject,
  type PyTuple,
  type PyType,
  reprOnce,
  S,
  textValue,
  tuple,
  tuple2,
  tupleOf,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';

/** A callable of one argument, which remembers the arguments that made it. */
abstract class Getter extends PyObject {
  constructor(
    readonly args: readonly Value[],
    readonly keywords: PyDict | undefined,
  ) {
    super();
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    if (names !== undefined) throw typeError(`${this.type.name}() takes no keyword arguments`);
    checkArgumentCount(this.type.name, args.length, 1, 1);
    return this.c1(args[0]);
  }
}

function itemOf(object: Value, key: Value): Value {
  const type = typeOf(object);
  if (typeof key === 'number' && key >= 0) {
    if (type === tupleType && key < (object as PyTuple).size) return (object as PyTuple).at(key);
    if (type === listType && key < (object as PyList).size) return (object as PyList).at(key);
  }
  return (
    (type === dictType && typeof key === 'string' ? (object as PyDict).getText(key) : undefined) ?? getItem(object, key)
  );
}

class ItemGetter extends Getter {
  override c1(object: Value): Value {
    const { args } = this;
    if (args.length === 1) return itemOf(object, args[0]);
    if (args.length === 2) return tuple2(itemOf(object, args[0]), itemOf(object, args[1]));
    const items = args.slice();
    for (let i = 0; i < items.length; i++) items[i] = itemOf(object, args[i]);
    return tupleOf(items);
  }
}

function follow(object: Value, path: readonly string[]): Value {
  let found = object;
  for (let i = 0; i < path.length; i++) found = getAttr(found, path[i]);
  return found;
}

class AttributeGetter extends Getter {
  private readonly paths = this.args.map((name) => {
    const text = textValue(name);
    if (text === undefined) throw typeError('attribute name must be a string');
    return text.split('.');
  });

  override c1(object: Value): Value {
    const { paths } = this;
    return paths.length === 1 ? follow(object, paths[0]) : tupleOf(paths.map((path) => follow(object, path)));
  }
}

class MethodCaller extends Getter {
  private readonly name = textValue(this.args[0]) as string;
  private readonly passed = this.args.slice(1);

  override c1(object: Value): Value {
    const method = this.keywords === undefined ? methodOf(object, this.name) : undefined;
    if (method !== undefined) return callWithFirst(method, object, this.passed, undefined);
    return callWithKeywords(getAttr(object, this.name), this.passed, this.keywords);
  }
}

function getterRepr(self: Getter): Value {
  const name = typeName(self);
  return reprOnce<Value>(self, `${name}(...)`, () => makeStr(`${name}(${argumentsText(self.args, self.keywords)})`));
}

function reduce(self: Getter): Value {
  if (self.keywords === undefined) return tuple(self.type, tupleOf(self.args));
  const partial = getAttr(S.interpreter.importModule('functools'), 'partial');
  return tuple(callWithKeywords(partial, [self.type, self.args[0]], self.keywords), tupleOf(self.args.slice(1)));
}

function getterType(
  declaration: string,
  doc: string,
  layout: Layout,
  make: (args: Value[], keywords: PyDict | undefined) => Getter,
): PyType {
  const name = declaration.slice(0, declaration.indexOf('('));
  const type = builtinType(`operator.${name}`, layout);
  defineType<Getter>(type, {
    doc,
    slots: { __repr__: getterRepr, __call__: (self, args, names) => self.call(args, names) },
    members(m) {
      m.construct(`${name}(*args, **kwargs)`, doc, [asRest, asKeywords], (_, args, keywords) => {
        if (layout !== MethodCaller && keywords !== undefined) throw typeError(`${name}() takes no keyword arguments`);
        if (layout !== MethodCaller && args.length === 0) checkArgumentCount(name, 0, 1, 1);
        return make(args, keywords);
      });
      m.native('__new__').shownParameters = declaration.slice(name.length + 1, -1);
      m.property('__text_signature__', () => '(obj, /)');
      declareReduce(m, reduce);
    },
  });
  return type;
}

export const GETTER_TYPES = [
  getterType(
    'itemgetter(item, /, *items)',
    'Fetches items from its argument.',
    ItemGetter,
    (args) => new ItemGetter(args, undefined),
  ),
  getterType(
    'attrgetter(attr, /, *attrs)',
    'Fetches attributes, which may be dotted, from its argument.',
    AttributeGetter,
    (args) => new AttributeGetter(args, undefined),
  ),
  getterType(
    'methodcaller(name, /, *args, **kwargs)',
    'Calls a method of its argument.',
    MethodCaller,
    (args, keywords) => {
      if (args.length === 0) throw typeError('methodcaller needs at least one argument, the method name');
      if (textValue(args[0]) === undefined) throw typeError('method name must be a string');
      return new MethodCaller(args, keywords);
    },
  ),
];
