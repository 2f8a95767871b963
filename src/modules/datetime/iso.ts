/** Reading ISO 8601. */
import { Exc, None, reprText, rescue, textValue, typeError, type Value, valueError } from '../../runtime/index.ts';
import { type DateFields, fromIsoWeek } from './calendar.ts';
import { fixedZone } from './offsets.ts';
import { checkedTime, MIDNIGHT, makeDelta, type Time, UTC } from './values.ts';

const CALENDAR_DATE = /^(\d{4})(-?)(\d\d)\2(\d\d)$/;
const WEEK_DATE = /^(\d{4})(-?)W(\d\d)(?:\2(\d))?$/;
const CLOCK = /^(\d\d)(?:(:?)(\d\d)(?:\2(\d\d))?)?(?:[.,](\d+))?$/;

function parseDate(text: string): DateFields | undefined {
  const date = CALENDAR_DATE.exec(text);
  if (date !== null) return [+date[1], +date[3], +date[4]];
  const week = WEEK_DATE.exec(text);
  return week === null ? undefined : rescue(Exc.ValueError, () => fromIsoWeek(+week[1], +week[3], +(week[4] ?? 1)));
}

function parseClock(text: string): [hour: number, minute: number, second: number, micros: number] | undefined {
  const match = CLOCK.exec(text);
  if (match === null) return undefined;
  const [, hour, , minute = '0', second = '0', fraction = ''] = match;
  return [+hour, +minute, +second, +fraction.slice(0, 6).padEnd(6, '0')];
}

function parseZone(text: string): Value | undefined {
  if (text === '') return None;
  if (text[0] === 'Z') return text.length === 1 ? UTC : undefined;
  const fields = parseClock(text.slice(1));
  if (fields === undefined) return undefined;
  const sign = text[0] === '-' ? -1 : 1;
  const seconds = fields[0] * 3600 + fields[1] * 60 + fields[2];
  return seconds === 0 ? UTC : fixedZone(makeDelta(0, sign * seconds, sign * fields[3]));
}

function parseTime(text: string): Time | undefined {
  const end = text.search(/[-+Z]|$/);
  const fields = parseClock(text.slice(0, end));
  const zone = fields && parseZone(text.slice(end));
  return fields && zone !== undefined ? checkedTime(...fields, zone) : undefined;
}

/** Any character may separate a date from a time, so a week's optional day is told by what follows it. */
function dateLength(text: string): number {
  if (text[4] === '-') return text[5] !== 'W' || /^.{8}-.(?!\d)/s.test(text) ? 10 : 8;
  if (text[4] !== 'W') return 8;
  const digits = text.slice(7).search(/\D|$/);
  return digits === 0 || (digits > 1 && digits % 2 === 1) ? 7 : 8;
}

function parseMoment(text: string): [...DateFields, Time] | undefined {
  const length = dateLength(text);
  const date = parseDate(text.slice(0, length));
  const separator = text.codePointAt(length);
  const time =
    separator === undefined ? MIDNIGHT : date && parseTime(text.slice(length + (separator > 0xffff ? 2 : 1)));
  return date && time && [...date, time];
}

function converter<Result>(parse: (text: string) => Result | undefined): (value: Value) => Result {
  return (value) => {
    const text = textValue(value);
    if (text === undefined) throw typeError('fromisoformat: argument must be str');
    const result = parse(text);
    if (result === undefined) throw valueError(`Invalid isoformat string: ${reprText(value)}`);
    return result;
  };
}

export const asIsoDate = converter(parseDate);
export const asIsoTime = converter((text) => parseTime(text[0] === 'T' ? text.slice(1) : text));
export const asIsoMoment = converter(parseMoment);
