/** `weakref.ref`. */
import {
  type Arguments,
  addressText,
  asKeywords,
  asValue,
  builtinType,
  defineType,
  Exc,
  fullTypeName,
  hash,
  type Int,
  type KeywordNames,
  lookupSpecial,
  makeStr,
  None,
  NotImplemented,
  noneOr,
  optionalValue,
  type PyObject,
  type PyType,
  referTo,
  rescue,
  richCompare,
  splitHash,
  TypeFlag,
  textValue,
  typeError,
  type Value,
  WeakReference,
} from '../../runtime/index.ts';

class Reference extends WeakReference {
  /** Kept so that the reference can still be found in a dict once its target has gone. */
  hash: Int | undefined = undefined;

  override c0(): Value {
    return this.type.slots.__call__ === callReference ? (this.target.deref() ?? None) : this.call([]);
  }
}

export const referenceType: PyType = builtinType('weakref.ReferenceType', Reference, TypeFlag.Subclassable);

export function makeWeakReference(target: Value): Value {
  return referTo(target, referenceType, undefined);
}

function callReference(self: Value, args: Arguments, names: KeywordNames): Value {
  if (names !== undefined) throw typeError('weakref() takes no keyword arguments');
  if (args.length > 0) throw typeError(`weakref expected 0 arguments, got ${args.length}`);
  return (self as Reference).target.deref() ?? None;
}

/** The middle of the repr of a reference or a proxy. */
export function describeTarget(target: PyObject | undefined): string {
  return target === undefined
    ? 'dead'
    : `to '${fullTypeName(target.type).replace(/^__main__\./, '')}' at ${addressText(target)}`;
}

function compareTargets(self: Reference, other: Value, comparison: '__eq__' | '__ne__'): Value {
  if (!(other instanceof Reference)) return NotImplemented;
  const [left, right] = [self.target.deref(), other.target.deref()];
  if (left === undefined || right === undefined) return (self === other) === (comparison === '__eq__');
  return richCompare(left, right, comparison);
}

defineType<Reference>(referenceType, {
  slots: {
    __call__: callReference,
    __repr__(self) {
      const target = self.target.deref();
      const name = target && textValue(rescue(Exc.Exception, () => lookupSpecial(target, '__name__')));
      return makeStr(
        `<weakref at ${addressText(self)}; ${describeTarget(target)}${name === undefined ? '' : ` (${name})`}>`,
      );
    },
    __hash__(self) {
      if (self.hash === undefined) {
        const target = self.target.deref();
        if (target === undefined) throw typeError('weak object has gone away');
        self.hash = hash(target);
      }
      return splitHash(self.hash);
    },
    __eq__: (self, other) => compareTargets(self, other, '__eq__'),
    __ne__: (self, other) => compareTargets(self, other, '__ne__'),
  },
  members(m) {
    m.construct(
      '__new__(object, callback=None, /, **kwargs)',
      'Refer to an object weakly.',
      [asValue, noneOr(asValue), asKeywords],
      (cls, target, callback) => referTo(target, cls, callback),
    );
    m.init(
      '__init__(object, callback=None, /, **kwargs)',
      'Check the arguments.',
      [asValue, optionalValue, asKeywords],
      (_self, _target, _callback, keywords) => {
        if (keywords !== undefined) throw typeError('ref() takes no keyword arguments');
        return None;
      },
    );
    m.field('__callback__', (self) => self.callback ?? None);
    m.generic();
  },
});
