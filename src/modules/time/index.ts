import {
  asRest,
  asText,
  asValue,
  type Converter,
  call,
  def,
  defineModule,
  importAttribute,
  makeStr,
  type NativeModule,
  None,
  noneOr,
  optionalValue,
  osError,
  overflowError,
  PyFloat,
  type PyModule,
  S,
  tuple,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { civilTime, DAY, daysOf, secondsOf } from './calendar.ts';
import { CLOCK_IDS, clockFunctions, toSeconds } from './clocks.ts';
import { formatTime, type ZonedTime } from './format.ts';
import { checked, LARGEST_INT, readTime, structTime, structTimeType, zonedTime } from './struct-time.ts';
import { findLocalZone, instantOf, type Period, type Zone } from './zones.ts';

/** `datetime` asks the module for the local zone directly, since a program may have replaced `localtime`. */
export interface TimeModule extends PyModule {
  periodAt?: Zone;
}

const GREENWICH: Period = { offset: 0, name: 'GMT', isDst: false };
const ASCTIME = '%a %b %e %H:%M:%S %Y';

const now = (): number => Math.floor(S.interpreter.host.nowMs() / 1000);

const asInstant: Converter<number | undefined> = noneOr((value) => {
  const seconds = Math.floor(toSeconds(value)) + 0;
  if (Math.abs(seconds) >= 2 ** 63) throw overflowError('timestamp out of range for platform time_t');
  if (Math.abs(seconds) > LARGEST_INT * 365 * DAY) throw osError('EOVERFLOW');
  return seconds;
});

export const time: NativeModule = defineModule('time', 'Clocks, and conversions between kinds of time.', (module) => {
  let zone: Zone;
  let zoneNames: string[];

  function loadZone(): Value {
    zone = findLocalZone();
    const { year } = civilTime(now());
    const [standard, summer] = [1, 7]
      .map((month) => zone(daysOf(year, month, 1) * DAY))
      .sort((a, b) => a.offset - b.offset);
    zoneNames = [standard.name, summer.name];
    module.values({
      timezone: 0 - standard.offset,
      altzone: 0 - summer.offset,
      daylight: Number(standard.offset !== summer.offset),
      tzname: tuple(...zoneNames.map(makeStr)),
    });
    return None;
  }

  (module.module as TimeModule).periodAt = (seconds) => zone(seconds);
  const localTime = (seconds = now()): ZonedTime => zonedTime(seconds, zone(seconds));
  const instant = (time: ZonedTime): number =>
    instantOf(zone, secondsOf(time), time.dst < 0 ? undefined : time.dst > 0);
  function format(pattern: string, time: ZonedTime): Value {
    if (pattern.includes('\0')) throw valueError('embedded null character');
    return makeStr(formatTime(pattern, time, () => instant(time)));
  }
  const givenTime = (caller: string, value: Value | undefined): ZonedTime =>
    value === undefined ? localTime() : checked(readTime(caller, value, zoneNames));

  loadZone();
  module.types(structTimeType);
  module.values({ ...CLOCK_IDS, _STRUCT_TM_ITEMS: 11 });
  module.functions(
    ...clockFunctions,
    def('gmtime(seconds=None, /)', 'Break an instant down in UTC.', [asInstant], (seconds = now()) =>
      structTime(zonedTime(seconds, GREENWICH)),
    ),
    def('localtime(seconds=None, /)', 'Break an instant down in the local zone.', [asInstant], (seconds) =>
      structTime(localTime(seconds)),
    ),
    def(
      'mktime(tuple, /)',
      'The instant of a local time.',
      [asValue],
      (value) => new PyFloat(instant(readTime('mktime', value, zoneNames))),
    ),
    def('asctime(tuple=None, /)', "Write a time like 'Sun Jun 20 23:21:05 1993'.", [optionalValue], (value) =>
      format(ASCTIME, givenTime('asctime', value)),
    ),
    def('ctime(seconds=None, /)', 'Write an instant as asctime() does.', [asInstant], (seconds) =>
      format(ASCTIME, localTime(seconds)),
    ),
    def('strftime(format, tuple=None, /)', 'Write a time in a format.', [asText, optionalValue], (pattern, value) =>
      format(pattern, givenTime('strftime', value)),
    ),
    def('strptime(*args)', 'Read a time in a format.', [asRest], (args) =>
      call(importAttribute('_strptime', '_strptime_time'), args),
    ),
    def('tzset()', 'Take the local zone from TZ again.', [], loadZone),
  );
});
