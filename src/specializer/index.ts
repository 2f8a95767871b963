/**
 * The second tier: compiles hot code again, for the values that it has met. `docs/architecture.md` follows a function
 * through it.
 *
 * - `source/` flattens a function's IR, and finds which variables are live where.
 * - `inference/` walks that IR, and `rules/` has what it makes of each operation.
 * - `passes/` then make the result small, and `pipeline.ts` runs all of these in order.
 * - `exits/` rebuilds the first tier's state when a guard fails, and interprets the IR from there.
 */
import type { Program } from '../compiler/program.ts';
import type { HotRoutine, Routine } from '../runtime/index.ts';
import { SpecializedRoutine } from './hot-routine.ts';

/** `reportFault` hears of any bug that makes specialising fail. */
export function hotRoutineFor(
  routine: Routine,
  load: () => Program | undefined,
  reportFault: (fault: Error) => void,
): HotRoutine {
  return new SpecializedRoutine(routine, load, reportFault);
}
