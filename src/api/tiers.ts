/** Hands hot code to the specialiser, which is loaded only then. */
import type { Program } from '../compiler/index.ts';
import { S, type Specializer } from '../runtime/index.ts';
import { specialize } from '../specializer/index.ts';
import { isStackOverflow } from '../syntax/errors.ts';

/** Whether the host has refused to generate code. */
let isForbidden = false;

/** `load` gives the program of a unit, if that can be had. It is called once, when some code first gets hot. */
export function specializerFor(load: () => Program | undefined): Specializer {
  let loaded: { readonly program: Program | undefined } | undefined;
  return (routine, loopSite) => {
    try {
      if (isForbidden) return undefined;
      loaded ??= { program: load() };
      return loaded.program && specialize(loaded.program, routine, loopSite);
    } catch (fault) {
      // The first tier's code is still there, so nothing is lost but speed. Only a test of this tier wants to know.
      isForbidden = fault instanceof EvalError;
      if (isForbidden || isStackOverflow(fault) || S.interpreter.specialize !== 'always') return undefined;
      throw fault;
    }
  };
}
