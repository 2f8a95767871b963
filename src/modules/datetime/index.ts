/** `_datetime`. */
import './date.ts';
import './datetime.ts';
import './zones.ts';
import { defineModule } from '../../runtime/index.ts';
import { MAX_YEAR, MIN_YEAR } from './calendar.ts';
import { dayType, deltaType, fixedZoneType, momentType, timeType, UTC, zoneType } from './values.ts';

export const datetime = defineModule('_datetime', 'Dates, times and time zones.', (module) => {
  module.types(dayType, momentType, timeType, deltaType, zoneType, fixedZoneType);
  module.values({ MINYEAR: MIN_YEAR, MAXYEAR: MAX_YEAR, UTC });
});
