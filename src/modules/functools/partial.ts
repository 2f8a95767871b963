/** `functools.partial`. */
import {
  type Arguments,
  allocate,
  argumentsText,
  asKeywords,
  asRest,
  builtinType,
  copyAttributes,
  cutItems,
  declareDict,
  declareReduce,
  declareSetState,
  defineType,
  dictType,
  Exc,
  getAttr,
  isCallable,
  type KeywordNames,
  keywordsOf,
  makeStr,
  None,
  PyDict,
  PyObject,
  PyTuple,
  type PyType,
  replaceInstanceDict,
  reprOnce,
  S,
  strText,
  TypeFlag,
  takes,
  textValue,
  tuple,
  tupleOf,
  tupleType,
  typeError,
  type Value,
} from '../../runtime/index.ts';

class Partial extends PyObject {
  constructor(
    public callable: PyObject,
    public args: PyTuple,
    public keywords: PyDict,
  ) {
    super();
  }

  /** How many arguments go before the caller's, or -1 if there are keywords or a subclass may have its own `__call__`. */
  private get fixedCount(): number {
    return this.keywords.size === 0 && this.type === partialType ? this.args.size : -1;
  }

  // A short call needs no array. The commonest enter a Python function's body themselves, to spare the engine's stack.

  override c0(): Value {
    const { callable, args, fixedCount } = this;
    if (fixedCount === 1) return callable.c1(args.at(0));
    return fixedCount === 2 ? callable.c2(args.at(0), args.at(1)) : this.call([]);
  }
  override c1(a: Value): Value {
    const { callable, fixedCount } = this;
    if (fixedCount < 1 || fixedCount > 2) return this.call([a]);
    const first = this.args.at(0);
    if (fixedCount === 1) return takes(callable, 2) ? callable.routine.body(callable, first, a) : callable.c2(first, a);
    const second = this.args.at(1);
    return takes(callable, 3) ? callable.routine.body(callable, first, second, a) : callable.c3(first, second, a);
  }
  override c2(a: Value, b: Value): Value {
    const { callable, fixedCount } = this;
    if (fixedCount < 1 || fixedCount > 2) return this.call([a, b]);
    const first = this.args.at(0);
    if (fixedCount === 2) return callable.c4(first, this.args.at(1), a, b);
    return takes(callable, 3) ? callable.routine.body(callable, first, a, b) : callable.c3(first, a, b);
  }
  override c3(a: Value, b: Value, c: Value): Value {
    return this.fixedCount === 1 ? this.callable.c4(this.args.at(0), a, b, c) : this.call([a, b, c]);
  }
  override call(args: Arguments, names?: KeywordNames): Value {
    if (this.type !== partialType) return this.type.callInstance(this, args, names);
    const all = this.args.toArray();
    return this.callable.call(all, addArguments(all, args, names, this.keywords));
  }
}

/** Appends the caller's arguments and the fixed keywords to `all`, and gives the names of the keywords among them. */
function addArguments(all: Value[], args: Arguments, names: KeywordNames, fixed: PyDict): KeywordNames {
  const isMerged = names !== undefined && fixed.size > 0;
  const count = isMerged ? args.length - names.length : args.length;
  for (let i = 0; i < count; i++) all.push(args[i]);
  if (fixed.size === 0) return names;
  const keywords = isMerged ? fixed.copy() : fixed;
  if (isMerged) keywords.update(keywordsOf(args, names));
  const allNames: string[] = [];
  keywords.forEach((value, key) => {
    const name = textValue(key);
    if (name === undefined) throw typeError('keywords must be strings');
    allNames.push(name);
    all.push(value);
  });
  return allNames;
}

function callPartial(self: Partial, args: Arguments, names: KeywordNames): Value {
  const all = self.args.toArray();
  return self.callable.call(all, addArguments(all, args, names, self.keywords));
}

function newPartial(cls: PyType, given: Value[], keywords = new PyDict()): Value {
  if (given.length === 0) throw typeError("type 'partial' takes at least one argument");
  const callable = given[0] as PyObject;
  const args = cutItems(given, 1);
  if (!isCallable(callable)) throw typeError('the first argument must be callable');
  const canFlatten =
    callable instanceof Partial &&
    callable.type.slots.__call__ === partialType.slots.__call__ &&
    copyAttributes(callable).size === 0;
  if (!canFlatten && cls === partialType) return new Partial(callable, tupleOf(args), keywords);
  if (!canFlatten) return allocate(cls, Partial, callable, tupleOf(args), keywords);
  const merged = callable.keywords.copy();
  merged.update(keywords);
  return allocate(cls, Partial, callable.callable, tupleOf(callable.args.view().concat(args)), merged);
}

function restore(self: Partial, state: Value): void {
  const [callable, args, keywords, attributes] = state instanceof PyTuple && state.size === 4 ? state.view() : [None];
  const isDictOrNone = (value: Value): boolean => value === None || value instanceof PyDict;
  if (!isCallable(callable) || !(args instanceof PyTuple) || !isDictOrNone(keywords) || !isDictOrNone(attributes)) {
    throw typeError('invalid partial state');
  }
  self.callable = callable as PyObject;
  self.args = args.type === tupleType ? args : tupleOf(args.view());
  if (keywords instanceof PyDict) self.keywords = keywords.type === dictType ? keywords : keywords.copy();
  else self.keywords = new PyDict();
  replaceInstanceDict(self, attributes instanceof PyDict ? attributes : new PyDict());
}

function partialRepr(self: Partial): Value {
  return reprOnce<Value>(self, '...', () => {
    const name = `${strText(getAttr(self.type, '__module__'))}.${self.type.qualname}`;
    return makeStr(`${name}(${argumentsText([self.callable, ...self.args.view()], self.keywords)})`);
  });
}

const BINDING_WARNING =
  'functools.partial will be a method descriptor in future Python versions; wrap it in staticmethod() if you want to preserve the old behavior';

export const partialType: PyType = builtinType(
  'functools.partial',
  Partial,
  TypeFlag.Subclassable | TypeFlag.HasDict | TypeFlag.WeakReferable,
);

defineType<Partial>(partialType, {
  doc: 'A callable with some of its arguments already given.',
  slots: {
    __call__: callPartial,
    __repr__: partialRepr,
    __get__(self, instance) {
      if (instance !== undefined && instance !== None) S.interpreter.warn(Exc.FutureWarning, BINDING_WARNING);
      return self;
    },
  },
  members(m) {
    m.construct('partial(*args, **keywords)', 'Fix some arguments of a callable.', [asRest, asKeywords], newPartial);
    m.field('func', (self) => self.callable);
    m.field('args', (self) => self.args);
    m.field('keywords', (self) => self.keywords);
    declareDict(m);
    declareReduce(m, (self) => {
      const attributes = self.dict ?? copyAttributes(self);
      return tuple(
        self.type,
        tuple(self.callable),
        tuple(self.callable, self.args, self.keywords, attributes.size === 0 ? None : attributes),
      );
    });
    declareSetState(m, restore);
    m.generic();
  },
});
