/** `PickleBuffer`: marks bytes that protocol 5 may pass outside the pickle. */
import {
  asBuffer,
  asValue,
  builtinType,
  defineType,
  Exc,
  error,
  exportBuffer,
  memoryviewType,
  None,
  type PyMemoryView,
  PyObject,
  TypeFlag,
  type Value,
  valueError,
  viewOf,
} from '../../runtime/index.ts';

export class PickleBuffer extends PyObject {
  constructor(private readonly held: PyMemoryView) {
    super();
  }

  get view(): PyMemoryView {
    if (this.held.isReleased) throw valueError('operation forbidden on released PickleBuffer object');
    return this.held;
  }

  release(): Value {
    this.held.release();
    return None;
  }
}

export const pickleBufferType = builtinType('pickle.PickleBuffer', PickleBuffer, TypeFlag.WeakReferable);

function rawView({ view }: PickleBuffer): Value {
  if (!view.isContiguous() && !view.isContiguous(true))
    throw error(Exc.BufferError, 'cannot extract raw buffer from non-contiguous buffer');
  return view.derive({ format: 'B', itemSize: 1, shape: [view.byteCount], strides: [1] });
}

defineType<PickleBuffer>(pickleBufferType, {
  doc: 'A buffer that may be pickled out of band.',
  slots: {
    __buffer__: (self, flags) => exportBuffer(self.view, flags),
    buffer: (self) => asBuffer(self.view),
    writableBuffer: (self) => memoryviewType.slots.writableBuffer?.(self.view) as Uint8Array,
  },
  members(m) {
    m.construct(
      'PickleBuffer(buffer, /)',
      'Wrap a buffer.',
      [asValue],
      (_, buffer) => new PickleBuffer(viewOf(buffer)),
    );
    m.method('raw()', 'A flat view of the bytes.', [], rawView);
    m.method('release()', 'Give the buffer back.', [], (self) => self.release());
  },
});
