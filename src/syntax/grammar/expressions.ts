import type * as ast from '../ast.ts';
import { MAX_DEPTH, tooComplex } from './cursor.ts';
import { PrimaryGrammar } from './primaries.ts';

export const SUM_PRECEDENCE = 5;

/** `**` binds tighter than the unary operators, and has a rule of its own. */
export const BINARY_OPERATORS = new Map<string, [op: ast.BinaryOperator, precedence: number]>([
  ['|', ['BitOr', 1]],
  ['^', ['BitXor', 2]],
  ['&', ['BitAnd', 3]],
  ['<<', ['LShift', 4]],
  ['>>', ['RShift', 4]],
  ['+', ['Add', 5]],
  ['-', ['Sub', 5]],
  ['*', ['Mult', 6]],
  ['/', ['Div', 6]],
  ['//', ['FloorDiv', 6]],
  ['%', ['Mod', 6]],
  ['@', ['MatMult', 6]],
  ['**', ['Pow', 0]],
]);

export const COMPARISONS = new Map<string, ast.CompareOperator>([
  ['==', 'Eq'],
  ['!=', 'NotEq'],
  ['<>', 'NotEq'],
  ['<', 'Lt'],
  ['<=', 'LtE'],
  ['>', 'Gt'],
  ['>=', 'GtE'],
  ['in', 'In'],
  ['is', 'Is'],
  ['not', 'NotIn'],
]);

/** Operators, from `yield` and `lambda` down to `await`. A rule that doesn't match returns null and reads nothing. */
export abstract class ExpressionGrammar extends PrimaryGrammar {
  private depth = 0;

  protected abstract parameters(closer: ':' | ')'): ast.Arguments | null;

  /** Like `after`, for a rule that may come back here with no bracket in between. */
  private nested(type: string, rule: () => ast.Expr | null): ast.Expr | null {
    if (++this.depth > MAX_DEPTH) throw tooComplex();
    const { index } = this;
    const result = (this.accept(type) && rule()) ?? this.reset(index);
    this.depth--;
    return result;
  }

  protected yieldOrExpressions(): ast.Expr | null {
    return this.at('yield') ? this.yieldExpression() : this.starExpressions();
  }

  protected yieldExpression(): ast.Expr {
    const start = this.take();
    const source = this.after('from', () => this.expression());
    if (source !== null) return this.finish(start, { kind: 'YieldFrom', value: source });
    return this.finish(start, { kind: 'Yield', value: this.starExpressions() });
  }

  protected expressions(): ast.Expr | null {
    return this.tupleFrom(this.peek(), this.expression(), () => this.expression());
  }

  protected starExpressions(): ast.Expr | null {
    return this.tupleFrom(this.peek(), this.starExpression(), () => this.starExpression());
  }

  protected starExpression(): ast.Expr | null {
    return this.at('*') ? this.starred(() => this.bitwiseOr()) : this.expression();
  }

  protected namedExpression(): ast.Expr | null {
    return this.walrusOrExpression();
  }

  protected walrusOrExpression(): ast.Expr | null {
    const { index } = this;
    const start = this.peek();
    if (start.type === 'NAME' && this.peekSecond().type === ':=') {
      this.index += 2;
      const value = this.expression();
      return value
        ? this.finish(start, { kind: 'NamedExpr', target: this.name(start, 'Store'), value })
        : this.reset(index);
    }
    const value = this.expression();
    return value === null || this.at(':=') ? this.reset(index) : value;
  }

  protected expression(): ast.Expr | null {
    const start = this.peek();
    if (start.type === 'lambda') return this.lambda();
    const body = this.disjunction();
    if (body === null || !this.at('if')) return body;
    const index = this.index++;
    const test = this.disjunction();
    const orelse = test && this.nested('else', () => this.expression());
    return test && orelse ? this.finish(start, { kind: 'IfExp', test, body, orelse }) : (this.reset(index) ?? body);
  }

  private lambda(): ast.Expr | null {
    const { index } = this;
    const start = this.take();
    const args = this.parameters(':');
    const body = args && this.nested(':', () => this.expression());
    return args && body ? this.finish(start, { kind: 'Lambda', args, body }) : this.reset(index);
  }

  protected disjunction(): ast.Expr | null {
    const start = this.peek();
    const first = this.conjunction();
    return first !== null && this.at('or') ? this.boolean(start, first, 'or', () => this.conjunction()) : first;
  }

  private conjunction(): ast.Expr | null {
    const start = this.peek();
    const first = this.inversion();
    return first !== null && this.at('and') ? this.boolean(start, first, 'and', () => this.inversion()) : first;
  }

  private boolean(start: ast.Span, first: ast.Expr, type: string, operand: () => ast.Expr | null): ast.Expr {
    const values = [first];
    for (let value = this.after(type, operand); value !== null; value = this.after(type, operand)) values.push(value);
    return values.length === 1
      ? first
      : this.finish(start, { kind: 'BoolOp', op: type === 'or' ? 'Or' : 'And', values });
  }

  protected inversion(): ast.Expr | null {
    const start = this.peek();
    if (start.type === 'not') {
      const operand = this.nested('not', () => this.inversion());
      return operand && this.finish(start, { kind: 'UnaryOp', op: 'Not', operand });
    }
    const left = this.bitwiseOr();
    return left !== null && COMPARISONS.has(this.peek().type) ? this.comparison(start, left) : left;
  }

  private comparison(start: ast.Span, left: ast.Expr): ast.Expr {
    const ops: ast.CompareOperator[] = [];
    const comparators: ast.Expr[] = [];
    for (;;) {
      const { index } = this;
      const op = this.comparisonOperator();
      const right = op && this.bitwiseOr();
      if (op === null || right === null) {
        this.index = index;
        return ops.length === 0 ? left : this.finish(start, { kind: 'Compare', left, ops, comparators });
      }
      ops.push(op);
      comparators.push(right);
    }
  }

  protected comparisonOperator(): ast.CompareOperator | null {
    const { type } = this.take();
    if (type === 'not') return this.accept('in') && 'NotIn';
    if (type === 'is' && this.accept('not')) return 'IsNot';
    if (type === '!=' && this.options.flufl) throw this.errorHere("with Barry as BDFL, use '<>' instead of '!='");
    return type === '<>' && !this.options.flufl ? null : (COMPARISONS.get(type) ?? null);
  }

  protected bitwiseOr(): ast.Expr | null {
    return this.binary(1);
  }

  /** Operators of at least this precedence. */
  private binary(lowest: number): ast.Expr | null {
    const { line, col } = this.peek();
    let left = this.factor();
    while (left !== null) {
      const operator = BINARY_OPERATORS.get(this.peek().type);
      if (operator === undefined || operator[1] < lowest) break;
      const index = this.index++;
      const right = this.binary(operator[1] + 1);
      if (right === null) {
        if (operator[1] >= SUM_PRECEDENCE) this.missingOperand();
        return this.reset(index) ?? left;
      }
      const { endLine, endCol } = this.previous;
      left = { kind: 'BinOp', left, op: operator[0], right, line, col, endLine, endCol };
    }
    return left;
  }

  private missingOperand(): void {
    const start = this.peek();
    if (this.diagnosing && start.type === 'not') {
      const operand = this.inversion();
      if (operand !== null) throw this.errorAt("'not' after an operator must be parenthesized", start, operand);
    }
  }

  private factor(): ast.Expr | null {
    const { index } = this;
    const start = this.peek();
    const { type } = start;
    if (type === '-' || type === '+' || type === '~') {
      const operand = this.nested(type, () => this.factor());
      const op = type === '-' ? 'USub' : type === '+' ? 'UAdd' : 'Invert';
      if (operand !== null) return this.finish(start, { kind: 'UnaryOp', op, operand });
      this.index++;
      this.missingOperand();
      return this.reset(index);
    }
    const left = type === 'await' ? this.awaitExpression() : this.primary();
    if (left === null || !this.at('**')) return left;
    const right = this.nested('**', () => this.factor());
    return right === null ? left : this.finish(start, { kind: 'BinOp', left, op: 'Pow', right });
  }

  private awaitExpression(): ast.Expr | null {
    const start = this.peek();
    const value = this.after('await', () => this.primary());
    return value && this.finish(start, { kind: 'Await', value });
  }
}
