/** Reading, binding and deleting names, according to where the scope analysis put them. */

import type { Scope, ScopeSymbol } from '../scope/index.ts';
import type { Span } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { isIntrospecting } from './introspection.ts';
import { inOrder, opaque, stable, type Term } from './terms.ts';
import { quote, variableFor } from './text.ts';

type Place =
  | { readonly kind: 'local' | 'cell'; readonly name: string; readonly symbol: ScopeSymbol; readonly scope: Scope }
  | { readonly kind: 'global' | 'module' | 'class'; readonly name: string };

function placeOf(c: Context, id: string): Place {
  const name = c.scope.mangle(id);
  let scope = c.scope;
  let symbol = scope.symbols.get(name);
  while (scope.parent !== null && symbol?.binding === 'enclosing') {
    scope = scope.parent;
    symbol = scope.symbols.get(name);
  }
  if (symbol?.binding === 'globalExplicit') return { kind: 'global', name };
  if (symbol?.binding === 'free' || symbol?.binding === 'cell') return { kind: 'cell', name, symbol, scope };
  if (scope.kind === 'module' || scope.kind === 'class') return { kind: scope.kind, name };
  return symbol?.binding === 'local' ? { kind: 'local', name, symbol, scope } : { kind: 'global', name };
}

/** The variable that holds a cell for a nested scope. A class's own two may share their names with cells it was given. */
export function cellVariable(c: Context, name: string): string {
  const isOwn =
    c.codeScope.kind === 'class' && c.codeScope.cellNames.includes(name) && !c.scope.cellNames.includes(name);
  const isClass = c.scope.kind === 'class' && c.scope.cellNames.includes(name);
  return c.js.mention(isOwn || isClass ? `own${variableFor(name)}` : variableFor(name));
}

function unboundError(c: Context, place: Place & { symbol: ScopeSymbol }, span: Span): string {
  return c.call(place.symbol.binding === 'free' ? 'unboundFree' : 'unboundLocal', quote(place.name), c.site(span));
}

function loadFrom(c: Context, place: Place, span: Span): Term {
  const { name } = place;
  switch (place.kind) {
    case 'local':
    case 'cell': {
      // A cell can also be emptied through `cell_contents`.
      const isBound = place.kind === 'local' && c.bound.has(place.symbol) && !place.symbol.isDeleted;
      return {
        op: place.kind,
        variable: c.js.mention(variableFor(name)),
        unbound: isBound ? undefined : unboundError(c, place, span),
      };
    }
    case 'class':
      return opaque(c.call('className', c.js.mention('n'), c.unit.str(name), c.site(span)));
    default:
      return { op: 'global', name, viaNamespace: place.kind === 'module', self: selfOf(c), site: c.site(span) };
  }
}

function selfOf(c: Context): Term | undefined {
  const symbol = c.scope.parameters[0] === 'self' ? c.scope.symbols.get('self') : undefined;
  return (
    symbol && { op: symbol.binding === 'cell' ? 'cell' : 'local', variable: c.js.mention('$self'), unbound: undefined }
  );
}

export function loadName(c: Context, id: string, span: Span): Term {
  if (id === '__debug__') return stable(`${c.unit.program.options.optimize === 0}`);
  const place = placeOf(c, id);
  if (!('symbol' in place) && isIntrospecting(c, id)) c.introspects = true;
  const term = loadFrom(c, place, span);
  // In a class, and in the annotation scopes inside one, the class's namespace comes before any outer variable.
  const binding = c.scope.lookup(id)?.binding;
  const namespace = c.scope.kind === 'class' ? 'n' : c.scope.canSeeClassScope ? '$__classdict__.v' : undefined;
  if (namespace === undefined || place.kind === 'class' || (binding !== 'free' && binding !== 'globalImplicit'))
    return term;
  return opaque(`(${c.call('lookUp', namespace, c.unit.str(place.name), c.site(span))}??${c.value(term)})`);
}

/** A JS expression. `isCertain` is false where the store may be skipped. */
export function storeName(c: Context, id: string, value: Term, span: Span, isCertain = true): string {
  const place = placeOf(c, id);
  const { name } = place;
  switch (place.kind) {
    case 'local':
    case 'cell': {
      const variable = c.js.mention(variableFor(name));
      if (isCertain) c.bound.add(place.symbol);
      if (place.kind === 'cell') return `${variable}.v=${c.value(value)}`;
      for (let js = c.js; js.outer !== undefined && !js.state.has(variable); js = js.outer) js.needsClosure = true;
      return c.backend.storeLocal(variable, value);
    }
    case 'global':
      return `${c.unit.globalCell(name)}.store(${c.value(value)})`;
    case 'module':
      return c.backend.storeModuleName(name, value, c.site(span));
    case 'class':
      return c.call('setClassName', c.value(value), c.js.mention('n'), c.unit.str(name), c.site(span));
  }
}

/** A JS expression. Unless `mustExist`, a name that isn't bound is left alone. */
export function deleteName(c: Context, id: string, span: Span, mustExist = true): string {
  const place = placeOf(c, id);
  if (place.kind === 'local' || place.kind === 'cell') {
    const variable = variableFor(place.name);
    const check = mustExist ? c.call('dropping', c.value(loadFrom(c, place, span))) : '';
    return inOrder(check, place.kind === 'cell' ? `${variable}.v=void 0` : c.backend.clearLocal(variable));
  }
  const namespace = place.kind === 'global' ? 'L.globals' : 'n';
  const name = c.unit.str(place.name);
  return mustExist ? c.call('deleteName', namespace, name, c.site(span)) : c.call('clearName', namespace, name);
}

/** The first parameter and the `__class__` cell, where `super()` without arguments can find them. */
export function superArguments(c: Context): { cell: string | undefined; self: Term | undefined } {
  const scope = c.codeScope;
  const node = scope.node;
  const hasSelf =
    'args' in node &&
    scope.kind !== 'typeParameters' &&
    !Array.isArray(node.args) &&
    node.args.posonlyargs.length + node.args.args.length > 0;
  const cell = scope.freeNames.includes('__class__') ? c.js.mention('$__class__') : undefined;
  if (!hasSelf) return { cell, self: undefined };
  const name = scope.parameters[0];
  const op = scope.symbols.get(name)?.binding === 'cell' ? 'cell' : 'local';
  return { cell, self: { op, variable: c.js.mention(variableFor(name)), unbound: undefined } };
}
