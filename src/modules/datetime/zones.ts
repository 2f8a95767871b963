/** `tzinfo` and `timezone`. */
import {
  allocate,
  asValue,
  call0,
  callMethod,
  comparisonSlots,
  defineType,
  Exc,
  error,
  makeStr,
  None,
  NotImplemented,
  optionalValue,
  orderSatisfies,
  reprText,
  strValue,
  tryGetAttr,
  tuple,
  tupleOf,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { DAY } from './calendar.ts';
import { compareDeltas, hashDelta } from './delta.ts';
import { asMoment, daylightOffset, fixedZone, offsetMicros, shift, utcOffset } from './offsets.ts';
import { offsetText } from './text.ts';
import { Delta, FixedZone, fixedZoneType, Moment, makeDelta, UTC, wrongPositional, Zone, zoneType } from './values.ts';

function momentIn(zone: Zone, value: Value): Moment {
  if (!(value instanceof Moment)) throw typeError('fromutc: argument must be a datetime');
  if (value.zone !== zone) throw valueError('fromutc: dt.tzinfo is not self');
  return value;
}

/** Right for any zone whose standard offset never changes. */
function fromUtc(zone: Zone, value: Value): Value {
  const moment = momentIn(zone, value);
  const offset = utcOffset(moment);
  if (offset === undefined) throw valueError('fromutc: non-None utcoffset() result required');
  const guess = daylightOffset(moment);
  if (guess === undefined) throw valueError('fromutc: non-None dst() result required');
  const standard = asMoment(shift(moment, makeDelta(0, 0, offsetMicros(offset) - offsetMicros(guess)), 1));
  const daylight = daylightOffset(standard);
  if (daylight === undefined) throw valueError('fromutc: tz.dst() gave inconsistent results; cannot convert');
  return offsetMicros(daylight) === 0 ? standard : shift(standard, daylight, 1);
}

defineType<Zone>(zoneType, {
  doc: 'The base of time zones.',
  members(m) {
    m.constructEmpty((cls) => allocate(cls, Zone));
    for (const name of ['tzname', 'utcoffset', 'dst']) {
      m.method(`${name}(dt, /)`, 'For a subclass to define.', [asValue], () => {
        throw error(Exc.NotImplementedError, `a tzinfo subclass must implement ${name}()`);
      });
    }
    m.method('fromutc(dt, /)', 'Turn a time in UTC into the time in this zone.', [asValue], fromUtc);
    m.method('__reduce__()', 'Describe for pickling.', [], (self) => {
      const getArguments = tryGetAttr(self, '__getinitargs__');
      return tuple(
        self.type,
        getArguments === undefined ? tuple() : call0(getArguments),
        callMethod(self, '__getstate__'),
      );
    });
  },
});

function nameOf({ name, offset }: FixedZone): Value {
  return name ?? (offsetMicros(offset) === 0 ? 'UTC' : `UTC${offsetText(offset, ':')}`);
}

function argumentsOf({ name, offset }: FixedZone): Value[] {
  return name === undefined ? [offset] : [offset, name];
}

defineType<FixedZone>(fixedZoneType, {
  doc: 'A time zone with a fixed offset from UTC.',
  slots: {
    ...comparisonSlots<FixedZone>((self, other, comparison) =>
      other instanceof FixedZone && (comparison === '__eq__' || comparison === '__ne__')
        ? orderSatisfies(compareDeltas(self.offset, other.offset), comparison)
        : NotImplemented,
    ),
    __hash__: (self) => hashDelta(self.offset),
    __str__: nameOf,
    __repr__: (self) =>
      self === UTC
        ? 'datetime.timezone.utc'
        : makeStr(`datetime.timezone(${argumentsOf(self).map(reprText).join(', ')})`),
  },
  members(m) {
    m.construct('timezone(offset, name=None)', 'Make a zone.', [asValue, optionalValue], (_, offset, name) => {
      if (!(offset instanceof Delta)) throw wrongPositional('timezone', 1, 'datetime.timedelta', offset);
      if (name !== undefined && strValue(name) === undefined) throw wrongPositional('timezone', 2, 'str', name);
      return fixedZone(offset, name);
    });
    const answer = (name: string, doc: string, read: (self: FixedZone) => Value): void =>
      m.method(`${name}(dt, /)`, doc, [asValue], (self, moment) => {
        if (moment === None || moment instanceof Moment) return read(self);
        throw typeError(`${name}(dt) argument must be a datetime instance or None, not ${typeName(moment)}`);
      });
    answer('tzname', 'Return the name.', nameOf);
    answer('utcoffset', 'Return the offset.', (self) => self.offset);
    answer('dst', 'Return None.', () => None);
    m.method('fromutc(dt, /)', 'Turn a time in UTC into the time in this zone.', [asValue], (self, moment) =>
      shift(momentIn(self, moment), self.offset, 1),
    );
    m.method('__getinitargs__()', 'Return the arguments that make a copy.', [], (self) => tupleOf(argumentsOf(self)));
    m.constant('utc', UTC);
    m.constant('min', new FixedZone(new Delta(-1, 60, 0), undefined));
    m.constant('max', new FixedZone(new Delta(0, DAY - 60, 0), undefined));
  },
});
