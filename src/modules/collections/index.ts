/** `_collections`. */
import {
  asSize,
  asValue,
  attributeError,
  binary,
  builtinType,
  call2,
  countSteps,
  declareReduce,
  def,
  defineModule,
  defineType,
  dictType,
  forEach,
  getAttr,
  indexError,
  iterate,
  makeStr,
  None,
  Op,
  PyDict,
  PyTuple,
  reprText,
  setItem,
  TupleGetter,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { defaultDictType } from './default-dict.ts';
import { DEQUE_ITERATOR_TYPES, dequeType } from './deque.ts';
import { orderedDictType } from './ordered-dict.ts';

const tupleGetterType = builtinType('collections._tuplegetter', TupleGetter);

defineType<TupleGetter>(tupleGetterType, {
  slots: {
    __repr__: (self) => makeStr(`_tuplegetter(${self.index}, ${reprText(self.doc)})`),
    __get__(self, instance) {
      if (instance === undefined || instance === None) return self;
      if (!(instance instanceof PyTuple)) {
        throw typeError(
          `descriptor for index '${self.index}' for tuple subclasses doesn't apply to a '${typeName(instance)}' object`,
        );
      }
      if (self.index < 0 || self.index >= instance.size) throw indexError('tuple index out of range');
      return instance.at(self.index);
    },
    __set__() {
      throw attributeError("can't set attribute");
    },
    __delete__() {
      throw attributeError("can't delete attribute");
    },
  },
  members(m) {
    m.construct(
      '_tuplegetter(index, doc, /)',
      'Name an item of a tuple.',
      [asSize, asValue],
      (_, index, doc) => new TupleGetter(index, doc),
    );
    m.field(
      '__doc__',
      (self) => self.doc,
      (self, doc) => {
        self.doc = doc ?? None;
      },
    );
    declareReduce(m, (self) => tuple(self.type, tuple(self.index, self.doc)));
  },
});

function successor(count: Value): Value {
  return typeof count === 'number' && count < Number.MAX_SAFE_INTEGER ? count + 1 : binary(Op.add, count, 1);
}

function countElements(mapping: Value, iterable: Value): Value {
  const type = typeOf(mapping);
  if (
    !(mapping instanceof PyDict) ||
    ['get', '__setitem__'].some((name) => type.lookup(name) !== dictType.lookup(name))
  ) {
    const get = getAttr(mapping, 'get');
    forEach(iterable, (key) => setItem(mapping, key, successor(call2(get, key, 0))));
    return None;
  }
  const counts = mapping.exact();
  const source = iterate(iterable);
  for (let key = source.next(); key !== undefined; key = source.next()) {
    const keyHash = counts.hashFor(key);
    const position = counts.findWithHash(key, keyHash);
    const count = position < 0 ? undefined : counts.values[position];
    if (count === undefined) counts.append(key, keyHash, 1);
    else if (typeof count === 'number') counts.setAt(position, successor(count));
    else counts.set(key, successor(count));
    countSteps(1);
  }
  return None;
}

export const collections = defineModule(
  '_collections',
  'The containers that collections takes from native code.',
  (module) => {
    module.types(dequeType, ...DEQUE_ITERATOR_TYPES, defaultDictType, orderedDictType, tupleGetterType);
    module.functions(
      def('_count_elements(mapping, iterable, /)', "Add one to each item's count.", [asValue, asValue], countElements),
    );
  },
);
