/** `date`. */
import {
  allocate,
  asInt32,
  asValue,
  builtinType,
  callMethod,
  comparisonSlots,
  defineType,
  hashItems,
  type Members,
  makeStr,
  NotImplemented,
  optionalValue,
  orderSatisfies,
  PyBytes,
  PyTuple,
  type PyType,
  S,
  toIndex,
  tuple,
  tupleFields,
  tupleOf,
  tupleType,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import {
  checkDate,
  fromIsoWeek,
  fromOrdinal,
  MAX_YEAR,
  MIN_YEAR,
  reachedDate,
  toIsoWeek,
  weekdayOf,
} from './calendar.ts';
import { asIsoDate } from './iso.ts';
import { packDate, stateOf } from './pickling.ts';
import { ctime, dateText, declareStrftime, formatByPattern, timeTuple } from './text.ts';
import { asTimestamp, localMoment } from './timestamps.ts';
import { asField, Day, Delta, dayType, MIDNIGHT, Moment, makeDay, optionalField, required } from './values.ts';

class IsoWeek extends PyTuple {}

const ISO_FIELDS = ['year', 'week', 'weekday'];

defineType<IsoWeek>(builtinType('datetime.IsoCalendarDate', IsoWeek, 0, tupleType), {
  doc: 'A date in the ISO calendar.',
  slots: {
    __repr__: (self) => `${typeName(self)}(${ISO_FIELDS.map((name, i) => `${name}=${self.at(i)}`).join(', ')})`,
  },
  members(m) {
    m.construct(
      'IsoCalendarDate(year, week, weekday)',
      'Make one.',
      [asInt32, asInt32, asInt32],
      (_, ...fields) => new IsoWeek(...tupleFields(fields)),
    );
    for (const [position, name] of ISO_FIELDS.entries()) m.property(name, (self) => self.at(position));
    m.method('__reduce__()', 'Describe for pickling, as a plain tuple.', [], (self) =>
      tuple(tupleType, tuple(tupleOf(self.view()))),
    );
  },
});

const isDate = (value: Value): value is Day => value instanceof Day && !(value instanceof Moment);

function addDays(self: Day, days: number): Value {
  const [year, month, day] = reachedDate(self.ordinal + days);
  return makeDay(self.type, year, month, day);
}

function add(self: Day, other: Value): Value {
  return other instanceof Delta && isDate(self) ? addDays(self, other.days) : NotImplemented;
}

function subtract(self: Day, other: Value): Value {
  if (self instanceof Moment) return NotImplemented;
  if (other instanceof Delta) return addDays(self, -other.days);
  return isDate(other) ? new Delta(self.ordinal - other.ordinal, 0, 0) : NotImplemented;
}

function newDay(cls: PyType, first: Value | undefined, second: number | undefined, third: number | undefined): Value {
  const state = second === undefined ? stateOf(first, 4, 'date') : undefined;
  const isState = state !== undefined && state[2] >= 1 && state[2] <= 12;
  const year = isState ? (state[0] << 8) | state[1] : asField(required(first, 'year', 1));
  const month = isState ? state[2] : required(second, 'month', 2);
  const day = isState ? state[3] : required(third, 'day', 3);
  // CPython takes a pickle's fields on trust, and so makes dates such as the 32nd.
  if (!isState) checkDate(year, month, day);
  return cls === dayType ? new Day(year, month, day) : allocate(cls, Day, year, month, day);
}

function asIsoField(value: Value): number {
  const field = toIndex(value);
  if (typeof field === 'number' && (field | 0) === field) return field;
  throw valueError('ISO calendar component out of range');
}

function declareConstructors(m: Members<Day>): void {
  m.construct(
    'date(year=None, month=None, day=None)',
    'Make a date from all three.',
    [optionalValue, optionalField, optionalField],
    newDay,
  );
  m.classMethod('today()', 'Return the local date.', [], (cls) =>
    callMethod(cls, 'fromtimestamp', callMethod(S.interpreter.importModule('time'), 'time')),
  );
  m.classMethod(
    'fromtimestamp(timestamp, /)',
    'Return the local date at a POSIX time.',
    [asValue],
    (cls, timestamp) => {
      const { year, month, day } = localMoment(asTimestamp(timestamp, Math.floor));
      return makeDay(cls, year, month, day);
    },
  );
  m.classMethod(
    'fromordinal(ordinal, /)',
    'Count days, from 1 for the first day of year 1.',
    [asField],
    (cls, ordinal) => {
      if (ordinal < 1) throw valueError('ordinal must be >= 1');
      return makeDay(cls, ...fromOrdinal(ordinal));
    },
  );
  m.classMethod('fromisoformat(string, /)', 'Read ISO 8601.', [asIsoDate], (cls, fields) => makeDay(cls, ...fields));
  m.classMethod(
    'fromisocalendar(year, week, day)',
    'Convert from the ISO calendar.',
    [asIsoField, asIsoField, asIsoField],
    (cls, year, week, day) => makeDay(cls, ...fromIsoWeek(year, week, day)),
  );
  for (const name of ['replace', '__replace__']) {
    m.method(
      `${name}(year=unchanged, month=unchanged, day=unchanged)`,
      'Make a copy with some fields changed.',
      [optionalField, optionalField, optionalField],
      (self, year = self.year, month = self.month, day = self.day) => makeDay(self.type, year, month, day),
    );
  }
}

defineType<Day>(dayType, {
  doc: 'A year, a month and a day.',
  slots: {
    ...comparisonSlots<Day>((self, other, comparison) =>
      isDate(self) && isDate(other) ? orderSatisfies(self.ordinal - other.ordinal, comparison) : NotImplemented,
    ),
    __add__: add,
    __radd__: add,
    __sub__: subtract,
    __hash__: (self) => hashItems([self.ordinal]),
    __repr__: (self) => makeStr(`${typeName(self)}(${self.year}, ${self.month}, ${self.day})`),
    __str__: (self) => (self.type === dayType ? dateText(self) : callMethod(self, 'isoformat')),
    __format__: formatByPattern,
  },
  members(m) {
    declareConstructors(m);
    declareStrftime(m);
    m.property('year', (self) => self.year);
    m.property('month', (self) => self.month);
    m.property('day', (self) => self.day);
    m.method('toordinal()', 'Count days, from 1 for the first day of year 1.', [], (self) => self.ordinal);
    m.method('weekday()', 'Return 0 for Monday, up to 6 for Sunday.', [], (self) => weekdayOf(self.ordinal));
    m.method('isoweekday()', 'Return 1 for Monday, up to 7 for Sunday.', [], (self) => weekdayOf(self.ordinal) + 1);
    m.method(
      'isocalendar()',
      'Return the ISO year, week and weekday.',
      [],
      (self) => new IsoWeek(...tupleFields(toIsoWeek(self.ordinal))),
    );
    m.method('isoformat()', 'Write as YYYY-MM-DD.', [], dateText);
    m.method('ctime()', 'Write as `time.ctime` does.', [], (self) => ctime(self, MIDNIGHT));
    m.method('timetuple()', 'Convert to a `time.struct_time`.', [], (self) => timeTuple(self, MIDNIGHT, -1));
    m.method('__reduce__()', 'Describe for pickling.', [], (self) =>
      tuple(self.type, tuple(new PyBytes(Uint8Array.from(packDate(self))))),
    );
    m.constant('min', new Day(MIN_YEAR, 1, 1));
    m.constant('max', new Day(MAX_YEAR, 12, 31));
    m.constant('resolution', new Delta(1, 0, 0));
  },
});
