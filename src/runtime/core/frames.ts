/** Frame and traceback objects, made on demand from the shadow stack. */

import { CodeFlag, type Position, type Routine } from './code.ts';
import { PyDict } from './dict.ts';
import type { Held } from './holding.ts';
import { frames, S, siteAt } from './state.ts';
import { makeStr } from './text.ts';
import type { FrameTrace } from './tracing.ts';
import { PyObject, type Value } from './values.ts';

export class PyFrame extends PyObject {
  /** Where the frame was last seen, for when it is no longer running. */
  site = 0;
  /** For a generator's frame that isn't running: whether it will go on. */
  isSuspended = false;
  caller: PyFrame | undefined = undefined;
  /** The namespace of module or class code. */
  namespace: Value | undefined = undefined;
  /** A function's variables. Only code that mentions `locals`, `eval` or the like offers this. */
  readVariables: (() => [name: string, value: Value | undefined][]) | undefined = undefined;
  /** In the order that `readVariables` gives. */
  variableWriters: (() => ((value: Value) => void)[]) | undefined = undefined;
  /** What was stored through `f_locals` under a name that is no variable. */
  extraLocals: PyDict | undefined = undefined;
  trace: FrameTrace | undefined = undefined;
  /** The unfinished generators that only this frame's loops hold. */
  held: Held[] | undefined = undefined;

  constructor(
    readonly routine: Routine,
    public depth: number,
  ) {
    super();
  }

  get isRunning(): boolean {
    return this.depth <= S.depth && frames[this.depth] === this;
  }

  get currentSite(): number {
    return this.isRunning ? siteAt(this.depth) : this.site;
  }

  get position(): Position {
    return this.routine.code.positionOf(this.currentSite);
  }

  get back(): PyFrame | undefined {
    if (!this.isRunning) return this.caller;
    return this.depth - 1 > S.baseDepth ? frameAt(this.depth - 1) : undefined;
  }

  get globals(): PyDict {
    return this.routine.linkage.globals;
  }

  /** Whether its names are variables, as in a function or a comprehension, rather than entries of a namespace. */
  get hasVariables(): boolean {
    if (this.routine.code.flags & CodeFlag.Optimized) return true;
    return this.readVariables?.().some(([, value]) => value !== undefined) ?? false;
  }

  snapshot(): PyDict {
    const snapshot = new PyDict();
    for (const [name, value] of this.readVariables?.() ?? [])
      if (value !== undefined) snapshot.set(makeStr(name), value);
    if (this.extraLocals !== undefined) snapshot.update(this.extraLocals);
    return snapshot;
  }

  /** Closes the generators that are held at this site or a later one, innermost first. */
  release(site: number): void {
    const { held } = this;
    if (held === undefined) return;
    const kept = held.filter((one) => one.site < site);
    this.held = kept.length === 0 ? undefined : kept;
    for (const one of held.reverse()) if (one.site >= site) one.generator.abandon();
  }

  /** What `locals()` gives. */
  locals(): Value {
    return this.hasVariables ? this.snapshot() : (this.namespace ?? this.globals);
  }
}

export class PyTraceback extends PyObject {
  /** Set when Python code made the traceback with a line of its choice. */
  line: number | undefined = undefined;

  constructor(
    public next: PyTraceback | undefined,
    readonly frame: PyFrame,
    /** Python sees twice this as `tb_lasti`, so that it indexes `co_positions()`. */
    readonly site: number,
  ) {
    super();
  }

  get position(): Position {
    return this.frame.routine.code.positionOf(this.site);
  }
}

export function frameAt(depth: number): PyFrame {
  const entry = frames[depth] as Routine | PyFrame;
  if (entry instanceof PyFrame) return entry;
  const frame = new PyFrame(entry, depth);
  frames[depth] = frame;
  return frame;
}

/** The running Python frame, or the one `levels` above it. */
export function currentFrame(levels = 0): PyFrame | undefined {
  const depth = S.depth - levels;
  return depth > S.baseDepth ? frameAt(depth) : undefined;
}
