/** `functools.partial`. */
import {
  type Arguments,
  allocate,
  argumentsText,
  asKeywords,
  asRest,
  builtinType,
  call,
  call2,
  callWithKeywords,
  copyAttributes,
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
  tuple,
  tupleOf,
  tupleType,
  typeError,
  type Value,
} from '../../runtime/index.ts';

class Partial extends PyObject {
  constructor(
    public callable: Value,
    public args: PyTuple,
    public keywords: PyDict,
  ) {
    super();
  }

  override c1(a: Value): Value {
    const items = this.args.view();
    const isDirect = items.length === 1 && this.keywords.size === 0 && this.type === partialType;
    return isDirect ? call2(this.callable, items[0], a) : this.call([a]);
  }
}

function callPartial(self: Partial, args: Arguments, names: KeywordNames): Value {
  if (self.keywords.size === 0) return call(self.callable, self.args.view().concat(args), names);
  if (names === undefined) return callWithKeywords(self.callable, self.args.view().concat(args), self.keywords);
  const keywords = self.keywords.copy();
  keywords.update(keywordsOf(args, names));
  return callWithKeywords(self.callable, self.args.view().concat(args.slice(0, -names.length)), keywords);
}

function newPartial(cls: PyType, [callable, ...args]: Value[], keywords = new PyDict()): Value {
  if (callable === undefined) throw typeError("type 'partial' takes at least one argument");
  if (!isCallable(callable)) throw typeError('the first argument must be callable');
  const canFlatten =
    callable instanceof Partial &&
    callable.type.slots.__call__ === partialType.slots.__call__ &&
    copyAttributes(callable).size === 0;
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
  self.callable = callable;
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
