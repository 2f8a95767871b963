/**
 * A shortcut takes the place of one of the library's Python functions, and does its commonest cases natively. It calls
 * the function for every other case, faults included, and passes for the function when it is inspected or pickled.
 */
import {
  type Arguments,
  builtinType,
  declareReduce,
  defineType,
  genericGetAttr,
  getAttr,
  type KeywordNames,
  None,
  PyMethod,
  PyObject,
  reprObject,
  setAttr,
  TypeFlag,
  type Value,
} from '../runtime/index.ts';

/** A subclass overrides the entries that it can speed up. */
export class Shortcut extends PyObject {
  constructor(readonly original: PyObject) {
    super();
  }

  override call(args: Arguments, names?: KeywordNames): Value {
    return this.original.call(args, names);
  }
}

defineType<Shortcut>(builtinType('shortcut', Shortcut, TypeFlag.MethodLike), {
  slots: {
    __call__: (self, args, names) => self.call(args, names),
    __get__: (self, instance) => (instance === undefined || instance === None ? self : new PyMethod(self, instance)),
    __repr__: (self) => reprObject(self.original),
    __getattribute__: (self, name) =>
      name === '__reduce_ex__' || name === '__reduce__' ? genericGetAttr(self, name) : getAttr(self.original, name),
    __setattr__: (self, name, value) => setAttr(self.original, name, value),
  },
  members: (m) => declareReduce(m, (self) => getAttr(self.original, '__qualname__')),
});
