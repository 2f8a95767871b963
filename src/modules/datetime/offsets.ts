/** Asking a time zone about a time, and the arithmetic that depends on its answers. */
import {
  allocate,
  callMethod,
  None,
  reprText,
  strValue,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { DAY, MILLION, reachedDate } from './calendar.ts';
import { type Clock, Delta, FixedZone, Moment, makeMoment, momentType, Time, UTC } from './values.ts';

export type Zoned = Time | Moment;

const OFFSET_RULE = 'offset must be a timedelta strictly between -timedelta(hours=24) and timedelta(hours=24)';

/** Exact for any valid offset. */
export function offsetMicros(offset: Delta): number {
  return (offset.days * DAY + offset.seconds) * MILLION + offset.micros;
}

const isValidOffset = (offset: Delta): boolean => Math.abs(offsetMicros(offset)) < DAY * MILLION;

export function fixedZone(offset: Delta, name?: Value): FixedZone {
  if (name === undefined && offsetMicros(offset) === 0) return UTC;
  if (!isValidOffset(offset)) throw valueError(`${OFFSET_RULE}, not ${reprText(offset)}.`);
  return new FixedZone(offset, name);
}

function ask(self: Zoned, method: string): Value {
  return self.zone === None ? None : callMethod(self.zone, method, self instanceof Moment ? self : None);
}

function askOffset(self: Zoned, method: string): Delta | undefined {
  const offset = ask(self, method);
  if (offset === None) return undefined;
  if (!(offset instanceof Delta))
    throw typeError(`tzinfo.${method}() must return None or timedelta, not '${typeName(offset)}'`);
  if (!isValidOffset(offset)) throw valueError(`${OFFSET_RULE}.`);
  return offset;
}

/** Undefined for a naive time. */
export function utcOffset(self: Zoned): Delta | undefined {
  return self.zone instanceof FixedZone ? self.zone.offset : askOffset(self, 'utcoffset');
}

export function daylightOffset(self: Zoned): Delta | undefined {
  return askOffset(self, 'dst');
}

export function zoneName(self: Zoned): Value {
  const name = ask(self, 'tzname');
  if (name === None || strValue(name) !== undefined) return name;
  throw typeError(`tzinfo.tzname() must return None or a string, not '${typeName(name)}'`);
}

/** How many microseconds further east `a` is than `b`. Undefined if just one of them is naive. */
export function offsetGap(a: Zoned, b: Zoned): number | undefined {
  if (a.zone === b.zone) return 0;
  const left = utcOffset(a);
  const right = utcOffset(b);
  if (left === undefined || right === undefined) return left === right ? 0 : undefined;
  return offsetMicros(left) - offsetMicros(right);
}

export function dayMicros(clock: Clock): number {
  return clock.seconds * MILLION + clock.micros;
}

export function withClock(self: Moment, zone: Value, fold: number): Moment {
  return allocate(self.type, Moment, self.year, self.month, self.day, self.seconds, self.micros, zone, fold);
}

/** `self + sign * delta`, by the clock on the wall. */
export function shift(self: Moment, delta: Delta, sign: number): Value {
  const micros = self.micros + sign * delta.micros;
  const wholeSeconds = Math.floor(micros / MILLION);
  const seconds = self.seconds + sign * delta.seconds + wholeSeconds;
  const days = Math.floor(seconds / DAY);
  const [year, month, day] = reachedDate(self.ordinal + sign * delta.days + days);
  const second = (seconds - days * DAY) | 0;
  const micro = (micros - wholeSeconds * MILLION) | 0;
  if (self.type === momentType) return new Moment(year, month, day, second, micro, self.zone, 0);
  return makeMoment(self.type, year, month, day, new Time(second, micro, self.zone, 0));
}

/** Checks what the constructor of a subclass gave. */
export function asMoment(value: Value): Moment {
  if (value instanceof Moment) return value;
  throw typeError(`expected a datetime, not ${typeName(value)}`);
}
