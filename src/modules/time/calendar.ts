/** The proleptic Gregorian calendar, for any year: `Date` ends at 275,760. */

export const DAY = 86_400;
const DAYS_PER_ERA = 146_097;
/** From 1 March of year 0 to 1 January 1970. Counting from March puts the leap day last. */
const EPOCH_DAY = 719_468;

export interface CivilTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** Monday is 0. */
  weekday: number;
  /** From 1. */
  yearDay: number;
}

/** The engine's `%` is a slow call once it has met anything but small integers. */
export const modulo = (value: number, size: number): number =>
  Math.abs(value) < 1e15 ? value - Math.floor(value / size) * size + 0 : ((value % size) + size) % size;
export const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
export const weekdayOf = (days: number): number => modulo(days + 3, 7);

/** Days since the epoch. A month or a day out of range carries over. */
export function daysOf(year: number, month: number, day: number): number {
  const years = year + Math.floor((month - 3) / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * modulo(month - 3, 12) + 2) / 5) + day - 1 - EPOCH_DAY;
}

export function secondsOf(time: CivilTime): number {
  return daysOf(time.year, time.month, time.day) * DAY + time.hour * 3600 + time.minute * 60 + time.second;
}

export function civilTime(seconds: number): CivilTime {
  const days = Math.floor(seconds / DAY);
  const rest = modulo(seconds, DAY) | 0;
  let year = 1971 + Math.floor((days * 400) / DAYS_PER_ERA);
  while (daysOf(year, 1, 1) > days) year--;
  let month = Math.min(12, 1 + Math.floor((days - daysOf(year, 1, 1)) / 28));
  while (daysOf(year, month, 1) > days) month--;
  return {
    year,
    month,
    day: days - daysOf(year, month, 1) + 1,
    hour: Math.floor(rest / 3600),
    minute: Math.floor(rest / 60) % 60,
    second: rest % 60,
    weekday: weekdayOf(days),
    yearDay: days - daysOf(year, 1, 1) + 1,
  };
}
