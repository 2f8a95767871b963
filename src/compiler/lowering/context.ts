/** The state of lowering one code object. */
import type { Scope, ScopeSymbol } from '../../scope/index.ts';
import type { Expr, Span } from '../../syntax/ast.ts';
import { assign, evaluate, variable } from '../ir/build.ts';
import type { Expression, Region, Role, Statement, Variable } from '../ir/nodes.ts';
import type { Program } from '../program.ts';
import { BoundVariables } from './bound-variables.ts';
import { Fate, SiteTable } from './sites.ts';

export type JumpKind = 'break' | 'continue' | 'return';

/** What a `break`, `continue` or `return` has to get past. */
export type Enclosure =
  /** `exit` is the loop itself, or a block around it and its `else`. `site` is given for a `for` loop. */
  | { readonly kind: 'loop'; readonly loop: Region; readonly exit: Region; readonly site: number | undefined }
  /** `exception` holds what is being handled, which in a `finally` block may be nothing. */
  | { readonly kind: 'handler'; readonly exception: Variable }
  /** The name of `except ... as name` has to be unbound. */
  | { readonly kind: 'binding'; readonly unbind: () => void }
  /** A jump stores its number in `reason` and leaves the block. It goes on after the cleanup. */
  | {
      readonly kind: 'cleanup';
      readonly block: Region;
      readonly reason: Variable;
      readonly value: Variable;
      readonly jumps: JumpKind[];
    };

export class Context {
  /** The innermost scope, which is that of the code unless a comprehension is being lowered. */
  scope: Scope;
  /** Where statements are being added. */
  statements: Statement[] = [];
  readonly variables: Variable[] = [];
  readonly enclosures: Enclosure[] = [];
  readonly bound = new BoundVariables();
  readonly sites: SiteTable;
  /** The parts of a long chain that have been lowered already. */
  readonly lowered = new Map<Expr, Expression>();
  /** The calls whose results are known to go nowhere else. See `ownership.ts`. */
  readonly fates = new Map<Expr, Fate>();
  /** The scopes in which something has been found that may look at variables, such as `locals()` or `eval`. */
  readonly introspecting = new Set<Scope>();
  /** Whether there is a `try` or a `with`. */
  hasCleanup = false;
  usesHandlers = false;
  deletesNames = false;
  /** Temporaries from this one on are free. They become free again when a Python statement ends. */
  tempsInUse = 0;
  readonly temps: Variable[] = [];
  private readonly bySymbol = new Map<ScopeSymbol, Variable>();
  private readonly byName = new Map<string, Variable>();
  private readonly namesakes = new Map<string, number>();

  /** The variables of the scopes in `exposed` are shown to the frame. */
  constructor(
    readonly program: Program,
    readonly codeScope: Scope,
    readonly firstLine: number,
    private readonly exposed: ReadonlySet<Scope>,
  ) {
    this.scope = codeScope;
    this.sites = new SiteTable(firstLine);
  }

  get isResumable(): boolean {
    return this.codeScope.isGenerator || this.codeScope.isCoroutine;
  }

  /** Whether names live in a mapping rather than in variables. */
  get hasNamespace(): boolean {
    return this.codeScope.kind === 'module' || this.codeScope.kind === 'class';
  }

  /** Whether every variable is kept in a cell, through which a frame object can read and write it. */
  get keepsCells(): boolean {
    return this.exposed.size > 0 || this.program.exposesVariables;
  }

  isExposed(scope: Scope): boolean {
    return this.program.exposesVariables || this.exposed.has(scope) || (scope === this.codeScope && this.keepsCells);
  }

  site(span: Span, fate = Fate.Unknown): number {
    return this.sites.add(span, fate);
  }

  /** The code's one variable with this role and name. */
  named(role: Role, name = ''): Variable {
    let found = this.byName.get(role + name);
    if (found === undefined) {
      found = this.declare(variable(role, name));
      this.byName.set(role + name, found);
    }
    return found;
  }

  /** The variable for a symbol of `scope`. A comprehension's own symbols get variables of their own. */
  variableOf(symbol: ScopeSymbol, scope: Scope): Variable {
    if (!scope.inlined || symbol.binding === 'free') return this.named('python', symbol.name);
    let found = this.bySymbol.get(symbol);
    if (found === undefined) {
      const ordinal = (this.namesakes.get(symbol.name) ?? 0) + 1;
      this.namesakes.set(symbol.name, ordinal);
      found = this.declare(variable('python', symbol.name, ordinal));
      this.bySymbol.set(symbol, found);
    }
    return found;
  }

  temp(): Variable {
    const ordinal = this.tempsInUse++;
    this.temps[ordinal] ??= this.declare(variable('temporary', '', ordinal));
    return this.temps[ordinal];
  }

  emit(statement: Statement): void {
    this.statements.push(statement);
  }

  emitAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.statements.push(statement);
  }

  /** Evaluates an expression for its effects. */
  run(expression: Expression): void {
    if (expression.kind === 'operation' || expression.kind === 'primitive') this.emit(evaluate(expression));
  }

  /** Gives the statements that `write` emits, instead of emitting them. */
  nested(write: () => void): Statement[] {
    const outer = this.statements;
    const inner: Statement[] = [];
    this.statements = inner;
    write();
    this.statements = outer;
    return inner;
  }

  /** The same, for code that may not run. */
  optional(write: () => void, binds?: unknown[][]): Statement[] {
    return this.bound.branch(() => this.nested(write), binds);
  }

  /** Evaluates an expression now, and gives one that has its value until the Python statement ends. */
  hold(expression: Expression): Expression {
    return isSettled(expression) ? expression : this.inTemp(expression);
  }

  inTemp(expression: Expression): Variable {
    const temp = this.temp();
    this.emit(assign(temp, expression));
    return temp;
  }

  /**
   * Lowers operands from left to right. Lowering one may emit statements, as a comprehension does. The operands before
   * it are then evaluated into temporaries ahead of those statements, so that Python's order is kept.
   */
  inOrder<Item>(items: readonly Item[], lowerItem: (item: Item) => Expression): Expression[] {
    const { statements } = this;
    const operands: Expression[] = [];
    let held = 0;
    for (let i = 0; i < items.length; i++) {
      const start = statements.length;
      const operand = lowerItem(items[i]);
      if (statements.length > start && held < i) {
        const later = statements.splice(start);
        for (; held < i; held++) operands[held] = this.hold(operands[held]);
        this.emitAll(later);
      }
      operands.push(operand);
    }
    return operands;
  }

  private declare(made: Variable): Variable {
    this.variables.push(made);
    return made;
  }
}

/** Whether evaluating it has no effect, and gives the same value throughout a Python statement. */
function isSettled(expression: Expression): boolean {
  if (expression.kind === 'variable') return expression.role !== 'python';
  return expression.kind !== 'operation' && expression.kind !== 'primitive';
}
