/** Seconds since the epoch, and the local time zone, which is that of the `time` module. */
import {
  callMethod,
  Exc,
  floatToInt,
  getAttr,
  None,
  newException,
  overflowError,
  PyFloat,
  roundHalfEven,
  S,
  toIndex,
  toSize,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import type { TimeModule } from '../time/index.ts';
import { checkYear, DAY, EPOCH_ORDINAL, fromOrdinal, MILLION } from './calendar.ts';
import { fixedZone } from './offsets.ts';
import { type FixedZone, Moment, makeDelta } from './values.ts';

/** Beyond this, C can't count the years. */
const LAST_SECOND = 6.7768e16;
const EOVERFLOW = 75;

export type Timestamp = readonly [seconds: number, micros: number];

function splitMicros(seconds: number, micros: number): Timestamp {
  const carried = Math.floor(micros / MILLION);
  return [seconds + carried, (micros - carried * MILLION) | 0];
}

export function asTimestamp(value: Value, round = roundHalfEven): Timestamp {
  const seconds = value instanceof PyFloat ? value.value : Number(toIndex(value));
  if (Number.isNaN(seconds)) throw valueError('Invalid value NaN (not a number)');
  if (Math.abs(seconds) >= 2 ** 63) throw overflowError('timestamp out of range for platform time_t');
  if (Math.abs(seconds) > LAST_SECOND)
    throw newException(Exc.OSError, EOVERFLOW, 'Value too large for defined data type');
  return splitMicros(Math.trunc(seconds), round((seconds % 1) * MILLION));
}

export function currentTimestamp(): Timestamp {
  return splitMicros(0, Math.floor(S.interpreter.host.nowMs() * 1000));
}

/** What a clock reads, in seconds since it read 1970-01-01. */
export function wallSeconds(moment: Moment): number {
  return (moment.ordinal - EPOCH_ORDINAL) * DAY + moment.seconds;
}

function yearAt(seconds: number): number {
  return Math.floor(seconds / DAY / 365.2425) + 1970;
}

export function momentAt(seconds: number, micros: number, zone: Value, fold = 0): Moment {
  if (Math.abs(seconds) > 1e13) checkYear(yearAt(seconds));
  const days = Math.floor(seconds / DAY);
  const [year, month, day] = fromOrdinal(days + EPOCH_ORDINAL);
  checkYear(year);
  return new Moment(year, month, day, (seconds - days * DAY) | 0, micros, zone, fold);
}

function localTime(seconds: number): Value {
  return callMethod(S.interpreter.importModule('time'), 'localtime', floatToInt(seconds));
}

function localOffset(seconds: number): number {
  const { periodAt } = S.interpreter.importModule('time') as TimeModule;
  const isQuick = periodAt !== undefined && Math.abs(seconds) < 1e13;
  return isQuick ? periodAt(seconds).offset : toSize(getAttr(localTime(seconds), 'tm_gmtoff'));
}

export function localZone(seconds: number): FixedZone {
  const fields = localTime(seconds);
  return fixedZone(makeDelta(0, toSize(getAttr(fields, 'tm_gmtoff')), 0), getAttr(fields, 'tm_zone'));
}

export function localMoment([seconds, micros]: Timestamp): Moment {
  const offset = localOffset(seconds);
  // If the clocks went back within a day, this reading may be their second.
  const setBack = localOffset(seconds - DAY) - offset;
  const isRepeat = setBack > 0 && localOffset(seconds - setBack) === offset + setBack;
  return momentAt(seconds + offset, micros, None, isRepeat ? 1 : 0);
}

/** When the local clock showed a time. Near a change of offset, fold 0 goes by the old one and fold 1 by the new. */
export function localSeconds(moment: Moment, fold = moment.fold): number {
  const wall = wallSeconds(moment);
  const preferred = localOffset(wall + (fold === 0 ? -DAY : DAY));
  const other = localOffset(wall - preferred);
  return wall - (other === preferred || localOffset(wall - other) !== other ? preferred : other);
}
