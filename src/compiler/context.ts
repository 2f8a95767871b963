/** The state of compiling one code object. */

import type { Scope } from '../scope/index.ts';
import type { Expr, Span } from '../syntax/ast.ts';
import { noteProgress } from '../syntax/progress.ts';
import type { Baseline } from './baseline.ts';
import { BoundVariables, JsFunction } from './js-function.ts';
import type { Term } from './terms.ts';
import { encodeSiteNumber } from './text.ts';
import type { Helper, UnitBuilder } from './unit.ts';

export class Context {
  /** The innermost scope, which is that of the code unless a comprehension is being written. */
  scope: Scope;
  js = new JsFunction(undefined);
  readonly bound = new BoundVariables();
  readonly backend: Baseline;
  /** Whether the code may look at its own variables, as through `locals()` or `eval`. */
  introspects: boolean;
  /** The parts of a long chain that have been lowered already. */
  readonly lowered = new Map<Expr, Term>();
  hasWalrus = false;
  encodedSites = '';
  private siteCount = 0;
  private readonly linesWithSites = new Set<number>();

  constructor(
    readonly unit: UnitBuilder,
    readonly codeScope: Scope,
    readonly firstLine: number,
    makeBackend: (context: Context) => Baseline,
  ) {
    this.scope = codeScope;
    this.introspects = unit.program.exposesVariables && !this.hasNamespace;
    this.backend = makeBackend(this);
    this.site({ line: firstLine, endLine: firstLine, col: 0, endCol: 0 });
  }

  /** Whether the body is a JS generator. */
  get isResumable(): boolean {
    return this.codeScope.isGenerator || this.codeScope.isCoroutine;
  }

  /** Whether names live in a mapping, `n`, rather than in variables. */
  get hasNamespace(): boolean {
    return this.codeScope.kind === 'module' || this.codeScope.kind === 'class';
  }

  /** Numbers an operation. Only lowering calls this, so that both tiers agree. */
  site({ line, endLine, col, endCol }: Span): number {
    noteProgress();
    this.encodedSites +=
      encodeSiteNumber(line - this.firstLine) +
      encodeSiteNumber(endLine - line) +
      encodeSiteNumber(col) +
      encodeSiteNumber(endCol);
    this.linesWithSites.add(line);
    return this.siteCount++;
  }

  /** Sees that the line has a site, so that `co_lines` lists it and a tracer can stop there. */
  coverLine(span: Span): void {
    if (!this.linesWithSites.has(span.line)) this.site(span);
  }

  use(helper: Helper): string {
    return this.unit.use(helper);
  }

  call(helper: Helper, ...args: (string | number)[]): string {
    return this.unit.call(helper, ...args);
  }

  value(term: Term): string {
    return this.backend.value(term);
  }

  temp(): string {
    return this.js.temp();
  }

  /** Writes something that a loop's specialised version can't be entered in the middle of. */
  sealed<Result>(write: () => Result): Result {
    this.js.sealed++;
    const code = this.bound.branch(write);
    this.js.sealed--;
    return code;
  }
}
