/**
 * The second tier: compiles a hot routine again, for the values that it has met.
 *
 * It lowers the same syntax tree as the first tier, so sites and variables agree, and renders each operation as a guarded
 * fast path in front of the first tier's helper. A failed guard costs one helper call and nothing else: no state is
 * rebuilt, and no assumption outlives the guard that checks it. In the output, `K0` is an object of the running
 * interpreter, and `$x_` is the number in `$x` while that holds a float.
 */
import { compileCode } from '../compiler/bodies.ts';
import { type Program, UnitBuilder } from '../compiler/unit.ts';
import { abi } from '../runtime/abi.ts';
import type { Body, LoopEntry, Routine } from '../runtime/index.ts';
import type { Scope } from '../scope/index.ts';
import { Backend, type Foresight } from './backend.ts';

/** The engine doesn't optimise functions much longer than this. */
const MAX_SITES = 2500;

let versionsMade = 0;

function isWorthwhile(scope: Scope, routine: Routine, loopSite: number | undefined): boolean {
  if (routine.code.sites.length > MAX_SITES || scope.canSeeClassScope) return false;
  if (scope.kind === 'module') return loopSite !== undefined;
  return scope.kind === 'function' || scope.kind === 'lambda' || scope.kind === 'generatorExpression';
}

const STRING_OR_PROPERTY = /"(?:[^"\\]|\\.)*"|(?<![\w$.])(t\d+|\$[\w$]+)(\.[\w$]+)/g;

/**
 * The engine keeps one inline cache for all of a function's uses of `variable.property`. That would mix the types of
 * unrelated sites, so each use after the first hides its variable in a comma expression.
 */
function separateCaches(code: string): string {
  const used = new Set<string>();
  return code.replace(STRING_OR_PROPERTY, (whole, variable?: string, property?: string) => {
    if (variable !== undefined && used.has(whole)) return `(0,${variable})${property}`;
    used.add(whole);
    return whole;
  });
}

function write(program: Program, routine: Routine, loopSite: number, foresight: Foresight): [Backend, string?] {
  const scope = program.scopes[routine.code.index];
  const unit = new UnitBuilder(program);
  const { context, code } = compileCode(unit, scope, (c) => new Backend(c, routine, loopSite, foresight));
  const backend = context.backend as Backend;
  return [backend, loopSite < 0 || context.js.hasEntry ? code : backend.comprehensionEntry];
}

export function specialize(program: Program, routine: Routine, loopSite?: number): Body | LoopEntry | undefined {
  if (!isWorthwhile(program.scopes[routine.code.index], routine, loopSite)) return undefined;
  let [backend, code] = write(program, routine, loopSite ?? -1, { floats: new Set(), hasWalrus: false });
  const { hasWalrus, introspects } = backend.c;
  const floats = introspects ? new Set<string>() : backend.variables.floatsStored;
  if (hasWalrus || floats.size > 0) [backend, code] = write(program, routine, loopSite ?? -1, { floats, hasWalrus });
  if (code === undefined) return undefined;
  const { unit } = backend.c;
  // The engine would share one compiled function, and its feedback, between equal sources.
  const source = `"use strict";// ${versionsMade++}\n${unit.helperDeclarations()}${unit.constantDeclarations()}${separateCaches(`${backend.prelude}return (${code})`)}`;
  const { embedded } = backend;
  return new Function('abi', 'L', 'Math', ...embedded.values(), source)(
    backend.dialect?.abi ?? abi,
    routine.linkage,
    Math,
    ...embedded.keys(),
  );
}
