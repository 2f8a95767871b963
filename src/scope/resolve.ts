// Decides where each name lives, once every scope's uses are known.
import type { Span } from '../syntax/ast.ts';
import { syntaxErrorAt } from '../syntax/errors.ts';
import { type Scope, type ScopeSymbol, Use } from './scope.ts';
import { symbolIn } from './tables.ts';

type Declarations = Map<ScopeSymbol, Span>;

const isOwn = ({ uses }: ScopeSymbol): boolean => (uses & Use.Bound) !== 0 && !(uses & (Use.Global | Use.Nonlocal));

/** An inlined comprehension shares its parent's view of names, unless that view includes a class body. */
const defersToParent = ({ inlined, parent }: Scope): boolean =>
  inlined && parent !== null && parent.kind !== 'class' && !parent.canSeeClassScope;

/** The enclosing scope that binds `name` for `scope`, or null for a global. */
function findOwner(scope: Scope, name: string): Scope | null {
  for (let outer = scope.parent; outer !== null && outer.kind !== 'module'; outer = outer.parent) {
    if (outer.kind === 'class') {
      if (name === '__class__' || name === '__classdict__') return outer === scope.frame ? null : outer;
      continue;
    }
    const symbol = outer.symbols.get(name);
    if (symbol === undefined) continue;
    if (symbol.uses & Use.Global) return null;
    if (isOwn(symbol)) return outer;
  }
  return null;
}

/** Makes the owner's variable reach `scope` through every scope in between. */
function link(scope: Scope, symbol: ScopeSymbol, owner: Scope): void {
  const { name } = symbol;
  let isCaptured = false;
  for (let inner = scope; inner !== owner; inner = inner.parent as Scope) {
    isCaptured ||= !inner.inlined;
    const passing = symbolIn(inner, name);
    if (inner !== scope && passing.uses & (Use.Bound | Use.Global) && !(passing.uses & Use.Nonlocal))
      passing.isAlsoFree = true;
    else if (inner !== scope && passing.uses !== 0 && classBinding(inner, name) !== undefined)
      passing.isAlsoFree = true;
    else passing.binding = defersToParent(inner) ? 'enclosing' : 'free';
  }
  if (owner.kind === 'class') {
    owner[name === '__class__' ? 'needsClassCell' : 'needsClassDict'] = true;
    return;
  }
  const variable = symbolIn(owner, name);
  if (isCaptured) variable.binding = 'cell';
  variable.isDeleted ||= symbol.isDeleted;
  variable.isAssignedByChild ||= isCaptured && (symbol.uses & Use.Bound) !== 0;
}

/** For an annotation scope in a class: the class's own binding or `global` declaration of a name. */
function classBinding(scope: Scope, name: string): ScopeSymbol | undefined {
  let outer = scope;
  while (outer.canSeeClassScope) outer = outer.parent as Scope;
  const symbol = outer === scope ? undefined : outer.symbols.get(name);
  return symbol !== undefined && (symbol.uses & Use.Global || isOwn(symbol)) ? symbol : undefined;
}

function checkNonlocal(scope: Scope, { name, uses }: ScopeSymbol, span: Span): void {
  if (uses & Use.Global) throw syntaxErrorAt(span, `name '${name}' is nonlocal and global`);
  if (scope.kind === 'module') throw syntaxErrorAt(span, 'nonlocal declaration not allowed at module level');
  const owner = findOwner(scope, name);
  if (owner === null) throw syntaxErrorAt(span, `no binding for nonlocal '${name}' found`);
  if (owner.kind === 'typeParameters')
    throw syntaxErrorAt(span, `nonlocal binding not allowed for type parameter '${name}'`);
}

function resolveOutside(scope: Scope, symbol: ScopeSymbol): void {
  const inClass = classBinding(scope, symbol.name);
  if (inClass !== undefined && symbol.uses !== 0) {
    if (inClass.uses & Use.Global) symbol.binding = 'globalExplicit';
    return;
  }
  const owner = findOwner(scope, symbol.name);
  if (owner !== null) link(scope, symbol, owner);
  else if (defersToParent(scope)) {
    symbol.binding = 'enclosing';
    symbolIn(scope.parent as Scope, symbol.name);
  }
}

function qualifiedName(scope: Scope): string {
  let parent = scope.parent?.frame;
  if (parent?.kind === 'typeParameters' || parent?.kind === 'typeVariable') parent = parent.parent?.frame;
  if (parent === undefined || parent.kind === 'module') return scope.name;
  const isNamed = scope.kind === 'function' || scope.kind === 'class';
  if (isNamed && parent.lookup(scope.name)?.binding === 'globalExplicit') return scope.name;
  return `${parent.qualname}${['function', 'lambda', 'typeAlias'].includes(parent.kind) ? '.<locals>' : ''}.${scope.name}`;
}

export function resolve(scope: Scope, declarations: Declarations): void {
  for (const symbol of scope.symbols.values()) {
    if (symbol.uses & Use.Nonlocal) checkNonlocal(scope, symbol, declarations.get(symbol) as Span);
    else if (symbol.uses & Use.Global) symbol.binding = 'globalExplicit';
    else if (symbol.uses & Use.Bound) symbol.binding = 'local';
  }
  scope.qualname = qualifiedName(scope);
  for (const child of scope.children) resolve(child, declarations);
  for (const symbol of scope.symbols.values()) {
    if (!isOwn(symbol) && !(symbol.uses & Use.Global)) resolveOutside(scope, symbol);
    if (symbol.binding === 'cell') scope.cellNames.push(symbol.name);
    else if (symbol.binding === 'free' || symbol.isAlsoFree) scope.freeNames.push(symbol.name);
  }
  if (scope.needsClassCell) scope.cellNames.push('__class__');
  if (scope.needsClassDict) scope.cellNames.push('__classdict__');
  scope.cellNames.sort();
  scope.freeNames.sort();
}
