// The backtracking stack that all patterns share, whether interpreted or compiled. Its entries are three integers:
//   a choice point:  where to resume, the position, and one value of its own;
//   an undo record:  the complement of a register's number, its old value, and the old last group.
import { checkSize, countSteps } from '../../runtime/index.ts';

/** A string without surrogates, code points, or bytes. */
export type Subject = string | Uint32Array | Uint8Array;

/** With `whole`, the match must reach `end`. It may not stop at `forbiddenEnd`. */
export type Matcher = (
  subject: Subject,
  start: number,
  end: number,
  search: boolean,
  whole: boolean,
  forbiddenEnd: number,
  registers: number[],
) => boolean;

/** Registers 0 and 1 hold the span of the match, and the groups' marks follow. */
export const FIRST_MARK = 2;

const FUEL = 4096;
const SMALL_STACK = 3 * 256;
const LARGEST_KEPT_STACK = 3 * 65536;

export const machine = {
  stack: new Int32Array(SMALL_STACK),
  fuel: FUEL,

  grow(): Int32Array {
    checkSize(2 * this.stack.byteLength);
    const larger = new Int32Array(2 * this.stack.length);
    larger.set(this.stack);
    this.stack = larger;
    return larger;
  },

  shrink(): void {
    if (this.stack.length > LARGEST_KEPT_STACK) this.stack = new Int32Array(SMALL_STACK);
  },

  /** Removes the choice points from `base` up, keeps the undo records, and returns the new height. */
  cut(base: number, height: number): number {
    const { stack } = this;
    let kept = base;
    for (let entry = base; entry < height; entry += 3) {
      if (stack[entry] >= 0) continue;
      stack[kept++] = stack[entry];
      stack[kept++] = stack[entry + 1];
      stack[kept++] = stack[entry + 2];
    }
    return kept;
  },

  /** Counts the work done. That may run a signal handler, which may itself match, even with this pattern. */
  refuel(registers: number[], left: number): number {
    const { stack } = this;
    const saved = registers.slice();
    this.stack = new Int32Array(3);
    this.fuel = FUEL;
    countSteps(FUEL - left);
    this.stack = stack;
    for (let index = 0; index < saved.length; index++) registers[index] = saved[index];
    return FUEL;
  },
};
