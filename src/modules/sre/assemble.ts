// Lays a pattern's tree out as instructions for the interpreter.
import { type CharSet, EVERY_CHARACTER } from './char-set.ts';
import type { Fold } from './characters.ts';
import { FIRST_MARK } from './machine.ts';
import { type Anchor, type PatternNode, type Repeat, repeatedSet, type Sequence } from './tree.ts';

export const enum Do {
  Accept,
  Fail,
  Character,
  Anchor,
  Boundary,
  NonBoundary,
  Mark,
  Jump,
  /** Goes on, leaving a choice point for `target`. */
  Choose,
  /** Takes the longest run of `set`. A GiveBack follows. */
  TakeRun,
  GiveBack,
  /** Takes the shortest run of `set`. An Extend follows. */
  StartRun,
  Extend,
  /** A loop's `register` counts its iterations, and the next one holds where the last optional one began. */
  EnterLoop,
  GreedyLoop,
  LazyLoop,
  OptionalIteration,
  Iteration,
  SaveHeight,
  Cut,
  SavePosition,
  RestorePosition,
  Retreat,
  Reference,
  JumpIfUnset,
}

export class Instruction {
  target = 0;
  set: CharSet = EVERY_CHARACTER;
  /** For Choose and GiveBack: the path that goes on from here must start with a member of `set`. */
  isGuarded = false;
  min = 0;
  max = 0;
  anchor: Anchor = 'start';
  fold: Fold | undefined = undefined;

  constructor(
    readonly op: Do,
    readonly register: number,
  ) {}
}

/** More than any subject's length. */
const UNBOUNDED = 0x3fffffff;

export class Assembler {
  readonly code: Instruction[] = [];
  registerCount: number;

  constructor(pattern: Sequence, groups: number) {
    this.registerCount = FIRST_MARK + 2 * groups + 1;
    this.sequence(pattern);
    this.emit(Do.Accept);
    this.addGuards();
  }

  private addGuards(): void {
    const { code } = this;
    for (let index = 0; index < code.length; index++) {
      if (code[index].op !== Do.Choose && code[index].op !== Do.GiveBack) continue;
      let next = index + 1;
      while (code[next].op === Do.Mark) next++;
      const { op, min, set } = code[next];
      if (op !== Do.Character && (op !== Do.TakeRun || min === 0)) continue;
      code[index].isGuarded = true;
      code[index].set = set;
    }
  }

  private emit(op: Do, register = 0, operands?: Partial<Instruction>): Instruction {
    const instruction = new Instruction(op, register);
    if (operands !== undefined) Object.assign(instruction, operands);
    this.code.push(instruction);
    return instruction;
  }

  /** Makes the next instruction the target of an earlier one. */
  private land(instruction: Instruction): void {
    instruction.target = this.code.length;
  }

  private sequence(nodes: Sequence): void {
    for (const node of nodes) this.node(node);
  }

  private node(node: PatternNode): unknown {
    switch (node.kind) {
      case 'char':
        return this.character(node.set);
      case 'fail':
        return this.emit(Do.Fail);
      case 'anchor':
        return this.emit(Do.Anchor, 0, { anchor: node.anchor });
      case 'boundary':
        return this.emit(node.negated ? Do.NonBoundary : Do.Boundary, 0, { set: node.word });
      case 'mark':
        return this.emit(Do.Mark, FIRST_MARK + node.mark);
      case 'reference':
        return this.emit(Do.Reference, FIRST_MARK + 2 * node.group, { fold: node.fold });
      case 'branch':
        return this.alternatives(node.alternatives, Do.Choose, 0);
      case 'conditional':
        return this.alternatives(node.alternatives, Do.JumpIfUnset, FIRST_MARK + 2 * node.group);
      case 'repeat':
        return this.repeat(node);
      case 'atomic':
        return this.atomic(node.body, 0, false);
      case 'look': {
        const position = this.registerCount++;
        this.emit(Do.SavePosition, position);
        this.atomic(node.body, node.behind, node.negated);
        return node.negated || this.emit(Do.RestorePosition, position);
      }
    }
  }

  private character(set: CharSet): void {
    this.emit(Do.Character).set = set;
  }

  private alternatives(alternatives: readonly Sequence[], skip: Do, register: number): void {
    const exits = alternatives.slice(0, -1).map((alternative) => {
      const test = this.emit(skip, register);
      this.sequence(alternative);
      const exit = this.emit(Do.Jump);
      this.land(test);
      return exit;
    });
    this.sequence(alternatives.at(-1) ?? [{ kind: 'fail' }]);
    for (const exit of exits) this.land(exit);
  }

  private atomic(body: Sequence, behind: number, negated: boolean): void {
    const height = this.registerCount++;
    this.emit(Do.SaveHeight, height);
    const absent = negated ? this.emit(Do.Choose) : undefined;
    if (behind > 0) this.emit(Do.Retreat, 0, { min: Math.min(behind, UNBOUNDED) });
    this.sequence(body);
    this.emit(Do.Cut, height);
    if (absent === undefined) return;
    this.emit(Do.Fail);
    this.land(absent);
  }

  private repeat(node: Repeat): void {
    const bounds = { min: Math.min(node.min, UNBOUNDED), max: Math.min(node.max, UNBOUNDED) };
    const set = repeatedSet(node);
    if (set !== undefined) {
      this.emit(node.lazy ? Do.StartRun : Do.TakeRun, 0, { ...bounds, set });
      this.emit(node.lazy ? Do.Extend : Do.GiveBack, 0, { set });
      return;
    }
    const count = this.registerCount;
    this.registerCount += 2;
    this.emit(Do.EnterLoop, count);
    const head = this.code.length;
    const loop = this.emit(node.lazy ? Do.LazyLoop : Do.GreedyLoop, count, bounds);
    this.emit(Do.OptionalIteration, count);
    this.emit(Do.Iteration, count);
    this.sequence(node.body);
    this.emit(Do.Jump, 0, { target: head });
    this.land(loop);
  }
}
