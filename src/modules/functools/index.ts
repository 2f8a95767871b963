/** `_functools`. */
import {
  asValue,
  attributeError,
  builtinType,
  type Comparison,
  call2,
  comparisonSlots,
  countSteps,
  def,
  defineModule,
  defineType,
  isIterable,
  iterate,
  None,
  optionalValue,
  orderSatisfies,
  PyObject,
  richCompare,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { cacheWrapperType } from './lru-cache.ts';
import { partialType } from './partial.ts';

/** What `cmp_to_key` gives, and, with an object, what calling that gives. */
class KeyWrapper extends PyObject {
  constructor(
    readonly compare: Value,
    public object: Value | undefined,
  ) {
    super();
  }

  override c1(object: Value): Value {
    return new KeyWrapper(this.compare, object);
  }
}

function compareKeys(self: KeyWrapper, other: Value, comparison: Comparison): Value {
  if (!(other instanceof KeyWrapper)) throw typeError('other argument must be K instance');
  if (self.object === undefined || other.object === undefined) throw attributeError('object');
  const order = call2(self.compare, self.object, other.object);
  return typeof order === 'number' ? orderSatisfies(order, comparison) : richCompare(order, 0, comparison);
}

const takeObject = def('K(obj)', 'Wrap an object.', [asValue], (object) => object);

defineType<KeyWrapper>(builtinType('functools.KeyWrapper', KeyWrapper), {
  slots: {
    ...comparisonSlots(compareKeys),
    __hash__: undefined,
    __call__: (self, args, names) => self.c1(takeObject.call(args, names)),
  },
  members(m) {
    m.field(
      'obj',
      (self) => self.object ?? None,
      (self, object) => {
        self.object = object;
      },
    );
    m.property('__text_signature__', () => '(obj)');
  },
});

function reduce(callable: Value, iterable: Value, initial: Value | undefined): Value {
  if (!isIterable(iterable)) throw typeError('reduce() arg 2 must support iteration');
  const source = iterate(iterable);
  let result = initial ?? source.next();
  if (result === undefined) throw typeError('reduce() of empty iterable with no initial value');
  for (let item = source.next(); item !== undefined; item = source.next()) {
    result = call2(callable, result, item);
    countSteps(1);
  }
  return result;
}

export const functools = defineModule('_functools', 'Tools that work on functions.', (module) => {
  module.types(partialType, cacheWrapperType);
  module.functions(
    def(
      'reduce(function, iterable, initial=<unrepresentable>, /)',
      'Fold the items into one value, from the left.',
      [asValue, asValue, optionalValue],
      reduce,
    ),
    def(
      'cmp_to_key(mycmp)',
      'Turn a comparison function into a key function.',
      [asValue],
      (compare) => new KeyWrapper(compare, undefined),
    ),
  );
});
