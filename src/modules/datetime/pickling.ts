/** The packed fields by which dates and times are pickled. */
import {
  asInt32,
  codePointsOf,
  type Members,
  None,
  PyBytes,
  type PyObject,
  strLength,
  strValue,
  tuple,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { type Clock, clockFields, type Day, Time, Zone } from './values.ts';

/** The top bit of the month, or of a time's hour, holds the fold. */
export const FOLD_BIT = 0x80;

export function packDate({ year, month, day }: Day): number[] {
  return [year >> 8, year & 0xff, month, day];
}

export function packClock(clock: Clock): number[] {
  const [hour, minute, second, micros] = clockFields(clock);
  return [hour, minute, second, micros >> 16, (micros >> 8) & 0xff, micros & 0xff];
}

/** The bytes of a constructor's first argument if it is a state, which Python 2's pickles give as a str. */
export function stateOf(value: Value | undefined, length: number, kind: string): ArrayLike<number> | undefined {
  if (value instanceof PyBytes) return value.data.length === length ? value.data : undefined;
  const text = typeof value === 'number' ? undefined : strValue(value);
  if (text === undefined || strLength(text) !== length) return undefined;
  const codes = codePointsOf(text);
  if (codes.every((code) => code < 256)) return codes;
  throw valueError(
    `Failed to encode latin1 string when unpickling a ${kind} object. pickle.load(data, encoding='latin1') is assumed.`,
  );
}

/** As in CPython, a pickle's fields are taken on trust. */
export function unpackClock(state: ArrayLike<number>, at: number, zone: Value, foldByte: number): Time {
  if (zone !== None && !(zone instanceof Zone)) throw typeError('bad tzinfo state arg');
  const micros = (state[at + 3] << 16) | (state[at + 4] << 8) | state[at + 5];
  return new Time((state[at] & ~FOLD_BIT) * 3600 + state[at + 1] * 60 + state[at + 2], micros, zone, foldByte >> 7);
}

/** `foldAt` is the byte of the state that holds the fold, which protocols up to 3 leave out. */
export function declarePickling<Self extends Clock & PyObject>(
  m: Members<Self>,
  pack: (self: Self) => number[],
  foldAt: number,
): void {
  const reduce = (self: Self, protocol = 2): Value => {
    const state = Uint8Array.from(pack(self));
    if (protocol > 3 && self.fold !== 0) state[foldAt] |= FOLD_BIT;
    return tuple(self.type, self.zone === None ? tuple(new PyBytes(state)) : tuple(new PyBytes(state), self.zone));
  };
  m.method('__reduce__()', 'Describe for pickling.', [], reduce);
  m.method('__reduce_ex__(protocol, /)', 'Describe for pickling.', [asInt32], reduce);
}
