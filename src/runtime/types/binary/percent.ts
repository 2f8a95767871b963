/** What differs in `%` formatting when the template is bytes. */
import {
  hasIndex,
  overflowError,
  PyBytes,
  textOf,
  toIndex,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import { latin1Bytes, latin1Text, percentFormat } from '../text/index.ts';
import { Resizable } from './buffers.ts';
import { contentsOf } from './memory.ts';
import { ownBytes } from './sources.ts';

const BYTE_RULES = {
  text(value: Value): string {
    const data = ownBytes(value)?.data ?? contentsOf(value);
    if (data !== undefined) return latin1Text(data);
    throw typeError(
      `%b requires a bytes-like object, or an object that implements __bytes__, not '${typeName(value)}'`,
    );
  },
  character(value: Value): string {
    const data =
      value instanceof PyBytes
        ? value.data
        : value instanceof Resizable && value.isByteString
          ? value.bytes
          : undefined;
    if (data?.length === 1) return latin1Text(data);
    if (!hasIndex(value)) throw typeError('%c requires an integer in range(256) or a single byte');
    const byte = toIndex(value);
    if (byte < 0 || byte > 255) throw overflowError('%c arg not in range(256)');
    return String.fromCharCode(Number(byte));
  },
  key: (text: string): Value => new PyBytes(latin1Bytes(text)),
};

export function formatBytes(template: Uint8Array, args: Value): Uint8Array {
  return latin1Bytes(textOf(percentFormat(latin1Text(template), args, BYTE_RULES)));
}
