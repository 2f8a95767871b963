import type * as ast from '../ast.ts';
import { numberValue } from '../literals.ts';
import type { Token } from '../tokens/token.ts';
import { StringGrammar } from './strings.ts';
import { asTarget } from './targets.ts';

const DEFAULT_MAX_INT_DIGITS = 4300;

export type Pair = [key: ast.Expr | null, value: ast.Expr];

/** Names, literals, displays and comprehensions. */
export abstract class AtomGrammar extends StringGrammar {
  protected abstract expression(): ast.Expr | null;
  protected abstract namedExpression(): ast.Expr | null;
  protected abstract yieldExpression(): ast.Expr | null;
  protected abstract disjunction(): ast.Expr | null;
  protected abstract bitwiseOr(): ast.Expr | null;
  protected abstract primary(): ast.Expr | null;

  protected name({ text, line, col, endLine, endCol }: Token, ctx: ast.Context = 'Load'): ast.Name {
    return { kind: 'Name', id: text, ctx, line, col, endLine, endCol };
  }

  /** Takes the next token as a constant. */
  protected constant(value: ast.ConstantValue): ast.Constant {
    const { line, col, endLine, endCol } = this.take();
    return { kind: 'Constant', value, stringKind: null, line, col, endLine, endCol };
  }

  protected number(): ast.Constant {
    const { text, line } = this.peek();
    const limit = this.options.maxIntDigits ?? DEFAULT_MAX_INT_DIGITS;
    if (limit > 0 && text.length > limit && /^[1-9][\d_]*$/.test(text)) {
      const digits = text.replaceAll('_', '').length;
      const message =
        `Exceeds the limit (${limit} digits) for integer string conversion: value has ${digits} digits; use ` +
        'sys.set_int_max_str_digits() to increase the limit - Consider hexadecimal for huge integer literals to avoid ' +
        'decimal conversion limits.';
      if (digits > limit) throw this.tokenizer.error('SyntaxError', message, line, 0, line, 0);
    }
    return this.constant(numberValue(text));
  }

  protected atom(): ast.Expr | null {
    const { index } = this;
    const token = this.peek();
    switch (token.type) {
      case 'NAME':
        this.index++;
        return this.name(token);
      case 'STRING':
      case 'FSTRING_START':
        return this.strings();
      case 'NUMBER':
        return this.number();
      case '(':
        return this.parenthesized(this.take()) ?? this.reset(index);
      case '[':
        return this.list(this.take()) ?? this.reset(index);
      case '{':
        return this.braces(this.take()) ?? this.reset(index);
      case 'None':
        return this.constant({ type: 'None' });
      case 'True':
      case 'False':
        return this.constant({ type: 'bool', value: token.type === 'True' });
      case '...':
        return this.constant({ type: 'Ellipsis' });
      default:
        return null;
    }
  }

  /** `*` and what `operand` reads. */
  protected starred(operand: () => ast.Expr | null): ast.Expr | null {
    const star = this.peek();
    const value = this.after('*', operand);
    return value && this.finish(star, { kind: 'Starred', value, ctx: 'Load' });
  }

  protected starNamedExpression(): ast.Expr | null {
    return this.at('*') ? this.starred(() => this.bitwiseOr()) : this.namedExpression();
  }

  /** `first` alone, or a tuple without brackets if a comma follows. */
  protected tupleFrom(start: Token, first: ast.Expr | null, rule: () => ast.Expr | null): ast.Expr | null {
    if (first === null || !this.at(',')) return first;
    const elts = this.moreItems([first], rule);
    this.accept(',');
    return this.finish(start, { kind: 'Tuple', elts, ctx: 'Load' });
  }

  /** The elements of a display after its first, and its closing bracket. */
  private elements(first: ast.Expr | null, closer: string): ast.Expr[] | null {
    const elts = first === null ? [] : this.moreItems([first], () => this.starNamedExpression());
    if (first !== null) this.accept(',');
    return this.accept(closer) && elts;
  }

  protected atComprehension(): boolean {
    return this.at('for') || this.at('async');
  }

  protected comprehensionOf(kind: 'ListComp' | 'SetComp' | 'GeneratorExp', open: Token, elt: ast.Expr, closer: string) {
    const generators = elt.kind === 'Starred' ? null : this.comprehensionClauses();
    return generators && this.accept(closer) && (this.finish(open, { kind, elt, generators }) as ast.Expr);
  }

  protected parenthesized(open: Token): ast.Expr | null {
    if (this.at('yield')) {
      const value = this.yieldExpression();
      return this.accept(')') && value;
    }
    const first = this.starNamedExpression();
    if (first !== null && !this.at(',')) {
      if (first.kind !== 'Starred' && this.accept(')')) return first;
      return this.comprehensionOf('GeneratorExp', open, first, ')');
    }
    const elts = this.elements(first, ')');
    return elts && this.finish(open, { kind: 'Tuple', elts, ctx: 'Load' });
  }

  protected list(open: Token): ast.Expr | null {
    const first = this.starNamedExpression();
    if (first !== null && this.atComprehension()) return this.comprehensionOf('ListComp', open, first, ']');
    const elts = this.elements(first, ']');
    return elts && this.finish(open, { kind: 'List', elts, ctx: 'Load' });
  }

  protected pair(): Pair | null {
    const { index } = this;
    const key = this.at('**') ? null : this.expression();
    const value = key === null ? this.after('**', () => this.bitwiseOr()) : this.after(':', () => this.expression());
    return value === null ? this.reset(index) : [key, value];
  }

  protected braces(open: Token): ast.Expr | null {
    if (this.at('}')) return this.dict(open, []);
    if (this.at('**'))
      return this.dict(
        open,
        this.items(() => this.pair()),
      );
    const startsWithWalrus = this.at('NAME') && this.peekSecond().type === ':=';
    const first = this.starNamedExpression();
    if (first === null) return null;
    if (first.kind === 'Starred' || startsWithWalrus || !this.accept(':')) {
      if (this.atComprehension()) return this.comprehensionOf('SetComp', open, first, '}');
      const elts = this.elements(first, '}');
      return elts && this.finish(open, { kind: 'Set', elts });
    }
    const value = this.expression();
    if (value === null) return null;
    if (!this.atComprehension())
      return this.dict(
        open,
        this.moreItems<Pair>([[first, value]], () => this.pair()),
      );
    const generators = this.comprehensionClauses();
    return generators && this.accept('}') && this.finish(open, { kind: 'DictComp', key: first, value, generators });
  }

  private dict(open: Token, pairs: Pair[] | null): ast.Expr | null {
    if (pairs === null) return null;
    this.accept(',');
    if (!this.accept('}')) return null;
    return this.finish(open, {
      kind: 'Dict',
      keys: pairs.map((pair) => pair[0]),
      values: pairs.map((pair) => pair[1]),
    });
  }

  protected comprehensionClauses(): ast.Comprehension[] | null {
    const clauses: ast.Comprehension[] = [];
    for (let clause = this.comprehensionClause(); clause !== null; clause = this.comprehensionClause()) {
      clauses.push(clause);
    }
    return clauses.length > 0 ? clauses : null;
  }

  protected comprehensionClause(): ast.Comprehension | null {
    const { index } = this;
    const is_async = this.accept('async') ? 1 : 0;
    const target = this.accept('for') && this.targets();
    const iter = target && this.accept('in') && this.disjunction();
    if (target === null || iter === null) return this.reset(index);
    const ifs: ast.Expr[] = [];
    const condition = () => this.after('if', () => this.disjunction());
    for (let test = condition(); test !== null; test = condition()) ifs.push(test);
    return { kind: 'comprehension', target, iter, ifs, is_async };
  }

  protected target(): ast.Expr | null {
    const { index } = this;
    return asTarget(this.at('*') ? this.starred(() => this.primary()) : this.primary(), 'Store') ?? this.reset(index);
  }

  protected targets(): ast.Expr | null {
    const targets = this.tupleFrom(this.peek(), this.target(), () => this.target());
    if (targets?.kind === 'Tuple') targets.ctx = 'Store';
    return targets;
  }
}
