/** The methods of an array that take and give its bytes as a str. A slice is of Python 3's type, so they are put on that. */
import {
  asSize,
  asValue,
  callMethod,
  Exc,
  error,
  getAttr,
  None,
  PyBytes,
  toSize,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { fromModernBytes, toModernBytes } from '../types/bytes.ts';
import { overlay } from './overlay.ts';

const toText = (self: Value): Value => fromModernBytes(callMethod(self, 'tobytes'));

function fromFile(self: Value, file: Value, count: number): Value {
  if (count <= 0) return None;
  const itemSize = toSize(getAttr(self, 'itemsize'));
  const chunk = toModernBytes(callMethod(file, 'read', count * itemSize));
  if (!(chunk instanceof PyBytes)) throw typeError('arg1 must be open file');
  const { data } = chunk;
  callMethod(self, 'frombytes', new PyBytes(data.subarray(0, data.length - (data.length % itemSize))));
  if (data.length < count * itemSize) throw error(Exc.EOFError, 'not enough items in file');
  return None;
}

overlay<Value>('array.array', (m) => {
  m.method('tostring()', "The items' bytes.", [], toText);
  m.method('fromstring(string, /)', 'Add items from their bytes.', [asValue], (self, text) =>
    callMethod(self, 'frombytes', toModernBytes(text)),
  );
  for (const name of ['fromfile', 'read'])
    m.method(`${name}(f, n, /)`, 'Add n items read from a file.', [asValue, asSize], fromFile);
  for (const name of ['tofile', 'write']) {
    m.method(`${name}(f, /)`, "Write the items' bytes to a file.", [asValue], (self, file) => {
      callMethod(file, 'write', toText(self));
      return None;
    });
  }
});
