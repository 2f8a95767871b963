/** `datetime`. */
import {
  allocate,
  asStr,
  asText,
  asValue,
  type Comparison,
  callMethod,
  comparisonSlots,
  defineType,
  Exc,
  hashItems,
  intAdd,
  intMul,
  intTrueDiv,
  type Members,
  makeStr,
  None,
  NotImplemented,
  optional,
  optionalValue,
  orderSatisfies,
  PyFloat,
  type PyType,
  S,
  strLength,
  strValue,
  textOf,
  truthy,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';
import { checkDate, DAY, MAX_YEAR, MILLION, MIN_YEAR } from './calendar.ts';
import { asIsoMoment } from './iso.ts';
import {
  asMoment,
  daylightOffset,
  dayMicros,
  offsetGap,
  offsetMicros,
  shift,
  utcOffset,
  withClock,
} from './offsets.ts';
import { declarePickling, FOLD_BIT, packClock, packDate, stateOf, unpackClock } from './pickling.ts';
import { clockArguments, ctime, dateText, foldArgument, timeTuple, zoneArgument, zonedText } from './text.ts';
import {
  CLOCK_CHANGES,
  CLOCK_CONVERTERS,
  CLOCK_PARAMETERS,
  changedClock,
  compareMixed,
  declareClock,
  LAST_TIME,
} from './time.ts';
import {
  asTimestamp,
  currentTimestamp,
  localMoment,
  localSeconds,
  localZone,
  momentAt,
  type Timestamp,
  wallSeconds,
} from './timestamps.ts';
import {
  asField,
  asZone,
  type Clock,
  checkedTime,
  Day,
  Delta,
  Moment,
  makeDelta,
  makeMoment,
  momentType,
  optionalField,
  required,
  Time,
  UTC,
  wrongPositional,
} from './values.ts';

function allocateMoment(cls: PyType, year: number, month: number, day: number, clock: Clock): Moment {
  return allocate(cls, Moment, year, month, day, clock.seconds, clock.micros, clock.zone, clock.fold);
}

function convertTo(cls: PyType, moment: Moment): Value {
  return cls === momentType ? moment : makeMoment(cls, moment.year, moment.month, moment.day, moment);
}

function fromTimestamp(cls: PyType, timestamp: Timestamp, zone: Value = None): Value {
  if (zone === None) return convertTo(cls, localMoment(timestamp));
  return callMethod(zone, 'fromutc', convertTo(cls, momentAt(...timestamp, zone)));
}

function warnOfNaiveUtc(name: string, replacement: string): void {
  const advice = `Use timezone-aware objects to represent datetimes in UTC: datetime.datetime.${replacement}datetime.UTC).`;
  S.interpreter.warn(
    Exc.DeprecationWarning,
    `datetime.datetime.${name}() is deprecated and scheduled for removal in a future version. ${advice}`,
  );
}

function offsetOf(self: Moment): number | undefined {
  const offset = utcOffset(self);
  return offset && offsetMicros(offset);
}

/** Such a time equals none in another zone, which keeps equality in step with the hash. */
function dependsOnFold(self: Moment): boolean {
  return offsetOf(self) !== offsetOf(withClock(self, self.zone, 1 - self.fold));
}

function compareMoments(self: Moment, other: Value, comparison: Comparison): Value {
  if (!(other instanceof Moment)) return NotImplemented;
  const gap = offsetGap(self, other);
  if (gap === undefined) return compareMixed(comparison, 'datetimes');
  // Rounding can only touch a difference that is far from zero.
  const order = (self.ordinal - other.ordinal) * (DAY * MILLION) + (dayMicros(self) - dayMicros(other) - gap);
  const isEquality = comparison === '__eq__' || comparison === '__ne__';
  const isAmbiguous =
    order === 0 && isEquality && self.zone !== other.zone && (dependsOnFold(self) || dependsOnFold(other));
  return orderSatisfies(isAmbiguous ? 1 : order, comparison);
}

function hashMoment(self: Moment): number {
  const offset = offsetOf(self.fold === 0 ? self : withClock(self, self.zone, 0)) ?? 0;
  const { days, seconds, micros } = makeDelta(self.ordinal, self.seconds, self.micros - offset);
  return hashItems([days, seconds, micros]);
}

const add = (self: Moment, other: Value): Value => (other instanceof Delta ? shift(self, other, 1) : NotImplemented);

function subtract(self: Moment, other: Value): Value {
  if (other instanceof Delta) return shift(self, other, -1);
  if (!(other instanceof Moment)) return NotImplemented;
  const gap = offsetGap(self, other);
  if (gap === undefined) throw typeError("can't subtract offset-naive and offset-aware datetimes");
  return makeDelta(self.ordinal - other.ordinal, self.seconds - other.seconds, self.micros - other.micros - gap);
}

/** The local offset at a naive time. In a gap, the fold picks the other side than it does for `timestamp`. */
function naiveOffset(self: Moment): Delta {
  const given = localSeconds(self);
  const flipped = localSeconds(self, 1 - self.fold);
  return localZone(flipped > given === (self.fold === 1) ? flipped : given).offset;
}

function toZone(self: Moment, zone: Value = None): Value {
  if (zone !== None && zone === self.zone) return self;
  const utc = asMoment(shift(self, utcOffset(self) ?? naiveOffset(self), -1));
  const target = zone === None ? localZone(wallSeconds(utc)) : zone;
  return callMethod(target, 'fromutc', withClock(utc, target, 0));
}

function toTimestamp(self: Moment): PyFloat {
  if (self.zone === None) return new PyFloat(localSeconds(self) + self.micros / MILLION);
  const offset = offsetOf(self);
  if (offset === undefined) throw typeError("can't subtract offset-naive and offset-aware datetimes");
  return new PyFloat(intTrueDiv(intAdd(intMul(wallSeconds(self), MILLION), self.micros - offset), MILLION));
}

function isoText(self: Moment, separator: Value = 'T', timespec?: string): Value {
  const character = strValue(separator);
  if (character === undefined || strLength(character) !== 1)
    throw wrongPositional('isoformat', 1, 'a unicode character', separator);
  return makeStr(dateText(self) + textOf(character) + zonedText(self, timespec));
}

function declareConstructors(m: Members<Moment>): void {
  m.construct(
    `datetime(year=None, month=None, day=None, ${CLOCK_PARAMETERS})`,
    'Make a datetime. The year, month and day are required.',
    [optionalValue, optionalValue, optionalField, ...CLOCK_CONVERTERS],
    (cls, first, second, third, hour, minute, seconds, micros, zone, fold) => {
      const state = third === undefined ? stateOf(first, 10, 'datetime') : undefined;
      const packedMonth = state === undefined ? 0 : state[2] & ~FOLD_BIT;
      if (state !== undefined && packedMonth >= 1 && packedMonth <= 12) {
        return allocateMoment(
          cls,
          (state[0] << 8) | state[1],
          packedMonth,
          state[3],
          unpackClock(state, 4, second ?? None, state[2]),
        );
      }
      const year = asField(required(first, 'year', 1));
      const month = asField(required(second, 'month', 2));
      const day = required(third, 'day', 3);
      checkDate(year, month, day);
      return allocateMoment(cls, year, month, day, checkedTime(hour, minute, seconds, micros, zone, fold));
    },
  );
  m.classMethod('now(tz=None)', 'Return the present, locally or in a zone.', [optional(asZone)], (cls, zone) =>
    fromTimestamp(cls, currentTimestamp(), zone),
  );
  m.classMethod(
    'fromtimestamp(timestamp, tz=None)',
    'Convert a POSIX time.',
    [asValue, optional(asZone)],
    (cls, timestamp, zone) => fromTimestamp(cls, asTimestamp(timestamp), zone),
  );
  m.classMethod('utcnow()', 'Return the present in UTC, as a naive time.', [], (cls) => {
    warnOfNaiveUtc('utcnow', 'now(');
    return convertTo(cls, momentAt(...currentTimestamp(), None));
  });
  m.classMethod(
    'utcfromtimestamp(timestamp, /)',
    'Convert a POSIX time to a naive time in UTC.',
    [asValue],
    (cls, timestamp) => {
      warnOfNaiveUtc('utcfromtimestamp', 'fromtimestamp(timestamp, ');
      return convertTo(cls, momentAt(...asTimestamp(timestamp), None));
    },
  );
  m.classMethod(
    'combine(date, time, tzinfo=unchanged)',
    'Join a date and a time.',
    [asValue, asValue, optional(asZone)],
    (cls, date, time, zone) => {
      if (!(date instanceof Day)) throw wrongPositional('combine', 1, 'datetime.date', date);
      if (!(time instanceof Time)) throw wrongPositional('combine', 2, 'datetime.time', time);
      return makeMoment(
        cls,
        date.year,
        date.month,
        date.day,
        new Time(time.seconds, time.micros, zone ?? time.zone, time.fold),
      );
    },
  );
  m.classMethod('fromisoformat(string, /)', 'Read ISO 8601.', [asIsoMoment], (cls, fields) =>
    makeMoment(cls, ...fields),
  );
  m.classMethod('strptime(string, format, /)', 'Read according to a pattern.', [asStr, asStr], (cls, text, pattern) =>
    callMethod(S.interpreter.importModule('_strptime'), '_strptime_datetime', cls, text, pattern),
  );
  for (const name of ['replace', '__replace__']) {
    m.method(
      `${name}(year=unchanged, month=unchanged, day=unchanged, ${CLOCK_CHANGES})`,
      'Make a copy with some fields changed.',
      [optionalField, optionalField, optionalField, ...CLOCK_CONVERTERS],
      (self, year = self.year, month = self.month, day = self.day, ...changes) =>
        makeMoment(self.type, year, month, day, changedClock(self, ...changes)),
    );
  }
}

function declareConversions(m: Members<Moment>): void {
  m.method('date()', 'Return the date.', [], (self) => new Day(self.year, self.month, self.day));
  m.method(
    'time()',
    'Return the time, without the zone.',
    [],
    (self) => new Time(self.seconds, self.micros, None, self.fold),
  );
  m.method(
    'timetz()',
    'Return the time, with the zone.',
    [],
    (self) => new Time(self.seconds, self.micros, self.zone, self.fold),
  );
  m.method(
    'astimezone(tz=None)',
    'Return the same instant in a zone, by default the local one.',
    [optional(asZone)],
    toZone,
  );
  m.method('timestamp()', 'Return the POSIX time.', [], toTimestamp);
  m.method('timetuple()', 'Convert to a `time.struct_time`.', [], (self) => {
    const daylight = daylightOffset(self);
    return timeTuple(self, self, daylight === undefined ? -1 : +truthy(daylight));
  });
  m.method('utctimetuple()', 'Convert to a `time.struct_time` in UTC.', [], (self) => {
    const plain = allocateMoment(momentType, self.year, self.month, self.day, self);
    const utc = asMoment(shift(plain, utcOffset(self) ?? UTC.offset, -1));
    return timeTuple(utc, utc, 0);
  });
  m.method("isoformat(sep='T', timespec='auto')", 'Write as ISO 8601.', [optionalValue, optional(asText)], isoText);
  m.method('ctime()', 'Write as `time.ctime` does.', [], (self) => ctime(self, self));
}

defineType<Moment>(momentType, {
  doc: 'A date and a time, perhaps in a time zone.',
  slots: {
    ...comparisonSlots(compareMoments),
    __add__: add,
    __radd__: add,
    __sub__: subtract,
    __hash__: hashMoment,
    __repr__: (self) =>
      makeStr(
        `${typeName(self)}(${self.year}, ${self.month}, ${self.day}, ${clockArguments(self)}${foldArgument(self)}${zoneArgument(self)})`,
      ),
    __str__: (self) => (self.type === momentType ? isoText(self, ' ') : callMethod(self, 'isoformat', ' ')),
  },
  members(m) {
    declareConstructors(m);
    declareConversions(m);
    declareClock(m);
    declarePickling(m, (self) => [...packDate(self), ...packClock(self)], 2);
    m.constant('min', new Moment(MIN_YEAR, 1, 1, 0, 0, None, 0));
    m.constant('max', allocateMoment(momentType, MAX_YEAR, 12, 31, LAST_TIME));
  },
});
