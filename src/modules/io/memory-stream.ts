/** What BytesIO and StringIO share. */
import {
  closedFile,
  copyAttributes,
  IOObject,
  instanceDict,
  intValue,
  type Members,
  None,
  newStream,
  PyDict,
  PyTuple,
  toSize,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';

export class MemoryStream extends IOObject {
  position = 0;

  checkOpen(): this {
    if (this.isClosed) throw closedFile();
    return this;
  }
}

export function declareMemoryStream<Self extends MemoryStream>(m: Members<Self>): void {
  m.constructEmpty(newStream);
  for (const ability of ['readable', 'writable', 'seekable'])
    m.method(`${ability}()`, 'True while the stream is open.', [], (self) => !self.checkOpen().isClosed);
  m.method('tell()', 'The current position.', [], (self) => self.checkOpen().position);
  m.property('closed', (self) => self.isClosed);
}

export function savedAttributes(self: MemoryStream): Value {
  const attributes = copyAttributes(self);
  return attributes.size === 0 ? None : attributes;
}

export function stateItems(self: MemoryStream, state: Value, count: number): readonly Value[] {
  if (state instanceof PyTuple && state.size >= count) return state.view();
  throw typeError(`${typeName(self)}.__setstate__ argument should be ${count}-tuple, got ${typeName(state)}`);
}

const ORDINALS = ['first', 'second', 'third', 'fourth'];

/** Restores the position, which is at `index` in the state, and the attributes that follow it. */
export function restorePlace(self: MemoryStream, state: readonly Value[], index: number): Value {
  const [position, attributes] = state.slice(index);
  if (intValue(position) === undefined)
    throw typeError(`${ORDINALS[index]} item of state must be an integer, not ${typeName(position)}`);
  if (toSize(position) < 0) throw valueError('position value cannot be negative');
  self.position = toSize(position);
  if (attributes instanceof PyDict) instanceDict(self).update(attributes);
  else if (attributes !== None)
    throw typeError(`${ORDINALS[index + 1]} item of state should be a dict, got a ${typeName(attributes)}`);
  return None;
}
