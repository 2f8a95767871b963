/** The proleptic Gregorian calendar. Day 1 is the first of January of year 1, a Monday. */
import { overflowError, valueError } from '../../runtime/index.ts';

export const MIN_YEAR = 1;
export const MAX_YEAR = 9999;
export const MAX_ORDINAL = 3652059;
export const EPOCH_ORDINAL = 719163;
export const DAY = 86400;
export const MILLION = 1000000;

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

export type DateFields = [year: number, month: number, day: number];

function isLeap(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeap(year) ? 1 : 0);
}

export function toOrdinal(year: number, month: number, day: number): number {
  const past = year - 1;
  const leapDays = (past >> 2) - Math.floor(past / 100) + Math.floor(past / 400);
  return (past * 365 + leapDays + daysBeforeMonth(year, month) + day) | 0;
}

export function fromOrdinal(ordinal: number): DateFields {
  // The average length of a year gives an estimate that is at most one too small.
  let year = Math.floor((ordinal - 2) / 365.2425) + 1;
  if (ordinal >= toOrdinal(year + 1, 1, 1)) year++;
  const dayOfYear = ordinal - toOrdinal(year, 1, 0);
  let month = (dayOfYear >> 5) + 1;
  if (dayOfYear > daysBeforeMonth(year, month + 1)) month++;
  return [year, month, dayOfYear - daysBeforeMonth(year, month)];
}

export function checkYear(year: number): void {
  if (year < MIN_YEAR || year > MAX_YEAR) throw valueError(`year ${year} is out of range`);
}

export function checkDate(year: number, month: number, day: number): void {
  checkYear(year);
  if (month < 1 || month > 12) throw valueError('month must be in 1..12');
  if (day < 1 || day > daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month)) {
    throw valueError('day is out of range for month');
  }
}

/** The date that arithmetic arrived at. */
export function reachedDate(ordinal: number): DateFields {
  if (ordinal < 1 || ordinal > MAX_ORDINAL) throw overflowError('date value out of range');
  return fromOrdinal(ordinal);
}

/** Monday is 0. */
export function weekdayOf(ordinal: number): number {
  return ((ordinal % 7) + 13) % 7;
}

function firstIsoMonday(year: number): number {
  const fourth = toOrdinal(year, 1, 4);
  return fourth - weekdayOf(fourth);
}

export function toIsoWeek(ordinal: number): [year: number, week: number, weekday: number] {
  const weekday = weekdayOf(ordinal);
  const [year] = fromOrdinal(ordinal - weekday + 3);
  return [year, Math.floor((ordinal - firstIsoMonday(year)) / 7) + 1, weekday + 1];
}

export function fromIsoWeek(year: number, week: number, weekday: number): DateFields {
  if (year < MIN_YEAR || year > MAX_YEAR) throw valueError(`Year is out of range: ${year}`);
  const monday = firstIsoMonday(year) + (week - 1) * 7;
  if (week < 1 || monday >= firstIsoMonday(year + 1)) throw valueError(`Invalid week: ${week}`);
  if (weekday < 1 || weekday > 7) throw valueError(`Invalid day: ${weekday} (range is [1, 7])`);
  return fromOrdinal(monday + weekday - 1);
}
