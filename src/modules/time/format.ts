/** `strftime` as the GNU C library does it in the C locale. */
import { checkSize, countSteps } from '../../runtime/index.ts';
import { type CivilTime, isLeap, modulo } from './calendar.ts';
import { offsetText } from './zones.ts';

export interface ZonedTime extends CivilTime {
  /** Negative if it isn't known. */
  dst: number;
  zoneName: string;
  offset: number;
}

const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
  n: '\n',
  t: '\t',
};

/** A week belongs to the year that holds its Thursday. */
function isoWeek({ year, yearDay, weekday }: CivilTime): { year: number; week: number } {
  const length = (of: number): number => (isLeap(of) ? 366 : 365);
  const thursday = yearDay - weekday + 3;
  if (thursday > length(year)) return { year: year + 1, week: 1 };
  if (thursday < 1) return { year: year - 1, week: Math.ceil((thursday + length(year - 1)) / 7) };
  return { year, week: Math.ceil(thursday / 7) };
}

type Numeral = [value: number, width: number, padding?: string];

const clockHour = (time: CivilTime): number => time.hour % 12 || 12;
const weekFrom = (time: CivilTime, dayInWeek: number): Numeral => [Math.floor((time.yearDay + 6 - dayInWeek) / 7), 2];

const FIELDS: Readonly<Record<string, (time: ZonedTime) => string | Numeral>> = {
  a: (time) => DAYS[time.weekday].slice(0, 3),
  A: (time) => DAYS[time.weekday],
  b: (time) => MONTHS[time.month - 1].slice(0, 3),
  B: (time) => MONTHS[time.month - 1],
  C: (time) => [Math.floor(time.year / 100), 1],
  d: (time) => [time.day, 2],
  e: (time) => [time.day, 2, ' '],
  g: (time) => [modulo(isoWeek(time).year, 100), 2],
  G: (time) => [isoWeek(time).year, 1],
  h: (time) => FIELDS.b(time),
  H: (time) => [time.hour, 2],
  I: (time) => [clockHour(time), 2],
  j: (time) => [time.yearDay, 3],
  k: (time) => [time.hour, 2, ' '],
  l: (time) => [clockHour(time), 2, ' '],
  m: (time) => [time.month, 2],
  M: (time) => [time.minute, 2],
  p: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  P: (time) => (time.hour < 12 ? 'am' : 'pm'),
  S: (time) => [time.second, 2],
  u: (time) => [time.weekday + 1, 1],
  U: (time) => weekFrom(time, (time.weekday + 1) % 7),
  V: (time) => [isoWeek(time).week, 2],
  w: (time) => [(time.weekday + 1) % 7, 1],
  W: (time) => weekFrom(time, time.weekday),
  y: (time) => [modulo(time.year, 100), 2],
  Y: (time) => [time.year, 1],
  z: (time) => (time.dst < 0 ? '' : offsetText(time.offset)),
  Z: (time) => time.zoneName,
  '%': () => '%',
};

function pad(field: string | Numeral, flags: string, width: number): string {
  const style = flags.replace(/[#^]/g, '').at(-1);
  if (typeof field === 'string')
    return (flags.includes('^') ? field.toUpperCase() : field).padStart(width, style === '0' ? '0' : ' ');
  const [value, usualWidth, usualPadding = '0'] = field;
  const size = style === '-' ? width : Math.max(width, usualWidth);
  const padding = style === undefined ? usualPadding : style === '0' ? '0' : ' ';
  return value < 0 && padding === '0'
    ? `-${String(-value).padStart(size - 1, '0')}`
    : String(value).padStart(size, padding);
}

/** `instant` gives the seconds since the epoch, for `%s`. */
export function formatTime(format: string, time: ZonedTime, instant: () => number): string {
  return format.replace(
    /%([-_0^#]*)(\d*)[EO]?([a-zA-Z%])/g,
    (directive, flags: string, digits: string, letter: string) => {
      checkSize(Number(digits));
      countSteps(4);
      if (letter === 's') return pad([instant(), 1], flags, Number(digits));
      const field = letter in SHORTHANDS ? formatTime(SHORTHANDS[letter], time, instant) : FIELDS[letter]?.(time);
      return field === undefined ? directive : pad(field, flags, Number(digits));
    },
  );
}
