// Runs a pattern without generating code: for patterns that are little used, and where the host forbids it.
import { unitAt } from '../../runtime/index.ts';
import { Assembler, Do, type Instruction } from './assemble.ts';
import type { CharSet } from './char-set.ts';
import { FIRST_MARK, machine, type Subject } from './machine.ts';
import { findCharacter, LONG_RUN } from './runs.ts';
import { FAR, NEAR, Skipper } from './skip.ts';
import { type Anchor, firstSet, isAnchored, type Sequence } from './tree.ts';

function read(subject: Subject, index: number): number {
  return typeof subject === 'string' ? unitAt(subject, index) : subject[index];
}

function isAt(anchor: Anchor, subject: Subject, position: number, end: number): boolean {
  switch (anchor) {
    case 'start':
      return position === 0;
    case 'lineStart':
      return position === 0 || read(subject, position - 1) === 10;
    case 'end':
      return position === end;
    case 'lineEnd':
      return position === end || read(subject, position) === 10;
    case 'endOrFinalNewline':
      return position === end || (position === end - 1 && read(subject, position) === 10);
  }
}

/** Where the run of members of `set` ends. */
function runEnd(set: CharSet, subject: Subject, start: number, limit: number): number {
  let position = start;
  if (typeof subject !== 'string') while (position < limit && set.has(subject[position])) position++;
  else if (set.excluded >= 0 && limit - start > LONG_RUN) position = findCharacter(subject, set.excluded, start, limit);
  else while (position < limit && set.has(unitAt(subject, position))) position++;
  machine.fuel -= (position - start) >> 3;
  return position;
}

/** Where a repetition of a group ends, or -1. */
function referenceEnd({ register, fold }: Instruction, m: number[], subject: Subject, start: number, end: number) {
  const length = m[register + 1] - m[register];
  if (m[register] < 0 || length < 0 || start + length > end) return -1;
  machine.fuel -= length >> 3;
  for (let i = 0; i < length; i++) {
    const expected = read(subject, m[register] + i);
    const found = read(subject, start + i);
    if (expected !== found && (fold === undefined || fold(expected) !== fold(found))) return -1;
  }
  return start + length;
}

/** Gives the new height. */
function push(height: number, first: number, second: number, third: number): number {
  const stack = height < machine.stack.length ? machine.stack : machine.grow();
  stack[height] = first;
  stack[height + 1] = second;
  stack[height + 2] = third;
  return height + 3;
}

/** Sets a register so that backtracking resets it. */
function assign(height: number, m: number[], register: number, value: number, lastGroup: number): number {
  const raised = push(height, ~register, m[register], lastGroup);
  m[register] = value;
  return raised;
}

/** In instructions. Preparing a skipper takes about as long as interpreting this many. */
const WORTH_SKIPPING = 20_000;

export class Interpreted {
  /** How many instructions have run. */
  work = 0;
  readonly registerCount: number;
  private readonly code: readonly Instruction[];
  private readonly first: CharSet | undefined;
  private readonly skipper: Skipper | undefined;
  private readonly isAnchored: boolean;
  private readonly lastGroupRegister: number;

  constructor(pattern: Sequence, groups: number) {
    const { code, registerCount } = new Assembler(pattern, groups);
    this.code = code;
    this.registerCount = registerCount;
    this.first = firstSet(pattern);
    this.skipper = this.first && new Skipper(pattern, this.first);
    this.isAnchored = isAnchored(pattern);
    this.lastGroupRegister = FIRST_MARK + 2 * groups;
  }

  /** As a Matcher. */
  find(s: Subject, from: number, end: number, search: boolean, whole: boolean, forbidden: number, m: number[]) {
    const { first, skipper } = this;
    const last = search && !this.isAnchored ? end : from;
    for (let i = FIRST_MARK; i < this.lastGroupRegister; i++) m[i] = -1;
    for (let start = from, near = from + NEAR; start <= last; start++) {
      if (++this.work > WORTH_SKIPPING && start >= near && skipper !== undefined) {
        const next = skipper.next(s, start, end);
        if (next < 0) break;
        near = next - start < NEAR ? next + FAR : next;
        start = next;
      }
      if (first !== undefined && (start >= end || !first.has(read(s, start)))) continue;
      if (this.attempt(s, start, end, whole, forbidden, m)) return true;
    }
    return false;
  }

  private attempt(s: Subject, start: number, end: number, whole: boolean, forbidden: number, m: number[]): boolean {
    const { code } = this;
    let p = start;
    let pc = 0;
    let height = 0;
    let lastGroup = 0;
    // How far the current run may shrink or grow.
    let bound = 0;
    for (;;) {
      this.work++;
      if (--machine.fuel < 0) machine.refuel(m, machine.fuel);
      const instruction = code[pc++];
      const { register, set } = instruction;
      // `continue` goes on, and `break` backtracks.
      switch (instruction.op) {
        case Do.Accept:
          if (p === forbidden || (whole && p !== end)) break;
          m[0] = start;
          m[1] = p;
          m[this.lastGroupRegister] = lastGroup;
          return true;
        case Do.Character:
          if (p < end && set.has(read(s, p++))) continue;
          break;
        case Do.Anchor:
          if (isAt(instruction.anchor, s, p, end)) continue;
          break;
        case Do.Boundary:
        case Do.NonBoundary: {
          const isBoundary = (p > 0 && set.has(read(s, p - 1))) !== (p < end && set.has(read(s, p)));
          if (end > 0 && isBoundary === (instruction.op === Do.Boundary)) continue;
          break;
        }
        case Do.Mark:
          height = assign(height, m, register, p, lastGroup);
          if (register & 1) lastGroup = register >> 1;
          continue;
        case Do.Jump:
          pc = instruction.target;
          continue;
        case Do.Choose:
          if (instruction.isGuarded && (p >= end || !set.has(read(s, p)))) pc = instruction.target;
          else height = push(height, instruction.target, p, 0);
          continue;
        case Do.TakeRun: {
          bound = p + instruction.min;
          const from = p;
          p = runEnd(set, s, p, end - p > instruction.max ? p + instruction.max : end);
          this.work += (p - from) >> 2;
          if (p >= bound) continue;
          break;
        }
        case Do.GiveBack:
          if (instruction.isGuarded) {
            const longest = p;
            while (p > bound && (p >= end || !set.has(read(s, p)))) p--;
            this.work += (longest - p) >> 2;
          }
          if (p > bound) height = push(height, pc - 1, p - 1, bound);
          continue;
        case Do.StartRun: {
          const least = p + instruction.min;
          bound = Math.min(end, p + instruction.max);
          p = runEnd(set, s, p, Math.min(end, least));
          if (p === least) continue;
          break;
        }
        case Do.Extend:
          if (p < bound && set.has(read(s, p))) height = push(height, pc - 1, p + 1, bound);
          continue;
        case Do.EnterLoop:
          height = assign(assign(height, m, register, 0, lastGroup), m, register + 1, -1, lastGroup);
          continue;
        case Do.GreedyLoop:
        case Do.LazyLoop:
          if (m[register] < instruction.min) pc++;
          else if (m[register] >= instruction.max || p === m[register + 1]) pc = instruction.target;
          else if (instruction.op === Do.GreedyLoop) height = push(height, instruction.target, p, 0);
          else {
            height = push(height, pc, p, 0);
            pc = instruction.target;
          }
          continue;
        case Do.OptionalIteration:
          height = assign(height, m, register + 1, p, lastGroup);
          continue;
        case Do.Iteration:
          height = assign(height, m, register, m[register] + 1, lastGroup);
          continue;
        case Do.SaveHeight:
          m[register] = height;
          continue;
        case Do.Cut:
          height = machine.cut(m[register], height);
          continue;
        case Do.SavePosition:
          m[register] = p;
          continue;
        case Do.RestorePosition:
          p = m[register];
          continue;
        case Do.Retreat:
          p -= instruction.min;
          if (p >= 0) continue;
          break;
        case Do.Reference:
          p = referenceEnd(instruction, m, s, p, end);
          if (p >= 0) continue;
          break;
        case Do.JumpIfUnset:
          if (m[register] < 0 || m[register + 1] < m[register]) pc = instruction.target;
          continue;
      }
      const { stack } = machine;
      do {
        if (height === 0) return false;
        height -= 3;
        pc = stack[height];
        if (pc < 0) {
          m[~pc] = stack[height + 1];
          lastGroup = stack[height + 2];
        }
      } while (pc < 0);
      p = stack[height + 1];
      bound = stack[height + 2];
    }
  }
}
