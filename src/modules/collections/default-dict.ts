/** `collections.defaultdict`. */
import {
  arrayOf,
  asKeywords,
  asRest,
  asValue,
  builtinType,
  call0,
  call2,
  callMethod,
  callWithKeywords,
  DerivedDict,
  declareReduce,
  defineType,
  dictRepr,
  dictType,
  emptyTuple,
  getIter,
  intType,
  isCallable,
  keyError,
  listType,
  makeStr,
  mergeInto,
  None,
  NotImplemented,
  PyDict,
  PyList,
  PySet,
  type PyType,
  reprOnce,
  reprText,
  setItem,
  setType,
  strText,
  TypeFlag,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';

class DefaultDict extends DerivedDict {
  factory: Value = None;
}

function makeDefault(factory: Value): Value {
  if (factory === intType) return 0;
  if (factory === listType) return new PyList(arrayOf());
  return factory === setType ? new PySet() : call0(factory);
}

function missing(self: DefaultDict, key: Value): Value {
  const { factory } = self;
  if (factory === None) throw keyError(key);
  const value = makeDefault(factory);
  if (self.type === defaultDictType) self.set(key, value);
  else setItem(self, key, value);
  return value;
}

function remake(self: DefaultDict, contents: Value): Value {
  return call2(self.type, self.factory, contents);
}

function join(self: DefaultDict, left: Value, right: Value): Value {
  if (!(left instanceof PyDict && right instanceof PyDict)) return NotImplemented;
  const result = remake(self, left);
  if (!(result instanceof PyDict)) throw typeError(`${typeName(self)}() must return a dict, not ${typeName(result)}`);
  mergeInto(result, right);
  return result;
}

function defaultDictRepr(self: DefaultDict): Value {
  const { factory } = self;
  const contents = strText(dictRepr(self));
  const shown = typeof factory === 'object' ? reprOnce(factory, '...', () => reprText(factory)) : reprText(factory);
  return makeStr(`${self.type.name}(${shown}, ${contents})`);
}

export const defaultDictType: PyType = builtinType(
  'collections.defaultdict',
  DefaultDict,
  TypeFlag.Subclassable,
  dictType,
);

defineType<DefaultDict>(defaultDictType, {
  doc: 'A dict that calls default_factory to make the value of a missing key.',
  slots: {
    __repr__: defaultDictRepr,
    __or__: (self, other) => join(self, self, other),
    __ror__: (self, other) => join(self, other, self),
  },
  members(m) {
    m.init(
      'defaultdict(*args, **kwargs)',
      'Take the factory, then the arguments of dict.',
      [asRest, asKeywords],
      (self, args, keywords) => {
        const factory = args[0] ?? None;
        if (factory !== None && !isCallable(factory)) throw typeError('first argument must be callable or None');
        self.factory = factory;
        if (args.length < 2 && keywords === undefined) return None;
        return callWithKeywords(dictType.lookup('__init__') as Value, [self, ...args.slice(1)], keywords);
      },
    );
    m.field(
      'default_factory',
      (self) => self.factory,
      (self, factory) => {
        self.factory = factory ?? None;
      },
    );
    m.method('__missing__(key, /)', 'Make, store and return the default for a key.', [asValue], missing);
    for (const name of ['copy', '__copy__'])
      m.method(`${name}()`, 'Make a shallow copy.', [], (self) => remake(self, self));
    declareReduce(m, (self) =>
      tuple(
        self.type,
        self.factory === None ? emptyTuple : tuple(self.factory),
        None,
        None,
        getIter(callMethod(self, 'items')),
      ),
    );
    m.generic();
  },
});
