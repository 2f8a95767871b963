/** `struct_time`, and the tuples that stand for one. */
import {
  getAttr,
  isInstance,
  makeStr,
  None,
  newStructSequence,
  overflowError,
  PyTuple,
  type PyType,
  structSequenceType,
  textValue,
  toIndex,
  toSize,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { civilTime, modulo } from './calendar.ts';
import type { ZonedTime } from './format.ts';
import type { Period } from './zones.ts';

const ITEMS = ['tm_year', 'tm_mon', 'tm_mday', 'tm_hour', 'tm_min', 'tm_sec', 'tm_wday', 'tm_yday', 'tm_isdst'];
export const structTimeType: PyType = structSequenceType(
  'time.struct_time',
  'A date and a time of day.',
  [...ITEMS, 'tm_zone', 'tm_gmtoff'],
  ITEMS.length,
);

export const LARGEST_INT = 2 ** 31 - 1;

export function zonedTime(seconds: number, { offset, name, isDst }: Period): ZonedTime {
  const { year, month, day, hour, minute, second, weekday, yearDay } = civilTime(seconds + offset);
  return { year, month, day, hour, minute, second, weekday, yearDay, dst: Number(isDst), zoneName: name, offset };
}

export function structTime(time: ZonedTime): Value {
  const { year, month, day, hour, minute, second, weekday, yearDay, dst, zoneName, offset } = time;
  return newStructSequence(structTimeType, [
    year,
    month,
    day,
    hour,
    minute,
    second,
    weekday,
    yearDay,
    dst,
    makeStr(zoneName),
    offset,
  ]);
}

function toField(value: Value): number {
  const field = toIndex(value);
  if (field > LARGEST_INT) throw overflowError('signed integer is greater than maximum');
  if (field < -LARGEST_INT - 1) throw overflowError('signed integer is less than minimum');
  return Number(field);
}

/** A plain tuple has no zone, and takes its name from `zoneNames`: the standard one and the summer one. */
export function readTime(caller: string, value: Value, zoneNames: readonly string[]): ZonedTime {
  if (!(value instanceof PyTuple)) throw typeError('Tuple or struct_time argument required');
  if (value.size !== ITEMS.length) throw typeError(`${caller}(): illegal time tuple argument`);
  const [year, month, day, hour, minute, second, weekday, yearDay, dst] = value.view().map(toField);
  if (year < 1900 - LARGEST_INT - 1) throw overflowError('year out of range');
  const [name, offset] = ['tm_zone', 'tm_gmtoff'].map((field) =>
    isInstance(value, structTimeType) ? getAttr(value, field) : None,
  );
  const zoneName = textValue(name) ?? (dst < 0 ? '' : zoneNames[Number(dst > 0)]);
  return {
    year,
    month,
    day,
    hour,
    minute,
    second,
    weekday,
    yearDay,
    dst,
    zoneName,
    offset: offset === None ? 0 : toSize(offset),
  };
}

const RANGES = [
  ['month', 'month', 12],
  ['day', 'day of month', 31],
  ['hour', 'hour', 23],
  ['minute', 'minute', 59],
  ['second', 'seconds', 61],
  ['yearDay', 'day of year', 366],
] as const;

/** Makes a time fit to format. Where counting starts at 1, zero means that too. */
export function checked(time: ZonedTime): ZonedTime {
  for (const [field, name, largest] of RANGES) {
    if (time[field] < 0 || time[field] > largest) throw valueError(`${name} out of range`);
  }
  if (time.weekday < -1 && (time.weekday + 1) % 7 !== 0) throw valueError('day of week out of range');
  return {
    ...time,
    month: time.month || 1,
    day: time.day || 1,
    yearDay: time.yearDay || 1,
    weekday: modulo(time.weekday, 7),
  };
}
