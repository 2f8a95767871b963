/**
 * The second pass's rules for expressions. Each tries the known mistakes at a position, then goes back and lets the
 * ordinary rule run. That reads the same tokens many times, so results are remembered by position.
 */
import type * as ast from '../ast.ts';
import { Parser } from '../grammar/parser.ts';
import { words } from '../tokens/token.ts';
import { describe } from './describe.ts';

const SOFT_KEYWORDS = words('_ case match type');
export const MAYBE_COMPARISON = "invalid syntax. Maybe you meant '==' or ':=' instead of '='?";

const isPython2Statement = (name: string): boolean => name === 'print' || name === 'exec';

export class ExpressionDiagnosis extends Parser {
  protected override diagnosing = true;
  private readonly memory = new Map<string, [result: unknown, end: number]>();

  private remembered<T>(name: string, rule: () => T): T {
    const key = name + this.index;
    const known = this.memory.get(key) ?? [rule(), this.index];
    this.memory.set(key, known);
    this.index = known[1];
    return known[0] as T;
  }

  /** Runs each check from the current position, which it keeps. A check throws when it finds its mistake. */
  protected check(...checks: (() => unknown)[]): void {
    const { index } = this;
    for (const check of this.diagnosing ? checks : []) {
      check.call(this);
      this.index = index;
    }
  }

  protected override disjunction(): ast.Expr | null {
    return this.remembered('or', () => super.disjunction());
  }

  protected override bitwiseOr(): ast.Expr | null {
    return this.remembered('|', () => super.bitwiseOr());
  }

  protected override atom(): ast.Expr | null {
    return this.atAny('(', '[', '{', 'FSTRING_START') ? this.remembered('(', () => super.atom()) : super.atom();
  }

  protected override expression(): ast.Expr | null {
    return this.remembered('expression', () => {
      this.check(this.missingComma, this.missingElse, this.lambdaInFString, this.python2Statement);
      return super.expression();
    });
  }

  private missingComma(): void {
    const start = this.peek();
    if (start.type === 'NAME' && (this.peekSecond().type === 'STRING' || SOFT_KEYWORDS.has(start.text))) return;
    const first = this.disjunction();
    if (first === null) return;
    this.diagnosing = false;
    const second = super.expression();
    this.diagnosing = true;
    if (second === null || this.previous.level === 0 || (first.kind === 'Name' && isPython2Statement(first.id))) return;
    throw this.errorAt('invalid syntax. Perhaps you forgot a comma?', first, second);
  }

  private missingElse(): void {
    const body = this.disjunction();
    const test = body && this.accept('if') && this.disjunction();
    if (body && test && !this.atAny('else', ':'))
      throw this.errorAt("expected 'else' after 'if' expression", body, test);
  }

  private lambdaInFString(): void {
    const keyword = this.accept('lambda');
    const colon = keyword && this.parameters(':') && this.take();
    if (keyword && colon && this.at('FSTRING_MIDDLE')) {
      throw this.errorAt('f-string: lambda expressions are not allowed without parentheses', keyword, colon);
    }
  }

  private python2Statement(): void {
    const name = this.accept('NAME');
    if (name === null || this.at('(')) return;
    if (!isPython2Statement(name.text)) {
      // Whatever follows a name may hold a mistake of its own. Stopping at an operator keeps long lists linear.
      if (this.atAny('+', '-', '*', '[')) this.starExpression();
      else this.starExpressions();
      return;
    }
    const operand = this.starExpressions();
    if (operand === null) return;
    throw this.errorAt(`Missing parentheses in call to '${name.text}'. Did you mean ${name.text}(...)?`, name, operand);
  }

  protected override namedExpression(): ast.Expr | null {
    return this.remembered('named', () => {
      const isWalrus = this.at('NAME') && this.peekSecond().type === ':=';
      if (!isWalrus) this.check(this.badWalrusTarget, this.assignmentAsValue);
      return super.namedExpression();
    });
  }

  private badWalrusTarget(): void {
    const target = this.expression();
    if (target && this.accept(':=') && this.expression()) {
      throw this.errorAt(`cannot use assignment expressions with ${describe(target)}`, target);
    }
  }

  private assignmentAsValue(): void {
    const { index } = this;
    const start = this.peek();
    const opening = this.atAny('(', '[') ? this.atom() : null;
    const isDisplay = opening?.line === start.line && opening.col === start.col && opening.kind !== 'ListComp';
    this.index = index;
    if (isDisplay || this.atAny('True', 'False', 'None')) return;
    const target = this.bitwiseOr();
    const value = target && this.accept('=') && this.bitwiseOr();
    if (target === null || value === null || this.atAny('=', ':=')) return;
    if (target.kind === 'Name' && start.type === 'NAME') throw this.errorAt(MAYBE_COMPARISON, target, value);
    throw this.errorAt(`cannot assign to ${describe(target)} here. Maybe you meant '==' instead of '='?`, target);
  }
}
