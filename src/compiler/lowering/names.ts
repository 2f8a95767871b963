/** Reading, binding and deleting names, according to where the scope analysis put them. */
import type { Scope, ScopeSymbol } from '../../scope/index.ts';
import type { Span } from '../../syntax/ast.ts';
import {
  ABSENT,
  assign,
  create,
  field,
  globalCell,
  LINKAGE,
  literal,
  operation,
  primitive,
  runtime,
  store,
} from '../ir/build.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { str } from './constants.ts';
import type { Context } from './context.ts';
import { isIntrospecting } from './introspection.ts';

interface VariablePlace {
  readonly kind: 'local' | 'cell';
  readonly name: string;
  readonly symbol: ScopeSymbol;
  readonly variable: Variable;
}

type Place = VariablePlace | { readonly kind: 'global' | 'module' | 'class'; readonly name: string };

function variablePlace(c: Context, symbol: ScopeSymbol, scope: Scope): VariablePlace {
  const kind = symbol.binding === 'local' && !c.keepsCells ? 'local' : 'cell';
  const variable = c.variableOf(symbol, scope);
  if (kind === 'cell') variable.isSteadyCell ??= !c.keepsCells && isSteady(symbol, scope);
  return { kind, name: symbol.name, symbol, variable };
}

/** While a closure runs, its maker has returned or is waiting for it. A generator is the exception: a call can resume it. */
function isSteady({ name, binding }: ScopeSymbol, scope: Scope): boolean {
  let owner: Scope | null = scope;
  while (owner !== null && (owner.kind === 'class' || owner.symbols.get(name)?.binding !== 'cell'))
    owner = owner.parent;
  const symbol = owner?.symbols.get(name);
  if (owner === null || symbol === undefined || symbol.isAssignedByChild || symbol.isDeleted) return false;
  return !name.startsWith('__class') && (binding === 'cell' || !(owner.frame.isGenerator || owner.frame.isCoroutine));
}

/** Passes over the comprehensions that leave the name to the scope around them. */
function resolve(innermost: Scope, name: string): Scope {
  let scope = innermost;
  while (scope.parent !== null && scope.symbols.get(name)?.binding === 'enclosing') scope = scope.parent;
  return scope;
}

function placeOf(c: Context, id: string): Place {
  const name = c.scope.mangle(id);
  const scope = resolve(c.scope, name);
  const symbol = scope.symbols.get(name);
  if (symbol?.binding === 'globalExplicit') return { kind: 'global', name };
  if (symbol?.binding === 'free' || symbol?.binding === 'cell') return variablePlace(c, symbol, scope);
  if (scope.kind === 'module' || scope.kind === 'class') return { kind: scope.kind, name };
  return symbol?.binding === 'local' ? variablePlace(c, symbol, scope) : { kind: 'global', name };
}

/** A variable's contents, which may be undefined. */
const contentsOf = ({ kind, variable }: VariablePlace): Expression =>
  kind === 'cell' ? field(variable, 'v') : variable;

/** The variable that holds a cell for a nested scope. A class's own two may share their names with cells it was given. */
export function cellVariable(c: Context, name: string): Variable {
  for (let scope = c.scope; scope.inlined; scope = scope.parent as Scope) {
    const symbol = scope.symbols.get(name);
    if (symbol?.binding === 'cell') return c.variableOf(symbol, scope);
  }
  return c.named(c.codeScope.kind === 'class' && c.codeScope.cellNames.includes(name) ? 'classCell' : 'python', name);
}

/** Makes the cells of the innermost scope's own variables. */
export function openCells(c: Context): void {
  for (const symbol of c.scope.symbols.values()) {
    if (symbol.binding !== 'local' && symbol.binding !== 'cell') continue;
    const { kind, variable } = variablePlace(c, symbol, c.scope);
    if (symbol.isParameter) c.bound.add(symbol);
    if (kind === 'cell') c.emit(assign(variable, create(runtime('PyCell'), symbol.isParameter ? variable : ABSENT)));
  }
}

function loadFrom(c: Context, place: Place, span: Span): Expression {
  const { name } = place;
  switch (place.kind) {
    case 'local':
    case 'cell': {
      const { symbol } = place;
      // A cell can also be emptied through `cell_contents`.
      if (symbol.binding === 'local' && c.bound.has(symbol) && !symbol.isDeleted) return contentsOf(place);
      const unbound = operation(
        symbol.binding === 'free' ? 'unboundFree' : 'unboundLocal',
        [literal(name)],
        c.site(span),
      );
      return primitive('orElse', [contentsOf(place), unbound]);
    }
    case 'class':
      return operation('className', [c.named('namespace'), str(name)], c.site(span));
    case 'module':
      return operation('moduleName', [c.named('namespace'), globalCell(name)], c.site(span));
    case 'global': {
      // A method passes `self`, for the suggestion in a NameError.
      const self = c.scope.parameters[0] === 'self' ? firstParameter(c) : undefined;
      if (self === undefined) return operation('global', [globalCell(name)], c.site(span));
      return operation('methodGlobal', [globalCell(name), self], c.site(span));
    }
  }
}

function firstParameter(c: Context): Expression {
  const scope = c.codeScope;
  return contentsOf(variablePlace(c, scope.symbols.get(scope.parameters[0]) as ScopeSymbol, scope));
}

export function loadName(c: Context, id: string, span: Span): Expression {
  if (id === '__debug__') return literal(c.program.options.optimize === 0);
  const place = placeOf(c, id);
  if (!('symbol' in place) && isIntrospecting(c, id)) c.introspecting.add(c.scope);
  const value = loadFrom(c, place, span);
  // In a class, and in the annotation scopes inside one, the class's namespace comes before any outer variable.
  const isInClass = c.scope.kind === 'class';
  if (place.kind === 'class' || !(isInClass || c.scope.canSeeClassScope)) return value;
  const binding = c.scope.lookup(id)?.binding;
  if (binding !== 'free' && binding !== 'globalImplicit') return value;
  const namespace = isInClass ? c.named('namespace') : field(c.named('python', '__classdict__'), 'v');
  return primitive('orElse', [operation('lookUp', [namespace, str(place.name)], c.site(span)), value]);
}

/** `isCertain` is false where the store may be skipped. */
export function storeName(c: Context, id: string, value: Expression, span: Span, isCertain = true): void {
  const place = placeOf(c, id);
  const { name } = place;
  if ('symbol' in place) {
    if (isCertain) c.bound.add(place.symbol);
    c.emit(place.kind === 'cell' ? store(field(place.variable, 'v'), value) : assign(place.variable, value));
  } else if (place.kind === 'global') c.run(operation('setGlobal', [value, globalCell(name)]));
  else if (place.kind === 'module')
    c.run(operation('setModuleName', [value, c.named('namespace'), globalCell(name)], c.site(span)));
  else c.run(operation('setClassName', [value, c.named('namespace'), str(name)], c.site(span)));
}

/** Unless `mustExist`, a name that isn't bound is left alone. */
export function deleteName(c: Context, id: string, span: Span, mustExist = true): void {
  const place = placeOf(c, id);
  if ('symbol' in place) {
    if (mustExist) c.run(operation('dropping', [loadFrom(c, place, span)]));
    c.emit(place.kind === 'cell' ? store(field(place.variable, 'v'), ABSENT) : assign(place.variable, ABSENT));
    return;
  }
  const operands = [place.kind === 'global' ? field(LINKAGE, 'globals') : c.named('namespace'), str(place.name)];
  c.run(mustExist ? operation('deleteName', operands, c.site(span)) : operation('clearName', operands));
}

/** The first parameter and the `__class__` cell, where `super()` without arguments can find them. */
export function superArguments(c: Context): { cell: Expression | undefined; self: Expression | undefined } {
  const scope = c.codeScope;
  const node = scope.node;
  const hasSelf =
    'args' in node &&
    scope.kind !== 'typeParameters' &&
    !Array.isArray(node.args) &&
    node.args.posonlyargs.length + node.args.args.length > 0;
  const cell = scope.freeNames.includes('__class__') ? c.named('python', '__class__') : undefined;
  return { cell, self: hasSelf ? firstParameter(c) : undefined };
}
