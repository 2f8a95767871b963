/** `_weakref`. */
import {
  asValue,
  def,
  defineModule,
  instanceOf,
  isCallable,
  type NativeModule,
  None,
  noneOr,
  PyDict,
  PyList,
  referTo,
  typeError,
  type Value,
  WeakReference,
  weakReferencesTo,
} from '../../runtime/index.ts';
import { callableProxyType, proxyType } from './proxy.ts';
import { referenceType } from './reference.ts';

const referencesTo = (target: Value): Value[] => (typeof target === 'object' ? weakReferencesTo(target) : []);

export const weakref: NativeModule = defineModule('_weakref', 'Weak references.', (module) => {
  module.types(referenceType, proxyType, callableProxyType);
  module.values({ ref: referenceType });
  module.functions(
    def(
      'proxy(object, callback=None, /)',
      'Make a weak reference that acts as the object.',
      [asValue, noneOr(asValue)],
      (target, callback) => referTo(target, isCallable(target) ? callableProxyType : proxyType, callback),
    ),
    def(
      'getweakrefcount(object, /)',
      'Count the weak references to an object.',
      [asValue],
      (target) => referencesTo(target).length,
    ),
    def(
      'getweakrefs(object, /)',
      'List the weak references to an object.',
      [asValue],
      (target) => new PyList(referencesTo(target)),
    ),
    def(
      '_remove_dead_weakref(dct, key, /)',
      'Delete an entry if its value is a dead reference.',
      [instanceOf(PyDict), asValue],
      (dict, key) => {
        const reference = dict.get(key);
        if (reference === undefined) return None;
        if (!(reference instanceof WeakReference)) throw typeError('not a weakref');
        if (reference.target.deref() === undefined) dict.delete(key);
        return None;
      },
    ),
  );
});
