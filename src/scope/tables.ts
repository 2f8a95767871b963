import type * as ast from '../syntax/ast.ts';
import type { Findings } from './findings.ts';
import { Scope, type ScopeKind, type ScopeSymbol, Use } from './scope.ts';

export function symbolIn(scope: Scope, name: string): ScopeSymbol {
  let symbol = scope.symbols.get(name);
  if (symbol === undefined) {
    symbol = {
      name,
      binding: 'globalImplicit',
      isParameter: false,
      isDeleted: false,
      isAssignedByChild: false,
      isAlsoFree: false,
      uses: 0,
    };
    scope.symbols.set(name, symbol);
  }
  return symbol;
}

export const isComprehension = ({ kind }: Scope): boolean => kind === 'comprehension' || kind === 'generatorExpression';

export const isNamespace = ({ kind }: Scope): boolean => kind === 'module' || kind === 'class';

/** The scopes found so far, and the one that the walk is in. */
export class Tables {
  readonly module: Scope;
  /** By the node that owns the scope; for a bound or a default, by that expression's type parameter. */
  readonly bodies = new Map<ast.Node, Scope>();
  readonly generics = new Map<ast.Node, Scope>();
  readonly defaults = new Map<ast.Node, Scope>();
  /** Where each name was first declared `global` or `nonlocal`. */
  readonly declarations = new Map<ScopeSymbol, ast.Span>();
  protected scope: Scope;
  /** How messages name the scopes in which `yield`, `await` and `:=` are not allowed. */
  protected readonly restricted = new Map<Scope, string>();

  constructor(
    tree: ast.Mod,
    protected findings: Findings,
    protected readonly allowTopLevelAwait: boolean,
  ) {
    this.scope = this.module = new Scope('module', '<module>', tree, null);
    this.bodies.set(tree, this.module);
  }

  protected enter(kind: ScopeKind, name: string, node: ast.Node, table = this.bodies): Scope {
    const scope = new Scope(kind, name, node, this.scope);
    this.scope.children.push(scope);
    table.set(node, scope);
    this.scope = scope;
    return scope;
  }

  protected enterAnnotationScope(
    kind: ScopeKind,
    name: string,
    node: ast.Node,
    role: string,
    table = this.bodies,
  ): Scope {
    const inClass = this.scope.kind === 'class' || this.scope.canSeeClassScope;
    const scope = this.enter(kind, name, node, table);
    this.restricted.set(scope, role);
    scope.canSeeClassScope = inClass;
    if (inClass) this.use('__classdict__', Use.Read);
    return scope;
  }

  protected leave(): void {
    this.scope = this.scope.parent as Scope;
  }

  protected use(name: string, uses: number, scope = this.scope): ScopeSymbol {
    const symbol = symbolIn(scope, this.scope.mangle(name));
    symbol.uses |= uses;
    return symbol;
  }

  protected declare(name: string, use: Use.Global | Use.Nonlocal, span: ast.Span): void {
    const symbol = this.use(name, use);
    if (!this.declarations.has(symbol)) this.declarations.set(symbol, span);
    if (use === Use.Global) this.use(name, use, this.module);
  }

  protected bind(name: string, span: ast.Span, uses: number = Use.Assigned): ScopeSymbol {
    this.findings.checkAssignable(name, span);
    return this.use(name, uses);
  }

  /** Whether the code here may wait. At the top level, asking makes the module a coroutine. */
  protected mayAwait(scope = this.scope): boolean {
    const { frame } = scope;
    if (frame.kind === 'module') frame.isCoroutine = this.allowTopLevelAwait;
    if (frame.kind === 'function') return frame.node.kind === 'AsyncFunctionDef';
    return frame.kind === 'generatorExpression' || frame.isCoroutine;
  }
}
