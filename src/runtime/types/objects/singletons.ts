/** The types of None, NotImplemented and Ellipsis. */
import {
  asKeywords,
  asRest,
  defineType,
  Ellipsis,
  Exc,
  ellipsisType,
  type Members,
  None,
  NotImplemented,
  noneType,
  notImplementedType,
  S,
  splitHash,
  typeError,
  type Value,
} from '../../define/index.ts';

const NONE_HASH = 0xfca86420;

export function declareSingleton(m: Members<Value>, name: string, instance: Value, pickledAs?: string): void {
  m.construct('__new__(*args, **kwargs)', 'Give the only instance.', [asRest, asKeywords], (_, args, keywords) => {
    if (args.length > 0 || keywords !== undefined) throw typeError(`${name} takes no arguments`);
    return instance;
  });
  if (pickledAs !== undefined) m.method('__reduce__()', 'Give the name to pickle.', [], () => pickledAs);
}

defineType<Value>(noneType, {
  doc: 'The type of None.',
  slots: { __repr__: () => 'None', __bool__: () => false, __hash__: () => splitHash(NONE_HASH) },
  members: (m) => declareSingleton(m, 'NoneType', None),
});

defineType<Value>(notImplementedType, {
  doc: 'The type of NotImplemented.',
  slots: {
    __repr__: () => 'NotImplemented',
    __bool__() {
      S.interpreter.warn(Exc.DeprecationWarning, 'NotImplemented should not be used in a boolean context');
      return true;
    },
  },
  members: (m) => declareSingleton(m, 'NotImplementedType', NotImplemented, 'NotImplemented'),
});

defineType<Value>(ellipsisType, {
  doc: 'The type of Ellipsis.',
  slots: { __repr__: () => 'Ellipsis' },
  members: (m) => declareSingleton(m, 'EllipsisType', Ellipsis, 'Ellipsis'),
});
