/** What `-b` warns of: bytes used where text or a number was meant. */
import { type Comparison, Exc, intValue, S, strValue, type Value } from '../../define/index.ts';
import { configuration } from '../../system/configuration.ts';

function warnOfBytes(message: string): void {
  if (configuration().flags?.bytes_warning && S.interpreter.dialect === undefined)
    S.interpreter.warn(Exc.BytesWarning, message);
}

export const warnOfStr = (kind: 'bytes' | 'bytearray'): void => warnOfBytes(`str() on a ${kind} instance`);

/** For an operand that the bytes can't be compared with. */
export function warnOfComparison(kind: 'bytes' | 'bytearray', other: Value, comparison: Comparison): undefined {
  if (comparison !== '__eq__' && comparison !== '__ne__') return;
  if (strValue(other) !== undefined) warnOfBytes(`Comparison between ${kind} and string`);
  else if (kind === 'bytes' && intValue(other) !== undefined) warnOfBytes('Comparison between bytes and int');
}
