import type * as ast from '../ast.ts';
import type { CallArguments } from '../grammar/primaries.ts';
import { invalidTarget } from '../grammar/targets.ts';
import type { Token } from '../tokens/token.ts';
import { describe } from './describe.ts';
import { ExpressionDiagnosis, MAYBE_COMPARISON } from './expressions.ts';

const BARE_GENERATOR = 'Generator expression must be parenthesized';

function lastOf(clauses: ast.Comprehension[]): ast.Expr {
  const { ifs, iter } = clauses[clauses.length - 1];
  return ifs.at(-1) ?? iter;
}

/** The second pass's rules for displays, comprehensions and the arguments of calls. */
export class BracketDiagnosis extends ExpressionDiagnosis {
  /** Tries the ordinary rule, and the checks if it doesn't match. */
  protected orElse<T>(rule: () => T | null, ...checks: (() => unknown)[]): T | null {
    const { index } = this;
    const result = rule();
    if (result !== null) return result;
    this.index = index;
    this.check(...checks);
    return null;
  }

  protected override parenthesized(open: Token): ast.Expr | null {
    return this.orElse(() => super.parenthesized(open), this.loneStar, this.starInComprehension);
  }

  protected override list(open: Token): ast.Expr | null {
    return this.orElse(() => super.list(open), this.starInComprehension, this.tupleInComprehension);
  }

  protected override braces(open: Token): ast.Expr | null {
    const checks = [this.badPair, this.mappingInComprehension, this.starInComprehension, this.tupleInComprehension];
    return this.orElse(() => super.braces(open), ...checks);
  }

  private loneStar(): void {
    const stars = this.accept('**');
    const value = stars === null ? this.starredExpression() : this.expression();
    if (value === null || !this.at(')')) return;
    throw this.errorAt(`cannot use ${stars === null ? '' : 'double '}starred expression here`, stars ?? value);
  }

  private starInComprehension(): void {
    const element = this.starredExpression();
    if (element && this.comprehensionClauses())
      throw this.errorAt('iterable unpacking cannot be used in comprehension', element);
  }

  private tupleInComprehension(): void {
    const first = this.starNamedExpression();
    const comma = first && this.accept(',');
    if (first === null || comma === null) return;
    const last = this.optionalItems(() => this.starNamedExpression()).at(-1) ?? comma;
    if (this.comprehensionClauses())
      throw this.errorAt('did you forget parentheses around the comprehension target?', first, last);
  }

  private mappingInComprehension(): void {
    const stars = this.accept('**');
    if (stars && this.bitwiseOr() && this.comprehensionClauses() && this.at('}')) {
      throw this.errorAt('dict unpacking cannot be used in dict comprehension', stars);
    }
  }

  private badPair(): void {
    const pairs = this.items(() => this.pair());
    const key = pairs === null || this.accept(',') ? this.expression() : null;
    if (key === null) return;
    const colon = this.accept(':');
    if (colon === null) {
      if (pairs === null) return;
      throw this.tokenizer.error(
        'SyntaxError',
        "':' expected after dictionary key",
        key.line,
        key.endCol,
        key.endLine,
        0,
      );
    }
    if (this.atAny('}', ',')) throw this.errorAt("expression expected after dictionary key and ':'", colon);
    const star = this.accept('*');
    if (star && this.bitwiseOr()) throw this.errorFrom('cannot use a starred expression in a dictionary value', star);
  }

  protected override comprehensionClause(): ast.Comprehension | null {
    const afterFor = (check: () => void) => () => {
      this.accept('async');
      if (this.accept('for')) check.call(this);
    };
    return this.orElse(() => super.comprehensionClause(), afterFor(this.missingIn), afterFor(this.badLoopTarget));
  }

  private missingIn(): void {
    if (this.optionalItems(() => this.bitwiseOr()).length > 0 && !this.at('in')) {
      throw this.errorHere("'in' expected after for-loop variables");
    }
  }

  protected badLoopTarget(): void {
    // Read as an expression, the targets run on into the `in` and what follows it.
    const firstInvalid = (node: ast.Expr): ast.Expr | null => {
      if (node.kind === 'Compare') return node.ops[0] === 'In' ? firstInvalid(node.left) : null;
      if (node.kind === 'Starred') return firstInvalid(node.value);
      if (node.kind !== 'Tuple' && node.kind !== 'List') return invalidTarget(node, 'Store');
      return node.elts.map(firstInvalid).find((invalid) => invalid !== null) ?? null;
    };
    const targets = this.starExpressions();
    this.refuseTarget(targets && firstInvalid(targets));
  }

  protected refuseTarget(invalid: ast.Expr | null, action = 'assign to'): void {
    if (invalid !== null) throw this.errorAt(`cannot ${action} ${describe(invalid)}`, invalid);
  }

  protected override starredExpression(): ast.Expr | null {
    const star = this.peek();
    const starred = super.starredExpression();
    if (!this.diagnosing || star.type !== '*') return starred;
    if (starred === null) throw this.errorHere('Invalid star expression');
    this.check(() => this.assignedUnpacking(star, 'iterable'));
    return starred;
  }

  private assignedUnpacking(stars: Token, what: string): void {
    const value = this.accept('=') && this.expression();
    if (value !== null) throw this.errorAt(`cannot assign to ${what} argument unpacking`, stars, value);
  }

  protected override argument(afterKeyword: boolean, afterMapping: boolean): ast.Expr | ast.Keyword | null {
    this.check(() => this.badKeyword(afterKeyword));
    return super.argument(afterKeyword, afterMapping);
  }

  private badKeyword(afterKeyword: boolean): void {
    const start = this.peek();
    if (this.accept('**')) {
      if (this.expression()) this.assignedUnpacking(start, 'keyword');
    } else if (this.atAny('NAME', 'True', 'False', 'None') && this.peekSecond().type === '=') {
      const equals = this.take() && this.take();
      if (start.type !== 'NAME') throw this.errorAt(`cannot assign to ${start.text}`, start, equals);
      if (this.atAny(',', ')')) throw this.errorAt('expected argument value expression', start, equals);
      if (this.expression() && this.comprehensionClauses()) throw this.errorAt(MAYBE_COMPARISON, start, equals);
    } else if (afterKeyword || start.type !== '*') {
      const target = this.expression();
      if (target === null || !this.at('=')) return;
      throw this.errorAt('expression cannot contain assignment, perhaps you meant "=="?', target, this.peek());
    }
  }

  protected override call(open: Token): CallArguments | null {
    return this.orElse(() => super.call(open), this.starInComprehension, this.badArguments);
  }

  protected override classArguments(): CallArguments | null {
    return this.orElse(() => super.classArguments(), this.badArguments);
  }

  /** Looks at what follows the arguments that are in order. */
  private badArguments(): void {
    const { args, keywords } = this.arguments();
    const count = args.length + keywords.length;
    if (count === 0) return;
    const clauses = this.comprehensionClauses();
    if (clauses !== null) {
      const isAlone = args.length < 2 && !(count === 1 && args[0]?.kind !== 'Starred' && this.at(','));
      if (isAlone) return;
      if (count === 1 && this.accept(',')) this.arguments();
      throw this.errorAt(BARE_GENERATOR, args[args.length - 1], lastOf(clauses));
    }
    const comma = this.accept(',');
    if (comma === null) return;
    this.check(() => {
      if (keywords.length > 0 && this.items(() => this.starredExpression())) {
        throw this.errorFrom('iterable argument unpacking follows keyword argument unpacking', comma);
      }
    }, this.generatorAfterKeyword);
    const rest = this.arguments();
    if (rest.args.length + rest.keywords.length === 0) return;
    const unpacking = keywords.some(({ arg }) => arg === null) ? ' unpacking' : '';
    throw this.errorHere(`positional argument follows keyword argument${unpacking}`);
  }

  private generatorAfterKeyword(): void {
    const element = this.expression();
    const clauses = element && this.comprehensionClauses();
    if (element && clauses) throw this.errorAt(BARE_GENERATOR, element, lastOf(clauses));
  }
}
