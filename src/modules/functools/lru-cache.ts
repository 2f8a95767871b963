/** The wrapper that `functools.lru_cache` and `functools.cache` put round a function. */
import {
  type Arguments,
  allocate,
  asBool,
  asValue,
  builtinType,
  call4,
  declareDict,
  declareReduce,
  defineType,
  emptyTuple,
  getAttr,
  hasIndex,
  intType,
  isCallable,
  type KeywordNames,
  keyHashOf,
  makeStr,
  None,
  objectType,
  PyDict,
  PyMethod,
  PyObject,
  type PyTuple,
  type PyType,
  strType,
  TypeFlag,
  takes,
  toSize,
  tuple1,
  tuple2,
  tuple3,
  tupleOf,
  typeError,
  typeOf,
  type Value,
} from '../../runtime/index.ts';

/** A call whose result is not known yet. In a bounded cache it then joins a ring that runs from the least recently used. */
class Link extends PyObject {
  previous: Link = this;
  next: Link = this;
  result: Value = None;

  constructor(
    readonly key: Value,
    readonly keyHash: number,
  ) {
    super();
  }

  unlink(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this.next = this;
  }

  insertBefore(root: Link): void {
    this.previous = root.previous;
    this.next = root;
    root.previous.next = this;
    root.previous = this;
  }
}

/** Parts a key's positional arguments from its keywords. */
const KEYWORD_MARK = allocate(objectType, PyObject);

/** An int or a str is its own key. */
function keyOfOne(argument: Value): Value {
  const type = typeOf(argument);
  return type === intType || type === strType ? argument : tuple1(argument);
}

class CacheWrapper extends PyObject {
  readonly entries = new PyDict();
  root = new Link(None, 0);
  hits = 0;
  misses = 0;

  /** `maxSize` is -1 for no bound. */
  constructor(
    readonly callable: PyObject,
    readonly maxSize: number,
    readonly isTyped: boolean,
    readonly infoType: Value,
  ) {
    super();
  }

  // One of these stays on the engine's stack at each level of a recursion. So each holds few variables, and enters a
  // Python function's body itself.

  override call(args: Arguments, names?: KeywordNames): Value {
    const found = this.recall(this.keyFor(args, names));
    if (!(found instanceof Link)) return found;
    const result = this.callable.call(args, names);
    return this.remember(found, result);
  }
  override c0(): Value {
    const found = this.recall(emptyTuple);
    return found instanceof Link ? this.remember(found, this.callable.c0()) : found;
  }
  override c1(a: Value): Value {
    const found = this.recall1(a);
    if (!(found instanceof Link)) return found;
    const result = takes(this.callable, 1) ? this.callable.routine.body(this.callable, a) : this.callable.call([a]);
    return this.remember(found, result);
  }
  override c2(a: Value, b: Value): Value {
    const found = this.recallAll(tuple2(a, b));
    if (!(found instanceof Link)) return found;
    const result = takes(this.callable, 2)
      ? this.callable.routine.body(this.callable, a, b)
      : this.callable.call([a, b]);
    return this.remember(found, result);
  }
  override c3(a: Value, b: Value, c: Value): Value {
    const found = this.recallAll(tuple3(a, b, c));
    if (!(found instanceof Link)) return found;
    const result = takes(this.callable, 3)
      ? this.callable.routine.body(this.callable, a, b, c)
      : this.callable.call([a, b, c]);
    return this.remember(found, result);
  }
  override c4(a: Value, b: Value, c: Value, d: Value): Value {
    const found = this.recallAll(tupleOf([a, b, c, d]));
    if (!(found instanceof Link)) return found;
    const result = takes(this.callable, 4)
      ? this.callable.routine.body(this.callable, a, b, c, d)
      : this.callable.call([a, b, c, d]);
    return this.remember(found, result);
  }

  private keyFor(args: Arguments, names: KeywordNames): Value {
    if (names === undefined && !this.isTyped) return args.length === 1 ? keyOfOne(args[0]) : tupleOf(args);
    const parts = args.slice();
    if (names !== undefined) parts.push(KEYWORD_MARK, ...names.map(makeStr));
    return tupleOf(this.isTyped ? parts.concat(args.map(typeOf)) : parts);
  }

  private recall1(a: Value): Value {
    return this.recall(this.isTyped ? tuple2(a, typeOf(a)) : keyOfOne(a));
  }

  private recallAll(args: PyTuple): Value {
    return this.recall(this.isTyped ? this.keyFor(args.view(), undefined) : args);
  }

  /** Gives the result, or else a new Link to pass to `remember`. */
  private recall(key: Value): Value {
    if (this.maxSize === 0) return this.miss(None, 0);
    const { entries } = this;
    // A class's `__hash__` must run only once for each call. An int or a str may be hashed again.
    const isPrimitive = typeof key !== 'object';
    const keyHash = isPrimitive ? 0 : keyHashOf(key);
    const position = isPrimitive ? entries.find(key) : entries.findWithHash(key, keyHash);
    if (position < 0) return this.miss(key, isPrimitive ? keyHashOf(key) : keyHash);
    this.hits++;
    const found = entries.values[position] as Value;
    if (this.maxSize < 0) return found;
    const link = found as Link;
    link.unlink();
    link.insertBefore(this.root);
    return link.result;
  }

  private miss(key: Value, keyHash: number): Link {
    this.misses++;
    return new Link(key, keyHash);
  }

  private remember(link: Link, result: Value): Value {
    const { entries, maxSize } = this;
    const { key, keyHash } = link;
    if (maxSize < 0) entries.setWithHash(key, keyHash, result);
    else if (maxSize > 0 && entries.findWithHash(key, keyHash) < 0) {
      link.result = result;
      link.insertBefore(this.root);
      entries.append(key, keyHash, link);
      if (entries.size > maxSize) this.evict(this.root.next);
    }
    return result;
  }

  private evict(link: Link): void {
    link.unlink();
    const position = this.entries.findWithHash(link.key, link.keyHash);
    if (position >= 0) this.entries.deleteAt(position);
  }
}

export const cacheWrapperType: PyType = builtinType(
  'functools._lru_cache_wrapper',
  CacheWrapper,
  TypeFlag.HasDict | TypeFlag.WeakReferable | TypeFlag.MethodLike,
);

defineType<CacheWrapper>(cacheWrapperType, {
  doc: "Remembers a function's results by its arguments.",
  slots: {
    __call__: (self, args, names) => self.call(args, names),
    __get__: (self, instance) => (instance === undefined || instance === None ? self : new PyMethod(self, instance)),
  },
  members(m) {
    m.construct(
      'lru_cache(user_function, maxsize, typed, cache_info_type)',
      'Wrap a function.',
      [asValue, asValue, asBool, asValue],
      (_, callable, maxSize, typed, infoType) => {
        if (!isCallable(callable)) throw typeError('the first argument must be callable');
        if (maxSize !== None && !hasIndex(maxSize)) throw typeError('maxsize should be integer or None');
        const bound = maxSize === None ? -1 : Math.max(0, toSize(maxSize));
        return new CacheWrapper(callable as PyObject, bound, typed, infoType);
      },
    );
    m.method('cache_info()', 'Give the hits, the misses, the bound and the size.', [], (self) =>
      call4(self.infoType, self.hits, self.misses, self.maxSize < 0 ? None : self.maxSize, self.entries.size),
    );
    m.method('cache_clear()', 'Forget all results and counts.', [], (self) => {
      self.entries.clear();
      self.root = new Link(None, 0);
      self.hits = self.misses = 0;
      return None;
    });
    m.method('__copy__()', 'Give the wrapper itself.', [], (self) => self);
    m.method('__deepcopy__(memo, /)', 'Give the wrapper itself.', [asValue], (self) => self);
    declareReduce(m, (self) => getAttr(self, '__qualname__'));
    declareDict(m);
  },
});
