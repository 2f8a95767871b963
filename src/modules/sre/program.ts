// A compiled pattern, and the backtracking stack that all patterns share.
import { checkSize, countSteps } from '../../runtime/index.ts';
import { decode } from './decode.ts';
import { generate } from './generate.ts';
import type { Sequence } from './tree.ts';

/** A string without surrogates, code points, or bytes. */
export type Subject = string | Uint32Array | Uint8Array;

type Matcher = (
  subject: Subject,
  start: number,
  end: number,
  search: boolean,
  whole: boolean,
  forbiddenEnd: number,
  registers: number[],
) => boolean;

const FUEL = 4096;
const SMALL_STACK = 3 * 256;
const LARGEST_KEPT_STACK = 3 * 65536;

/** What generated code calls on. */
const machine = {
  stack: new Int32Array(SMALL_STACK),
  fuel: FUEL,

  grow(): Int32Array {
    checkSize(2 * this.stack.byteLength);
    const larger = new Int32Array(2 * this.stack.length);
    larger.set(this.stack);
    this.stack = larger;
    return larger;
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

export class Program {
  /** After a match: the start and end of each group from 0, or -1; then the last group closed, or 0. */
  readonly registers: number[] = [];
  private readonly tree: Sequence;
  private forStrings: Matcher | undefined;
  private forArrays: Matcher | undefined;

  constructor(
    code: readonly number[],
    readonly groups: number,
  ) {
    this.tree = decode(code, groups);
  }

  private compile(forString: boolean): Matcher {
    const { source, constants, registers } = generate(this.tree, this.groups, forString);
    while (this.registers.length < registers) this.registers.push(-1);
    const matcher: Matcher = new Function('machine', 'constants', source)(machine, constants);
    if (forString) this.forStrings = matcher;
    else this.forArrays = matcher;
    return matcher;
  }

  /** With `whole`, the match must reach `end`. With `advance`, an empty match at `start` doesn't count. */
  run(subject: Subject, start: number, end: number, search: boolean, whole: boolean, advance: boolean): boolean {
    if (search && start > end) return false;
    const forString = typeof subject === 'string';
    const matcher = (forString ? this.forStrings : this.forArrays) ?? this.compile(forString);
    const found = matcher(subject, start, end, search, whole, advance ? start : -1, this.registers);
    if (machine.stack.length > LARGEST_KEPT_STACK) machine.stack = new Int32Array(SMALL_STACK);
    return found;
  }
}
