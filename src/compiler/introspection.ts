/** Letting `locals()`, `eval` and `f_locals` reach a function's variables, which are JS locals. */
import { type Scope, type ScopeSymbol, Use } from '../scope/index.ts';
import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { stable } from './terms.ts';
import { quote, variableFor } from './text.ts';

const INTROSPECTING = new Set(['locals', 'vars', 'dir', 'eval', 'exec', 'breakpoint']);
const FRAME_ACCESS = new Set(['f_locals', '_getframe', 'currentframe']);

/** Whether a global of this name may be a builtin that looks at its caller's variables. */
export function isIntrospecting(c: Context, id: string): boolean {
  if (!INTROSPECTING.has(id)) return false;
  const { module } = c.unit.program.analysis;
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
function visibleSymbols(innermost: Scope): ScopeSymbol[] {
  const visible = new Map<string, ScopeSymbol>();
  const scopes = [innermost];
  while (scopes[0].inlined) scopes.unshift(scopes[0].parent as Scope);
  for (const scope of scopes) {
    if (scope.kind === 'module' || scope.kind === 'class') continue;
    const locals = [...scope.symbols.values()].filter(
      ({ binding, uses }) => binding === 'local' || uses & Use.Parameter,
    );
    const captured = [...scope.cellNames, ...scope.freeNames].flatMap((name) => scope.symbols.get(name) ?? []);
    for (const symbol of [...locals, ...captured]) visible.set(symbol.name, symbol);
  }
  return [...visible.values()];
}

/** JS that shows the variables to the running frame. It gives a function that hides them again. */
export function exposeVariables(c: Context): string {
  const reads: string[] = [];
  const writes: string[] = [];
  for (const { name, binding } of visibleSymbols(c.scope)) {
    const variable = c.js.mention(variableFor(name));
    const isLocal = binding === 'local';
    reads.push(`[${quote(name)},${isLocal ? c.backend.peek(variable) : `${variable}.v`}]`);
    writes.push(`(y)=>{${isLocal ? c.backend.storeLocal(variable, stable('y')) : `${variable}.v=y`}}`);
  }
  return c.call('expose', `()=>[${reads}]`, `()=>[${writes}]`);
}

/** A JS parameter whose default value shows a generator's arguments, from its creation until it starts. */
export function exposeArguments(c: Context): string {
  const { parameters, freeNames } = c.codeScope;
  const reads = [
    ...parameters.map((name) => `[${quote(name)},${variableFor(name)}]`),
    ...freeNames.map((name, i) => `[${quote(name)},f.closure[${i}].v]`),
  ];
  return `y=${c.call('exposeUnstarted', 'g', `()=>[${reads}]`)}`;
}
