/** The objects of `datetime`, and how to make them. */
import {
  builtinType,
  call,
  call3,
  None,
  optional,
  overflowError,
  type PyException,
  PyObject,
  type PyType,
  TypeFlag,
  toIndex,
  typeError,
  typeName,
  type Value,
  valueError,
  wrongArgument,
} from '../../runtime/index.ts';
import { checkDate, DAY, MILLION, toOrdinal } from './calendar.ts';

export const MAX_DAYS = 999999999;

/** Only `days` may be negative. */
export class Delta extends PyObject {
  constructor(
    readonly days: number,
    readonly seconds: number,
    readonly micros: number,
  ) {
    super();
  }
}

export class Zone extends PyObject {}

export class FixedZone extends Zone {
  constructor(
    readonly offset: Delta,
    readonly name: Value | undefined,
  ) {
    super();
  }
}

export class Day extends PyObject {
  readonly ordinal: number;

  constructor(
    readonly year: number,
    readonly month: number,
    readonly day: number,
  ) {
    super();
    this.ordinal = toOrdinal(year, month, day);
  }
}

/** A time of day. `seconds` count from midnight, and `zone` is a tzinfo or None. */
export interface Clock {
  readonly seconds: number;
  readonly micros: number;
  readonly zone: Value;
  readonly fold: number;
}

export class Time extends PyObject implements Clock {
  constructor(
    readonly seconds: number,
    readonly micros: number,
    readonly zone: Value,
    readonly fold: number,
  ) {
    super();
  }
}

export class Moment extends Day implements Clock {
  constructor(
    year: number,
    month: number,
    day: number,
    readonly seconds: number,
    readonly micros: number,
    readonly zone: Value,
    readonly fold: number,
  ) {
    super(year, month, day);
  }
}

export const deltaType = builtinType('datetime.timedelta', Delta, TypeFlag.Subclassable);
export const zoneType = builtinType('datetime.tzinfo', Zone, TypeFlag.Subclassable);
export const fixedZoneType = builtinType('datetime.timezone', FixedZone, 0, zoneType);
export const dayType = builtinType('datetime.date', Day, TypeFlag.Subclassable);
export const timeType = builtinType('datetime.time', Time, TypeFlag.Subclassable);
export const momentType = builtinType('datetime.datetime', Moment, TypeFlag.Subclassable, dayType);

export const UTC = new FixedZone(new Delta(0, 0, 0), undefined);
export const MIDNIGHT = new Time(0, 0, None, 0);

/** From parts of any sign and size, within the safe integers. */
export function makeDelta(days: number, seconds: number, micros: number): Delta {
  const wholeSeconds = Math.floor(micros / MILLION);
  const carried = Math.floor((seconds + wholeSeconds) / DAY);
  const total = days + carried;
  if (Math.abs(total) > MAX_DAYS) throw overflowError(`days=${total}; must have magnitude <= ${MAX_DAYS}`);
  return new Delta(total | 0, (seconds + wholeSeconds - carried * DAY) | 0, (micros - wholeSeconds * MILLION) | 0);
}

export const hourOf = ({ seconds }: { seconds: number }): number => (seconds / 3600) | 0;
export const minuteOf = ({ seconds }: { seconds: number }): number => ((seconds / 60) | 0) % 60;

export function clockFields(clock: Clock): [hour: number, minute: number, second: number, micros: number] {
  return [hourOf(clock), minuteOf(clock), clock.seconds % 60, clock.micros];
}

export function asField(value: Value): number {
  if (typeof value === 'number' && (value | 0) === value) return value;
  const field = toIndex(value);
  if (field > 0x7fffffff) throw overflowError('signed integer is greater than maximum');
  if (field < -0x80000000) throw overflowError('signed integer is less than minimum');
  return Number(field);
}

export const optionalField = optional(asField);

/** For a parameter that is optional only because unpickling passes one argument in place of all. */
export function required<Given>(value: Given | undefined, name: string, position: number): Given {
  if (value === undefined) throw typeError(`function missing required argument '${name}' (pos ${position})`);
  return value;
}

export function asZone(value: Value): Value {
  if (value === None || value instanceof Zone) return value;
  throw typeError(`tzinfo argument must be None or of a tzinfo subclass, not type '${typeName(value)}'`);
}

export function checkedTime(hour = 0, minute = 0, second = 0, micros = 0, zone: Value = None, fold = 0): Time {
  if (hour < 0 || hour > 23) throw valueError('hour must be in 0..23');
  if (minute < 0 || minute > 59) throw valueError('minute must be in 0..59');
  if (second < 0 || second > 59) throw valueError('second must be in 0..59');
  if (micros < 0 || micros >= MILLION) throw valueError('microsecond must be in 0..999999');
  if (fold !== 0 && fold !== 1) throw valueError('fold must be either 0 or 1');
  return new Time(hour * 3600 + minute * 60 + second, micros, asZone(zone), fold);
}

// Methods make an instance of a subclass by calling it, since it may have a constructor of its own.

function callWithClock(cls: PyType, date: Value[], clock: Clock): Value {
  const args = [...date, ...clockFields(clock), clock.zone];
  return clock.fold === 0 ? call(cls, args) : call(cls, [...args, clock.fold], ['fold']);
}

export function makeDay(cls: PyType, year: number, month: number, day: number): Value {
  if (cls !== dayType) return call3(cls, year, month, day);
  checkDate(year, month, day);
  return new Day(year, month, day);
}

export function makeTime(cls: PyType, time: Time): Value {
  return cls === timeType ? time : callWithClock(cls, [], time);
}

export function makeMoment(cls: PyType, year: number, month: number, day: number, clock: Clock): Value {
  if (cls !== momentType) return callWithClock(cls, [year, month, day], clock);
  checkDate(year, month, day);
  return new Moment(year, month, day, clock.seconds, clock.micros, clock.zone, clock.fold);
}

/** This module's errors name an argument by its position, even if it has a keyword. */
export function wrongPositional(name: string, position: number, expected: string, value: Value): PyException {
  return wrongArgument({ name, isOptional: false, label: `${name}() argument ${position}` }, expected, value);
}
