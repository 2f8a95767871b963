/** Hands hot code to the specialiser, which is loaded only then. */
import type { Program } from '../compiler/index.ts';
import type { Specializer } from '../runtime/index.ts';
import { hotRoutineFor } from '../specializer/index.ts';

/** A bug in the specialiser costs a user only speed. Voom's own tests set this variable, so that none goes unnoticed. */
function reportFault(fault: Error): void {
  if (globalThis.process?.env.VOOM_CHECK_SPECIALIZER === undefined) return;
  console.error(fault);
  process.exit(70);
}

/** `load` gives the program of a unit, if that can be had. It is called when some code first gets hot. */
export function specializerFor(load: () => Program | undefined): Specializer {
  let loaded: { readonly program: Program | undefined } | undefined;
  const loadOnce = (): Program | undefined => {
    loaded ??= { program: load() };
    return loaded.program;
  };
  return (routine) => hotRoutineFor(routine, loadOnce, reportFault);
}
