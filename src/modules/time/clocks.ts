import {
  asInt32,
  asText,
  asValue,
  def,
  intToFloat,
  makeNamespace,
  type NativeFunction,
  None,
  normalizeInt,
  osError,
  overflowError,
  PyFloat,
  S,
  sleepFor,
  toIndex,
  type Value,
  valueError,
} from '../../runtime/index.ts';

const RESOLUTION = 1e-6;
/** In seconds: what 64 bits of nanoseconds hold. */
const LONGEST_SLEEP = 2 ** 63 / 1e9;

const wallMs = (): number => S.interpreter.host.nowMs();
const monotonicMs = (): number => S.interpreter.host.monotonicMs();

function processorMs(): number {
  const used = S.interpreter.host.processorMs?.();
  return used === undefined ? monotonicMs() : used.user + used.system;
}

const CLOCKS = new Map([
  ['time', { read: wallMs, meaning: 'since the epoch' }],
  ['monotonic', { read: monotonicMs, meaning: 'on a clock that never goes back' }],
  ['perf_counter', { read: monotonicMs, meaning: 'on the finest clock' }],
  ['process_time', { read: processorMs, meaning: 'of processor time that the process has used' }],
  ['thread_time', { read: processorMs, meaning: 'of processor time that the only thread has used' }],
]);

export const CLOCK_IDS = {
  CLOCK_REALTIME: 0,
  CLOCK_MONOTONIC: 1,
  CLOCK_PROCESS_CPUTIME_ID: 2,
  CLOCK_THREAD_CPUTIME_ID: 3,
};

function readClock(id: number): number {
  const read = [wallMs, monotonicMs, processorMs, processorMs][id];
  if (read === undefined) throw osError('EINVAL');
  return read();
}

const inSeconds = (ms: number): Value => new PyFloat(ms / 1000);

function inNanoseconds(ms: number): Value {
  const whole = Math.floor(ms);
  return normalizeInt(BigInt(whole) * 1_000_000n + BigInt(Math.floor((ms - whole) * 1e6)));
}

export function toSeconds(value: Value): number {
  const seconds = value instanceof PyFloat ? value.value : intToFloat(toIndex(value));
  if (Number.isNaN(seconds)) throw valueError('Invalid value NaN (not a number)');
  return seconds;
}

function sleep(duration: Value): Value {
  const seconds = toSeconds(duration);
  if (Math.abs(seconds) > LONGEST_SLEEP) throw overflowError('timestamp out of range for platform time_t');
  if (seconds < 0) throw valueError('sleep length must be non-negative');
  sleepFor(seconds * 1000);
  return None;
}

function describeClock(name: string): Value {
  if (!CLOCKS.has(name)) throw valueError('unknown clock');
  const isWall = name === 'time';
  return makeNamespace({
    implementation: 'host',
    monotonic: !isWall,
    adjustable: isWall,
    resolution: new PyFloat(RESOLUTION),
  });
}

export const clockFunctions: NativeFunction[] = [
  ...[...CLOCKS].flatMap(([name, { read, meaning }]) => [
    def(`${name}()`, `Seconds ${meaning}.`, [], () => inSeconds(read())),
    def(`${name}_ns()`, `Nanoseconds ${meaning}.`, [], () => inNanoseconds(read())),
  ]),
  def('clock_gettime(clk_id, /)', 'Seconds on a clock.', [asInt32], (id) => inSeconds(readClock(id))),
  def('clock_gettime_ns(clk_id, /)', 'Nanoseconds on a clock.', [asInt32], (id) => inNanoseconds(readClock(id))),
  def('clock_getres(clk_id, /)', "A clock's resolution in seconds.", [asInt32], (id) => {
    readClock(id);
    return new PyFloat(RESOLUTION);
  }),
  def('get_clock_info(name, /)', 'Describe a clock.', [asText], describeClock),
  def('sleep(seconds, /)', 'Wait.', [asValue], sleep),
];
