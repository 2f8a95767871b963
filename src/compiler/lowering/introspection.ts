/** Letting `locals()`, `eval` and `f_locals` reach a function's variables. Such a function keeps them all in cells. */
import { type Scope, type ScopeSymbol, Use } from '../../scope/index.ts';
import type * as ast from '../../syntax/ast.ts';
import { array, operation } from '../ir/build.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { keywordNames } from './constants.ts';
import type { Context } from './context.ts';

const INTROSPECTING = new Set(['locals', 'vars', 'dir', 'eval', 'exec', 'breakpoint']);
const FRAME_ACCESS = new Set(['f_locals', '_getframe', 'currentframe']);

/** Whether a global of this name may be a builtin that looks at its caller's variables. */
export function isIntrospecting(c: Context, id: string): boolean {
  if (!INTROSPECTING.has(id)) return false;
  const { module } = c.program.analysis;
  return !module.children.some(({ kind, name }) => kind === 'function' && name === id);
}

export function reachesFrame({ attr, value }: ast.Attribute): boolean {
  return FRAME_ACCESS.has(attr) || (INTROSPECTING.has(attr) && value.kind === 'Name' && value.id === 'builtins');
}

/** `vars(x)` and `dir(x)` look only at their argument. */
export function inspectsArgument({ func, args }: ast.Call): boolean {
  const isInspector = func.kind === 'Name' && (func.id === 'vars' || func.id === 'dir');
  return isInspector && args.length === 1 && args[0].kind !== 'Starred';
}

/** In the order that `locals()` gives them. A comprehension's variables hide those around it. */
function visibleVariables(c: Context): Map<string, Variable> {
  const visible = new Map<string, Variable>();
  const scopes = [c.scope];
  while (scopes[0].inlined) scopes.unshift(scopes[0].parent as Scope);
  for (const scope of scopes) {
    if (scope.kind === 'module' || scope.kind === 'class') continue;
    const isLocal = ({ binding, uses }: ScopeSymbol): boolean => binding === 'local' || (uses & Use.Parameter) !== 0;
    const locals = [...scope.symbols.values()].filter(isLocal);
    const captured = [...scope.cellNames, ...scope.freeNames].flatMap((name) => scope.symbols.get(name) ?? []);
    for (const symbol of [...locals, ...captured]) visible.set(symbol.name, c.variableOf(symbol, scope));
  }
  return visible;
}

/** Shows the variables to the running frame. Its result is what `conceal` takes to undo that. */
export function exposeVariables(c: Context): Expression {
  const visible = visibleVariables(c);
  return operation('expose', [keywordNames([...visible.keys()]), array([...visible.values()])]);
}
