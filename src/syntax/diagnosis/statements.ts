import type * as ast from '../ast.ts';
import { NO_PARSE } from '../grammar/cursor.ts';
import { augmentedOperator } from '../grammar/simple-statements.ts';
import { invalidTarget } from '../grammar/targets.ts';
import type { Token } from '../tokens/token.ts';
import { BracketDiagnosis } from './brackets.ts';
import { describe } from './describe.ts';

/** The parser of the second pass. This last part has its rules for statements. */
export class DiagnosingParser extends BracketDiagnosis {
  /** Like `orElse`, for a rule that throws when it doesn't match, or that may stop short of a statement's end. */
  private orFail<T>(rule: () => T, ...checks: (() => unknown)[]): T {
    const attempt = (): T | null => {
      try {
        return rule();
      } catch (error) {
        if (error === NO_PARSE) return null;
        throw error;
      }
    };
    return this.need(this.orElse(attempt, ...checks));
  }

  private wholeStatement(statement: ast.Stmt): ast.Stmt {
    return this.need(this.atAny(';', 'NEWLINE') ? statement : null);
  }

  protected override assignmentOrExpression(start: Token): ast.Stmt {
    const rule = (): ast.Stmt => {
      const statement = super.assignmentOrExpression(start);
      return statement.kind === 'Expr' ? this.wholeStatement(statement) : statement;
    };
    return this.orFail(rule, this.badAnnotationTarget, this.badAssignmentTarget);
  }

  private badAnnotationTarget(): void {
    const first = this.starNamedExpression();
    const isTuple = first !== null && this.accept(',') !== null;
    while (isTuple && this.optionalItems(() => this.starNamedExpression()).length > 0);
    if (first === null || !this.accept(':') || !this.expression()) return;
    if (isTuple || first.kind === 'Tuple' || first.kind === 'List') {
      throw this.errorAt(`only single target (not ${isTuple ? 'tuple' : describe(first)}) can be annotated`, first);
    }
    if (first.kind !== 'Starred') throw this.errorAt('illegal target for annotation', first);
  }

  private badAssignmentTarget(): void {
    for (let isFirst = true; ; isFirst = false) {
      const isYield = this.at('yield');
      const target = this.yieldOrExpressions();
      if (target === null) return;
      if (isFirst && !isYield && augmentedOperator(this.peek()) !== undefined) {
        if (!(this.take() && this.yieldOrExpressions())) return;
        throw this.errorAt(`'${describe(target)}' is an illegal expression for augmented assignment`, target);
      }
      if (!this.accept('=')) return;
      if (isYield) throw this.errorAt('assignment to yield expression not possible', target);
      this.refuseTarget(invalidTarget(target, 'Store'));
    }
  }

  protected override typeAlias(start: Token): ast.Stmt | null {
    // The line is first tried as an assignment to a variable called `type`.
    this.check(() => this.starExpressions());
    return super.typeAlias(start);
  }

  protected override deleteStatement(start: Token): ast.Stmt {
    const check = (): void => {
      const targets = this.starExpressions();
      this.refuseTarget(targets && invalidTarget(targets, 'Del'), 'delete');
    };
    return this.orFail(() => this.wholeStatement(super.deleteStatement(start)), check);
  }

  protected override forTargets(): ast.Expr {
    return this.orFail(() => super.forTargets(), this.badLoopTarget);
  }

  protected override withTarget(): ast.Expr | null {
    this.check(() => {
      const target = this.expression();
      if (target && this.atAny(',', ')', ':')) this.refuseTarget(invalidTarget(target, 'Store'));
    });
    return super.withTarget();
  }

  protected override exceptHandler(isStar: boolean): ast.ExceptHandler {
    this.check(() => this.badHandler(isStar));
    return super.exceptHandler(isStar);
  }

  private badHandler(isStar: boolean): void {
    const keyword = this.take();
    const star = this.accept('*');
    if (star && this.atAny('NEWLINE', ':')) throw this.errorHere('expected one or more exception types');
    const type = this.expression();
    const more = type && this.after(',', () => this.expressions());
    if (type) this.after('as', () => this.accept('NAME'));
    if (!more && this.at('NEWLINE')) throw this.errorHere("expected ':'");
    if (!this.at(':')) return;
    if (type && more) throw this.errorFrom('multiple exception types must be parenthesized', type);
    if (isStar === (star !== null)) return;
    throw this.errorAt("cannot have both 'except' and 'except*' on the same 'try'", keyword, star ?? keyword);
  }
}
