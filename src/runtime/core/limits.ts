/** Keeping programs stoppable and allocations within what the engine survives. */
import { memoryError, type PyException } from './errors.ts';
import { S } from './state.ts';

/** The most items in a list, tuple, dict or set. The engine aborts, rather than throws, not far beyond this. */
export const MAX_ITEMS = 80_000_000;
/** The most bytes in one object, and characters in one str. */
export const MAX_BYTES = 536_870_888;

const LARGE_ALLOCATION = 1 << 20;

/** Ends the program. It is not a Python exception, so no `except` or `finally` block sees it. */
export class Halt {
  constructor(readonly reason: unknown) {}
}

/** Counts work done, so that limits and Ctrl+C can interrupt it. One step is about one turn of a loop. */
export function countSteps(count: number): void {
  S.steps -= count < 0x10000000 ? count : 0x10000000;
  if (S.steps < 0) S.interpreter.poll();
}

/** Shorter text or bytes are too quick to read to delay a limit. */
const LONG_DATA = 1 << 16;

/** For text or bytes that an operation may read in full. It charges no steps, but the clock is looked at sooner. */
export function mayRead(length: number): void {
  if (length >= LONG_DATA) S.interpreter.hasten(length >> 12);
}

/** For each turn of a native loop whose turns are too quick to count singly. `index` goes up by an odd amount. */
export function countTurn(index: number): void {
  if ((index & 0xffff) === 0xffff) countSteps(0x1000);
}

/** What to throw for a result that CPython would work on for hours, and that the engine couldn't hold. */
export function endlessWork(): Halt | PyException {
  const { steps, timeMs } = S.interpreter.limits;
  if (Number.isFinite(steps)) return new Halt('steps');
  return Number.isFinite(timeMs) ? new Halt('timeMs') : memoryError();
}

/** Call before making a str or bytes of `size`. */
export function checkSize(size: number): void {
  if (size > MAX_BYTES) throw memoryError();
  if (size >= LARGE_ALLOCATION) S.interpreter.reserve(size);
  countSteps(size >> 6);
}

/** Call before making a container of `length` items, or growing one to that by `added`. */
export function checkLength(length: number, added = length): void {
  if (length > MAX_ITEMS) throw memoryError();
  if (added * 8 >= LARGE_ALLOCATION) S.interpreter.reserve(added * 8);
  countSteps(added);
}

/** Matching it makes the engine read a string, and is never optimised away. */
const ANYTHING = /^/;
const MOST_GROWING_TEXTS = 64;
/** The lengths of the long strs that were joined lately. */
const createGrowingTexts = (): number[] => [];

/**
 * The engine joins two strings by linking them, and copies them into one when the result is first read, where nothing
 * can check or count it. So a long result is read at once. The exception is a str that keeps growing, since copying it
 * at each step would take quadratic time: the room for that one is checked at each further megabyte.
 */
export function accountForJoining(text: string, length: number, longerPart: number): void {
  if (length < LARGE_ALLOCATION) return;
  const { interpreter } = S;
  const growing = interpreter.state(createGrowingTexts);
  const position = growing.indexOf(longerPart);
  if (position < 0 || (length ^ longerPart) >= LARGE_ALLOCATION) interpreter.reserve(length);
  interpreter.hasten(length >> 15);
  if (position >= 0) growing[position] = length;
  else {
    if (growing.push(length) > MOST_GROWING_TEXTS) growing.shift();
    ANYTHING.test(text);
  }
}

const LONGEST_WAIT_MS = 20;

/** Blocks, in waits short enough for limits and Ctrl+C to interrupt. */
export function sleepFor(ms: number): void {
  const { interpreter } = S;
  const { host } = interpreter;
  const end = host.monotonicMs() + ms;
  for (let left = ms; left > 0; left = end - host.monotonicMs()) {
    host.sleep(Math.min(left, LONGEST_WAIT_MS));
    interpreter.pollWhileWaiting();
  }
}
