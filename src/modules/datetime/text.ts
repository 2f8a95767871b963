/** Dates and times as text. */
import {
  asValue,
  callMethod,
  countSteps,
  type Members,
  makeStr,
  None,
  reprText,
  S,
  type Str,
  strObject,
  textValue,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { MILLION, toOrdinal, weekdayOf } from './calendar.ts';
import { offsetMicros, utcOffset, type Zoned, zoneName } from './offsets.ts';
import {
  type Clock,
  clockFields,
  Day,
  type Delta,
  hourOf,
  MIDNIGHT,
  Moment,
  minuteOf,
  Time,
  wrongPositional,
} from './values.ts';

/** How much of `HH:MM:SS.ffffff` each timespec shows. */
const TIMESPECS = new Map(Object.entries({ hours: 2, minutes: 5, seconds: 8, milliseconds: 12, microseconds: 15 }));
const FIRST_DAY = new Day(1900, 1, 1);

const two = (field: number): string => (field < 10 ? `0${field}` : `${field}`);
const six = (micros: number): string => `${micros}`.padStart(6, '0');

export function dateText({ year, month, day }: Day): string {
  return `${`${year}`.padStart(4, '0')}-${two(month)}-${two(day)}`;
}

export function clockText(clock: Pick<Clock, 'seconds' | 'micros'>, timespec = 'auto'): string {
  const whole = `${two(hourOf(clock))}:${two(minuteOf(clock))}:${two(clock.seconds % 60)}`;
  if (timespec === 'auto') return clock.micros === 0 ? whole : `${whole}.${six(clock.micros)}`;
  const length = TIMESPECS.get(timespec);
  if (length === undefined) throw valueError('Unknown timespec value');
  return `${whole}.${six(clock.micros)}`.slice(0, length);
}

export function offsetText(offset: Delta | undefined, separator: string): string {
  if (offset === undefined) return '';
  const size = Math.abs(offsetMicros(offset));
  const text = clockText(
    { seconds: Math.floor(size / MILLION), micros: size % MILLION },
    size % (60 * MILLION) === 0 ? 'minutes' : 'auto',
  );
  return (offset.days < 0 ? '-' : '+') + text.replaceAll(':', separator);
}

export function zonedText(self: Zoned, timespec?: string): string {
  return clockText(self, timespec) + offsetText(utcOffset(self), ':');
}

/** The arguments that a repr shows for the hour and what follows it. */
export function clockArguments(clock: Clock): string {
  return clockFields(clock)
    .slice(0, clock.micros !== 0 ? 4 : clock.seconds % 60 !== 0 ? 3 : 2)
    .join(', ');
}

export const zoneArgument = ({ zone }: Clock): string => (zone === None ? '' : `, tzinfo=${reprText(zone)}`);
export const foldArgument = ({ fold }: Clock): string => (fold === 0 ? '' : ', fold=1');

export function ctime(date: Day, clock: Clock): string {
  const weekday = 'Mon Tue Wed Thu Fri Sat Sun'.split(' ')[weekdayOf(date.ordinal)];
  const month = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')[date.month - 1];
  return `${weekday} ${month} ${`${date.day}`.padStart(2)} ${clockText(clock, 'seconds')} ${dateText(date).slice(0, 4)}`;
}

export function timeTuple(date: Day, clock: Clock, isDaylight: number): Value {
  const { year, month, day, ordinal } = date;
  const fields = [
    year,
    month,
    day,
    ...clockFields(clock).slice(0, 3),
    weekdayOf(ordinal),
    ordinal - toOrdinal(year, 1, 0),
    isDaylight,
  ];
  return callMethod(S.interpreter.importModule('time'), 'struct_time', tupleOf(fields));
}

function escapedName(name: Value): string {
  const escaped = name === None ? '' : textValue(callMethod(name, 'replace', '%', '%%'));
  if (escaped === undefined) throw typeError('tzname.replace() did not return a string');
  return escaped;
}

/** The directives that `time.strftime` can't answer from a time tuple, and the commonest of those it can. */
function directive(code: string, date: Day, zoned: Zoned | undefined): string | undefined {
  const clock = zoned ?? MIDNIGHT;
  switch (code) {
    case 'Y':
      return `${date.year}`;
    case 'm':
      return two(date.month);
    case 'd':
      return two(date.day);
    case 'H':
      return two(hourOf(clock));
    case 'M':
      return two(minuteOf(clock));
    case 'S':
      return two(clock.seconds % 60);
    case 'f':
      return six(clock.micros);
    case 'z':
    case ':z':
      return offsetText(zoned && utcOffset(zoned), code.slice(0, -1));
    case 'Z':
      return escapedName(zoned === undefined ? None : zoneName(zoned));
    default:
      return undefined;
  }
}

function strftime(self: Day | Time, format: Value): Value {
  const pattern = textValue(format);
  if (pattern === undefined) throw wrongPositional('strftime', 1, 'str', format);
  countSteps(pattern.length);
  const date = self instanceof Day ? self : FIRST_DAY;
  const zoned = self instanceof Time || self instanceof Moment ? self : undefined;
  let text = '';
  let done = 0;
  for (let at = pattern.indexOf('%'); at >= 0; at = pattern.indexOf('%', done)) {
    const end = at + (pattern.startsWith(':z', at + 1) ? 3 : 2);
    text += pattern.slice(done, at) + (directive(pattern.slice(at + 1, end), date, zoned) ?? pattern.slice(at, end));
    done = end;
  }
  text += pattern.slice(done);
  if (!text.includes('%')) return makeStr(text);
  const fields = self instanceof Time ? timeTuple(date, self, -1) : callMethod(self, 'timetuple');
  return callMethod(S.interpreter.importModule('time'), 'strftime', makeStr(text), fields);
}

export function declareStrftime(m: Members<Day> | Members<Time>): void {
  m.method('strftime(format)', 'Write according to a pattern.', [asValue], strftime);
}

export function formatByPattern(self: Value, pattern: Str): Value {
  return pattern === '' ? strObject(self) : callMethod(self, 'strftime', pattern);
}
