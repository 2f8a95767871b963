/** What is known at one place in the code. */
import type { Expression } from '../../compiler/ir/nodes.ts';
import type { Routine } from '../../runtime/index.ts';
import type { Continuation, ExitRecord } from '../exits/exit.ts';
import type { Point } from '../source/flow.ts';
import type { SourceFunction } from '../source/index.ts';
import type { Fact, Knowledge } from './facts.ts';

/** A Python frame: the function being specialised, or a call that is inlined in it. */
export class Frame {
  readonly level: number;
  readonly routine: Routine;
  /** The statement being specialised. */
  point: Point;
  /** How many effects there had been when that statement began. */
  effectsBefore = 0;
  /** Its variables, while a call that it makes is being inlined. */
  waiting: readonly (Fact | undefined)[] = [];

  constructor(
    readonly source: SourceFunction,
    readonly caller: Frame | undefined,
    /** Names the chain of calls that leads here. */
    readonly path: string,
    readonly callSite = 0,
    readonly continuation: Continuation | undefined = undefined,
  ) {
    this.level = caller === undefined ? 0 : caller.level + 1;
    this.routine = source.routine;
    this.point = source.flow.entry;
  }
}

/** For `State.depth`. */
export const UNKNOWN_DEPTH = -2;

const NOTHING: ReadonlyMap<never, never> = new Map<never, never>();

export class State {
  /** The innermost frame's, by ordinal. */
  variables: (Fact | undefined)[] = [];
  /** What guards have shown. It stays true for as long as the version is valid. These maps are copied, never changed. */
  lasting: ReadonlyMap<Expression, Knowledge> = NOTHING;
  /** The same, for what other Python code could change. */
  passing: ReadonlyMap<Expression, Knowledge> = NOTHING;
  /** The results of reading the heap, by a description of what was read. */
  loaded: ReadonlyMap<string, Fact> = NOTHING;
  /** The same, for the cells that no call can change. */
  cells: ReadonlyMap<string, Fact> = NOTHING;
  /** Whether other code has run since the version was last seen to be valid. */
  isStale = false;
  /** How many of the frames are in the shadow stack. A frame is only pushed once something could notice it. */
  pushed = 0;
  /** The level of the frame that `S.depth` points at. */
  depth = -1;
  /** What the innermost frame has in `sites`. */
  site: number | undefined = undefined;
  /** An exit that is still good, because all that has been done since could simply be done again. */
  checkpoint: ExitRecord | undefined = undefined;
  effects = 0;
  /** How many tests decide whether this place is reached. */
  conditions = 0;
  /** What the latest method lookup found to be the receiver. */
  receiver: Fact | undefined = undefined;

  copy(): State {
    const copy = Object.assign(new State(), this);
    copy.variables = this.variables.slice();
    return copy;
  }

  noteEffect(): void {
    this.effects++;
    this.checkpoint = undefined;
  }

  forgetHeap(): void {
    this.passing = this.loaded = NOTHING;
  }

  forgetCells(): void {
    this.cells = NOTHING;
  }

  /** Any Python code may have run. */
  noteCall(): void {
    this.noteEffect();
    this.forgetHeap();
    this.isStale = true;
  }
}
