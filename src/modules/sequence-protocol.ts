/** `_testlimitedcapi`: only the C sequence protocol, without which CPython's tests of bytes and bytearray don't load. */
import {
  asSize,
  asValue,
  def,
  defineModule,
  delItem,
  getItem,
  lengthOf,
  type NativeModule,
  None,
  PyDict,
  setItem,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../runtime/index.ts';

/** The protocol adds the length to a negative index once, and leaves the range check to the type. */
function indexInto(sequence: Value, index: number): number {
  if (sequence instanceof PyDict) throw typeError(`${typeName(sequence)} is not a sequence`);
  if (index >= 0 || typeOf(sequence).slots.__len__ === undefined) return index;
  const wrapped = index + lengthOf(sequence);
  // A built-in type would wrap one that is still negative a second time.
  return wrapped >= 0 || typeOf(sequence).isHeap ? wrapped : index;
}

export const sequenceProtocol: NativeModule = defineModule(
  '_testlimitedcapi',
  'Items of a sequence, by position.',
  (module) => {
    module.functions(
      def('sequence_getitem(sequence, index, /)', 'Give an item.', [asValue, asSize], (sequence, index) =>
        getItem(sequence, indexInto(sequence, index)),
      ),
      def(
        'sequence_setitem(sequence, index, item, /)',
        'Replace an item.',
        [asValue, asSize, asValue],
        (sequence, index, item) => {
          setItem(sequence, indexInto(sequence, index), item);
          return None;
        },
      ),
      def('sequence_delitem(sequence, index, /)', 'Remove an item.', [asValue, asSize], (sequence, index) => {
        delItem(sequence, indexInto(sequence, index));
        return None;
      }),
    );
  },
);
