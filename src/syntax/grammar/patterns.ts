import type * as ast from '../ast.ts';
import type { Token } from '../tokens/token.ts';
import { ParameterGrammar } from './parameters.ts';

/** The patterns of `case`. */
export abstract class PatternGrammar extends ParameterGrammar {
  /** A pattern, or several without brackets. */
  protected patterns(): ast.Pattern | null {
    const start = this.peek();
    const first = this.starOrPattern();
    if (first === null || !this.accept(',')) return first?.kind === 'MatchStar' ? null : first;
    return this.finish(start, { kind: 'MatchSequence', patterns: [first, ...this.sequenceItems()] });
  }

  private sequenceItems(): ast.Pattern[] {
    return this.optionalItems(() => this.starOrPattern());
  }

  private starOrPattern(): ast.Pattern | null {
    const start = this.peek();
    if (start.type !== '*') return this.pattern();
    const name = this.after('*', () => (this.atWord('_') ? this.take().text : this.captureName()));
    return name === null ? null : this.finish(start, { kind: 'MatchStar', name: name === '_' ? null : name });
  }

  private captureName(): string | null {
    if (!this.at('NAME') || this.atWord('_') || ['.', '(', '='].includes(this.peekSecond().type)) return null;
    return this.take().text;
  }

  private pattern(): ast.Pattern | null {
    const start = this.peek();
    const patterns: ast.Pattern[] = [];
    const alternative = () => this.after('|', () => this.closedPattern());
    for (let next = this.closedPattern(); next !== null; next = alternative()) patterns.push(next);
    if (patterns.length === 0) return null;
    const pattern = patterns.length === 1 ? patterns[0] : this.finish(start, { kind: 'MatchOr', patterns });
    const name = this.after('as', () => this.captureName() ?? this.badCaptureName());
    return name === null ? pattern : this.finish(start, { kind: 'MatchAs', pattern, name });
  }

  private badCaptureName(): null {
    if (!this.diagnosing) return null;
    if (this.atWord('_')) throw this.errorAt("cannot use '_' as a target", this.peek());
    const target = this.at('NAME') ? null : this.expression();
    if (target !== null) throw this.errorAt('invalid pattern target', target);
    return null;
  }

  private closedPattern(): ast.Pattern | null {
    const { index } = this;
    return this.closedPatternAt(this.peek()) ?? this.reset(index);
  }

  private closedPatternAt(start: Token): ast.Pattern | null {
    if (this.accept('{')) return this.mappingPattern(start);
    if (this.accept('(') ?? this.accept('[')) {
      const patterns = this.sequenceItems();
      const isGroup = start.type === '(' && patterns.length === 1 && this.previous.type !== ',';
      if (!this.accept(start.type === '(' ? ')' : ']')) return null;
      if (isGroup) return patterns[0].kind === 'MatchStar' ? null : patterns[0];
      return this.finish(start, { kind: 'MatchSequence', patterns });
    }
    const name = this.atWord('_') ? this.take().text : this.captureName();
    if (name !== null) return this.finish(start, { kind: 'MatchAs', pattern: null, name: name === '_' ? null : name });
    const value = this.patternValue();
    if (value === null) return null;
    if (start.type === 'NAME' && this.accept('(')) return this.classPattern(value);
    if (start.type === 'NAME' && (value.kind === 'Name' || this.atAny('.', '='))) return null;
    if (value.kind === 'Constant' && (value.value.type === 'None' || value.value.type === 'bool')) {
      return this.finish(start, { kind: 'MatchSingleton', value: value.value });
    }
    return this.finish(start, { kind: 'MatchValue', value });
  }

  /** A literal or a dotted name. */
  private patternValue(): ast.Expr | null {
    const start = this.peek();
    if (this.atAny('STRING', 'FSTRING_START', 'None', 'True', 'False')) return this.atom();
    if (!this.accept('NAME')) return this.numberPattern(start);
    let value: ast.Expr = this.name(start);
    while (this.after('.', () => this.accept('NAME'))) {
      value = this.finish(start, { kind: 'Attribute', value, attr: this.previous.text, ctx: 'Load' });
    }
    return value;
  }

  private numberPattern(start: Token): ast.Expr | null {
    const minus = this.accept('-');
    if (!this.at('NUMBER')) return null;
    const operand = this.number();
    const left = minus === null ? operand : this.finish(start, { kind: 'UnaryOp', op: 'USub', operand });
    if (!this.atAny('+', '-')) return left;
    if (operand.value.type === 'imaginary') throw this.errorAt('real number required in complex literal', operand);
    const op = this.take().type === '+' ? 'Add' : 'Sub';
    if (!this.at('NUMBER')) return null;
    const right = this.number();
    if (right.value.type !== 'imaginary') throw this.errorAt('imaginary number required in complex literal', right);
    return this.finish(start, { kind: 'BinOp', left, op, right });
  }

  private mappingPattern(open: Token): ast.Pattern | null {
    const keys: ast.Expr[] = [];
    const patterns: ast.Pattern[] = [];
    let rest: string | null = null;
    while (rest === null && !this.at('}')) {
      if (this.accept('**')) {
        rest = this.captureName();
        if (rest === null) return null;
      } else {
        const key = this.patternValue();
        const pattern = key !== null && key.kind !== 'Name' ? this.accept(':') && this.pattern() : null;
        if (key === null || pattern === null) return null;
        keys.push(key);
        patterns.push(pattern);
      }
      if (!this.accept(',')) break;
    }
    return this.accept('}') && this.finish(open, { kind: 'MatchMapping', keys, patterns, rest });
  }

  private classPattern(cls: ast.Expr): ast.Pattern | null {
    const patterns: ast.Pattern[] = [];
    const kwd_attrs: string[] = [];
    const kwd_patterns: ast.Pattern[] = [];
    while (!this.at(')')) {
      const isKeyword = this.at('NAME') && this.peekSecond().type === '=';
      if (isKeyword) {
        kwd_attrs.push(this.take().text);
        this.index++;
      } else if (kwd_attrs.length > 0) {
        const late = this.diagnosing ? this.items(() => this.pattern()) : null;
        if (late !== null) throw this.errorAt('positional patterns follow keyword patterns', late[0], late.at(-1));
        return null;
      }
      const pattern = this.pattern();
      if (pattern === null) return null;
      (isKeyword ? kwd_patterns : patterns).push(pattern);
      if (!this.accept(',')) break;
    }
    return this.accept(')') && this.finish(cls, { kind: 'MatchClass', cls, patterns, kwd_attrs, kwd_patterns });
  }
}
