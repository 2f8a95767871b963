/** The wrapper that `functools.lru_cache` and `functools.cache` put round a function. */
import {
  type Arguments,
  allocate,
  asBool,
  asValue,
  builtinType,
  call,
  call1,
  call4,
  declareDict,
  declareReduce,
  defineType,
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
  type PyType,
  strType,
  TypeFlag,
  toSize,
  tupleOf,
  typeError,
  typeOf,
  type Value,
} from '../../runtime/index.ts';

/** An entry of a bounded cache, in a ring that runs from the least recently used. */
class Link extends PyObject {
  previous: Link = this;
  next: Link = this;

  constructor(
    readonly key: Value,
    readonly keyHash: number,
    readonly result: Value,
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

class CacheWrapper extends PyObject {
  readonly entries = new PyDict();
  root = new Link(None, 0, None);
  hits = 0;
  misses = 0;

  /** `maxSize` is -1 for no bound. */
  constructor(
    readonly callable: Value,
    readonly maxSize: number,
    readonly isTyped: boolean,
    readonly infoType: Value,
  ) {
    super();
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    if (this.maxSize === 0) {
      this.misses++;
      return call(this.callable, args, names);
    }
    const key = this.keyFor(args, names);
    const keyHash = keyHashOf(key);
    return this.recall(key, keyHash) ?? this.remember(key, keyHash, call(this.callable, args, names));
  }

  override c1(a: Value): Value {
    if (typeof a !== 'number' || this.isTyped || this.maxSize === 0) return this.call([a]);
    const keyHash = keyHashOf(a);
    return this.recall(a, keyHash) ?? this.remember(a, keyHash, call1(this.callable, a));
  }

  private keyFor(args: Arguments, names: KeywordNames): Value {
    if (names === undefined && !this.isTyped) {
      const isBare = args.length === 1 && (typeOf(args[0]) === intType || typeOf(args[0]) === strType);
      return isBare ? args[0] : tupleOf(args);
    }
    const parts = args.slice();
    if (names !== undefined) parts.push(KEYWORD_MARK, ...names.map(makeStr));
    return tupleOf(this.isTyped ? parts.concat(args.map(typeOf)) : parts);
  }

  private recall(key: Value, keyHash: number): Value | undefined {
    const position = this.entries.findWithHash(key, keyHash);
    if (position < 0) {
      this.misses++;
      return undefined;
    }
    this.hits++;
    const found = this.entries.values[position];
    if (this.maxSize < 0) return found;
    const link = found as Link;
    link.unlink();
    link.insertBefore(this.root);
    return link.result;
  }

  private remember(key: Value, keyHash: number, result: Value): Value {
    const { entries } = this;
    if (this.maxSize < 0) entries.setWithHash(key, keyHash, result);
    else if (entries.findWithHash(key, keyHash) < 0) {
      const link = new Link(key, keyHash, result);
      link.insertBefore(this.root);
      entries.append(key, keyHash, link);
      if (entries.size > this.maxSize) this.evict(this.root.next);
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
        return new CacheWrapper(callable, maxSize === None ? -1 : Math.max(0, toSize(maxSize)), typed, infoType);
      },
    );
    m.method('cache_info()', 'Give the hits, the misses, the bound and the size.', [], (self) =>
      call4(self.infoType, self.hits, self.misses, self.maxSize < 0 ? None : self.maxSize, self.entries.size),
    );
    m.method('cache_clear()', 'Forget all results and counts.', [], (self) => {
      self.entries.clear();
      self.root = new Link(None, 0, None);
      self.hits = self.misses = 0;
      return None;
    });
    m.method('__copy__()', 'Give the wrapper itself.', [], (self) => self);
    m.method('__deepcopy__(memo, /)', 'Give the wrapper itself.', [asValue], (self) => self);
    declareReduce(m, (self) => getAttr(self, '__qualname__'));
    declareDict(m);
  },
});
