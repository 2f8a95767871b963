/** `time`, and the attributes that `datetime` shares with it. */
import {
  allocate,
  asText,
  type Comparison,
  callMethod,
  comparisonSlots,
  defineType,
  hashItems,
  type Members,
  makeStr,
  None,
  NotImplemented,
  optional,
  optionalValue,
  orderSatisfies,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';
import { DAY, MILLION } from './calendar.ts';
import { asIsoTime } from './iso.ts';
import { daylightOffset, dayMicros, offsetGap, offsetMicros, utcOffset, type Zoned, zoneName } from './offsets.ts';
import { declarePickling, FOLD_BIT, packClock, stateOf, unpackClock } from './pickling.ts';
import { clockArguments, declareStrftime, foldArgument, formatByPattern, zoneArgument, zonedText } from './text.ts';
import {
  asField,
  type Clock,
  checkedTime,
  Delta,
  hourOf,
  MIDNIGHT,
  makeTime,
  minuteOf,
  optionalField,
  Time,
  timeType,
} from './values.ts';

export const LAST_TIME = new Time(DAY - 1, MILLION - 1, None, 0);
export const CLOCK_PARAMETERS = 'hour=0, minute=0, second=0, microsecond=0, tzinfo=None, *, fold=0';
export const CLOCK_CHANGES = CLOCK_PARAMETERS.replace(/=\w+/g, '=unchanged');
export const CLOCK_CONVERTERS = [
  optionalField,
  optionalField,
  optionalField,
  optionalField,
  optionalValue,
  optionalField,
] as const;

export function changedClock(
  clock: Clock,
  hour = hourOf(clock),
  minute = minuteOf(clock),
  second = clock.seconds % 60,
  micros = clock.micros,
  zone = clock.zone,
  fold = clock.fold,
): Time {
  return checkedTime(hour, minute, second, micros, zone, fold);
}

export function declareClock<Self extends Zoned>(m: Members<Self>): void {
  m.property('hour', hourOf);
  m.property('minute', minuteOf);
  m.property('second', (self) => self.seconds % 60);
  m.property('microsecond', (self) => self.micros);
  m.property('tzinfo', (self) => self.zone);
  m.property('fold', (self) => self.fold);
  m.method('utcoffset()', 'Return how far the zone is ahead of UTC.', [], (self) => utcOffset(self) ?? None);
  m.method('dst()', 'Return how much of the offset is daylight saving.', [], (self) => daylightOffset(self) ?? None);
  m.method('tzname()', 'Return the name of the zone.', [], zoneName);
  m.constant('resolution', new Delta(0, 0, 1));
}

/** The answer when one side is naive and the other is not. */
export function compareMixed(comparison: Comparison, kind: string): boolean {
  if (comparison === '__eq__' || comparison === '__ne__') return comparison === '__ne__';
  throw typeError(`can't compare offset-naive and offset-aware ${kind}`);
}

function compareTimes(self: Time, other: Value, comparison: Comparison): Value {
  if (!(other instanceof Time)) return NotImplemented;
  const gap = offsetGap(self, other);
  return gap === undefined
    ? compareMixed(comparison, 'times')
    : orderSatisfies(dayMicros(self) - dayMicros(other) - gap, comparison);
}

function hashTime(self: Time): number {
  const offset = utcOffset(self);
  return hashItems([dayMicros(self) - (offset === undefined ? 0 : offsetMicros(offset))]);
}

defineType<Time>(timeType, {
  doc: 'A time of day, perhaps in a time zone.',
  slots: {
    ...comparisonSlots(compareTimes),
    __hash__: hashTime,
    __repr__: (self) => makeStr(`${typeName(self)}(${clockArguments(self)}${zoneArgument(self)}${foldArgument(self)})`),
    __str__: (self) => callMethod(self, 'isoformat'),
    __format__: formatByPattern,
  },
  members(m) {
    m.construct(
      `time(${CLOCK_PARAMETERS})`,
      'Make a time.',
      [optionalValue, optionalValue, optionalField, optionalField, optionalValue, optionalField],
      (cls, hour = 0, minute, ...rest) => {
        const state = rest[0] === undefined ? stateOf(hour, 6, 'time') : undefined;
        const time =
          state !== undefined && (state[0] & ~FOLD_BIT) < 24
            ? unpackClock(state, 0, minute ?? None, state[0])
            : checkedTime(asField(hour), asField(minute ?? 0), ...rest);
        return cls === timeType ? time : allocate(cls, Time, time.seconds, time.micros, time.zone, time.fold);
      },
    );
    declareClock(m);
    declareStrftime(m);
    declarePickling(m, packClock, 0);
    m.classMethod('fromisoformat(string, /)', 'Read ISO 8601.', [asIsoTime], makeTime);
    m.method("isoformat(timespec='auto')", 'Write as ISO 8601.', [optional(asText)], zonedText);
    for (const name of ['replace', '__replace__']) {
      m.method(
        `${name}(${CLOCK_CHANGES})`,
        'Make a copy with some fields changed.',
        CLOCK_CONVERTERS,
        (self, ...changes) => makeTime(self.type, changedClock(self, ...changes)),
      );
    }
    m.constant('min', MIDNIGHT);
    m.constant('max', LAST_TIME);
  },
});
