/** The local time zone, from a zone file (RFC 8536), a POSIX rule in TZ, or the host's bare offset. */
import { environment, S } from '../../runtime/index.ts';
import { civilTime, DAY, daysOf, isLeap, modulo, weekdayOf } from './calendar.ts';

export interface Period {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly name: string;
  readonly isDst: boolean;
}

/** What applies at a number of seconds since the epoch. */
export type Zone = (seconds: number) => Period;

const NAME = '([A-Za-z]{3,}|<[^>]+>)';
const TIME = '([+-]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${TIME})?`;
const RULE = new RegExp(`^${NAME}${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?$`);

function clockSeconds(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.split(':').map((part) => Math.abs(Number(part)));
  const total = hours * 3600 + minutes * 60 + seconds;
  return text.startsWith('-') ? 0 - total : total;
}

/** The day of `Jn`, `n` or `Mmonth.week.weekday` in a year. */
function changeDay(date: string, year: number): number {
  if (!date.startsWith('M')) {
    const day = Number(date.replace('J', ''));
    return daysOf(year, 1, !date.startsWith('J') || (isLeap(year) && day >= 60) ? day + 1 : day);
  }
  const [month, week, weekday] = date.slice(1).split('.').map(Number);
  const first = daysOf(year, month, 1);
  const day = first + modulo(weekday - 1 - weekdayOf(first), 7) + (week - 1) * 7;
  return day < daysOf(year, month + 1, 1) ? day : day - 7;
}

function zoneOfRule(rule: string): Zone | undefined {
  const match = RULE.exec(rule);
  if (match === null) return undefined;
  const [, name, west, dstName, dstWest, start = 'M3.2.0', startTime = '2', end = 'M11.1.0', endTime = '2'] = match;
  const bare = (text: string): string => text.replace(/[<>]/g, '');
  const standard = { offset: 0 - clockSeconds(west), name: bare(name), isDst: false };
  if (dstName === undefined) return () => standard;
  const summer = {
    offset: dstWest ? 0 - clockSeconds(dstWest) : standard.offset + 3600,
    name: bare(dstName),
    isDst: true,
  };
  let [knownYear, from, to] = [Number.NaN, 0, 0];
  return (seconds) => {
    const { year } = civilTime(seconds + standard.offset);
    if (year !== knownYear) {
      knownYear = year;
      from = changeDay(start, year) * DAY + clockSeconds(startTime) - standard.offset;
      to = changeDay(end, year) * DAY + clockSeconds(endTime) - summer.offset;
    }
    return (from < to ? seconds >= from && seconds < to : seconds >= from || seconds < to) ? summer : standard;
  };
}

const HEADER_SIZE = 44;

/** Reads the 64-bit part, which follows the 32-bit one from version 2 on. */
function zoneOfFile(file: Uint8Array): Zone | undefined {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const textAt = (from: number, to: number): string => new TextDecoder().decode(file.subarray(from, to));
  if (!/^TZif[2-9]/.test(textAt(0, 5))) return undefined;
  function layout(start: number, timeSize: number): number[] {
    const [utcFlags, standardFlags, leaps, changes, periods, letters] = [20, 24, 28, 32, 36, 40].map((at) =>
      view.getUint32(start + at),
    );
    const kindsAt = start + HEADER_SIZE + changes * timeSize;
    const namesAt = kindsAt + changes + periods * 6;
    return [namesAt + letters + leaps * (timeSize + 4) + standardFlags + utcFlags, changes, kindsAt, namesAt];
  }
  const [start] = layout(0, 4);
  const [end, count, kindsAt, namesAt] = layout(start, 8);
  function periodOf(kind: number): Period {
    const at = kindsAt + count + kind * 6;
    const nameAt = namesAt + file[at + 5];
    return { offset: view.getInt32(at), isDst: file[at + 4] !== 0, name: textAt(nameAt, file.indexOf(0, nameAt)) };
  }
  const changes = Array.from({ length: count }, (_, i) => Number(view.getBigInt64(start + HEADER_SIZE + i * 8)));
  const periods = changes.map((_, i) => periodOf(file[kindsAt + i]));
  const earliest = periodOf(0);
  const afterwards = zoneOfRule(textAt(end, file.length).trim());
  return (seconds) => {
    let passed = count;
    while (passed > 0 && changes[passed - 1] > seconds) passed--;
    return passed === count && afterwards ? afterwards(seconds) : (periods[passed - 1] ?? earliest);
  };
}

/** Without names or rules, summer time is whichever half of the year is further east. */
function zoneOfOffsets(offsetAt: (seconds: number) => number): Zone {
  let [knownYear, leastOffset] = [Number.NaN, 0];
  return (seconds) => {
    const offset = offsetAt(seconds);
    const { year } = civilTime(seconds);
    if (year !== knownYear) leastOffset = Math.min(...[1, 7].map((month) => offsetAt(daysOf(year, month, 1) * DAY)));
    knownYear = year;
    const isDst = leastOffset < offset;
    return { offset, isDst, name: offset === 0 ? 'UTC' : offsetText(offset) };
  };
}

export function offsetText(offset: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return (offset < 0 ? '-' : '+') + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
}

export function findLocalZone(): Zone {
  const { host } = S.interpreter;
  const name = environment().get('TZ')?.replace(/^:/, '');
  const file = name === '' ? undefined : host.zoneFile?.(name);
  const offsetAt = (seconds: number): number => (name === undefined ? (host.utcOffset?.(seconds * 1000) ?? 0) : 0);
  return (file && zoneOfFile(file)) ?? zoneOfRule(name ?? '') ?? zoneOfOffsets(offsetAt);
}

/** The instant at which local clocks show `wall`. `isDst` settles an hour that happens twice, or says which clock is meant. */
export function instantOf(zone: Zone, wall: number, isDst: boolean | undefined): number {
  const nearby = [wall - DAY, wall + DAY].map(zone);
  const exact = nearby.filter((period) => zone(wall - period.offset).offset === period.offset);
  if (isDst === undefined) return wall - (exact[0] ?? nearby[0]).offset;
  const inYear = [-90, 90, -180, 180].map((days) => zone(wall + days * DAY));
  const meant = [...exact, ...nearby, ...inYear].find((period) => period.isDst === isDst);
  return wall - (meant?.offset ?? nearby[0].offset + (isDst ? 3600 : -3600));
}
