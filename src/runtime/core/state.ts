/**
 * What the running code is doing. JavaScript runs one thing at a time, so one copy serves all interpreters:
 * `Interpreter.run` swaps its own values in and out.
 */
import type { Routine } from './code.ts';
import type { PyException } from './errors.ts';
import type { PyFrame } from './frames.ts';
import type { Interpreter } from './interpreter.ts';
import type { Value } from './values.ts';

/** No recursion limit lets the stack grow deeper than this. */
export const MAX_DEPTH = 1_100_000;

class State {
  interpreter = undefined as unknown as Interpreter;
  /** The index of the running frame in `frames` and `sites`. */
  depth = 0;
  /** The depth beyond which a call raises RecursionError. */
  maxDepth = 0;
  /** The depth at which the current interpreter was entered. Frames at or below it are not its own. */
  baseDepth = 0;
  /** How many steps may pass before the limits are next looked at. */
  steps = 0;
  /** The exception that an `except` block is handling. */
  handled: PyException | undefined = undefined;
  /** The receiver found by the latest method lookup, or undefined if that method is already bound. */
  self: Value | undefined = undefined;
}

export const S: State = new State();

/**
 * The shadow stack. A call stores its routine here, and a frame object replaces that only when one is asked for.
 * An exception leaves the stack as it is, so that whoever catches it can read the traceback from here.
 */
export const frames: (Routine | PyFrame | undefined)[] = new Array(2048).fill(undefined);

/** For each frame, the site that it last marked. */
export const sites: Int32Array = new Int32Array(MAX_DEPTH + 64);

/** Bits that a call may add to its site in `sites`. */
export const enum SiteFlag {
  /** The callee is a Python function, with no native code in between that could keep its result. */
  Direct = 1 << 29,
  /** The caller is specialised code that takes undefined to mean an exception, which spares the callee a `throw`. */
  Quiet = 1 << 28,
}

export function siteAt(depth: number): number {
  return sites[depth] & (SiteFlag.Quiet - 1);
}
