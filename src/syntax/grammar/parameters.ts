import type * as ast from '../ast.ts';
import { ExpressionGrammar } from './expressions.ts';

export type Closer = ':' | ')';

/** The parameters of functions and lambdas, and type parameters. */
export abstract class ParameterGrammar extends ExpressionGrammar {
  /** Gives up, with a message in the second pass. */
  private badParameters(message: string, first: ast.Span, last = first): null {
    if (this.diagnosing) throw this.errorAt(message, first, last);
    return null;
  }

  /** Everything up to `closer`, which is left unread. After null, the position is anywhere. */
  protected parameters(closer: Closer): ast.Arguments | null {
    const list: ast.Arguments = {
      kind: 'arguments',
      posonlyargs: [],
      args: [],
      vararg: null,
      kwonlyargs: [],
      kw_defaults: [],
      kwarg: null,
      defaults: [],
    };
    let afterStar = false;
    while (!this.at(closer)) {
      const { type } = this.peek();
      if (list.kwarg !== null) {
        const extra = this.diagnosing && (this.atAny('*', '**', '/') ? this.peek() : this.parameter(closer));
        return extra ? this.badParameters('arguments cannot follow var-keyword argument', extra) : null;
      }
      let isValid: unknown;
      if (type === '/') isValid = this.slash(list, afterStar);
      else if (type === '*') isValid = this.star(list, closer, afterStar);
      else if (type === '**') isValid = this.doubleStar(list, closer);
      else isValid = this.plainParameter(list, closer, afterStar);
      if (!isValid || (!this.accept(',') && !this.at(closer))) return null;
      afterStar ||= type === '*';
    }
    return list;
  }

  private parameter(closer: Closer, allowStarred = false): ast.Arg | null {
    const name = this.accept('NAME');
    if (name === null) return null;
    const annotated = closer === ')' && this.at(':');
    const annotation = annotated
      ? this.after(':', () => (allowStarred ? this.starExpression() : this.expression()))
      : null;
    return this.finish(name, { kind: 'arg', arg: name.text, annotation });
  }

  protected plainParameter(list: ast.Arguments, closer: Closer, afterStar: boolean): ast.Arg | null {
    if (this.diagnosing && this.at('(') && !afterStar && list.defaults.length + list.posonlyargs.length === 0) {
      const open = this.take();
      if (this.optionalItems(() => this.parameter(closer)).length === 0 || !this.at(')')) return null;
      const owner = closer === ')' ? 'Function' : 'Lambda expression';
      return this.badParameters(`${owner} parameters cannot be parenthesized`, open, this.peek());
    }
    const parameter = this.parameter(closer);
    if (parameter === null) return null;
    const equals = this.accept('=');
    const value = equals && this.expression();
    if (equals !== null && value === null) {
      return this.atAny(')', ',') ? this.badParameters('expected default value expression', equals) : null;
    }
    (afterStar ? list.kwonlyargs : list.args).push(parameter);
    if (afterStar) list.kw_defaults.push(value);
    else if (value !== null) list.defaults.push(value);
    else if (list.defaults.length > 0 && this.atAny(',', closer)) {
      return this.badParameters('parameter without a default follows parameter with a default', parameter);
    }
    return parameter;
  }

  private slash(list: ast.Arguments, afterStar: boolean): ast.Span | null {
    const slash = this.take();
    if (afterStar) return this.badParameters('/ must be ahead of *', slash);
    if (list.posonlyargs.length > 0) return this.badParameters('/ may appear only once', slash);
    if (list.args.length === 0) {
      return this.diagnosing && this.at(',') ? this.badParameters('at least one argument must precede /', slash) : null;
    }
    list.posonlyargs = list.args.splice(0);
    return this.at('*') ? this.badParameters('expected comma between / and *', this.peek()) : slash;
  }

  private star(list: ast.Arguments, closer: Closer, afterStar: boolean): ast.Span | null {
    const star = this.take();
    if (afterStar) {
      const isComplete = this.diagnosing && (this.at(',') || (this.parameter(closer) && this.atAny(',', closer)));
      return isComplete ? this.badParameters('* argument may appear only once', star) : null;
    }
    if (this.at(closer) || (this.at(',') && [closer, '**'].includes(this.peekSecond().type))) {
      return this.badParameters('named arguments must follow bare *', closer === ')' ? star : this.furthest);
    }
    list.vararg = this.parameter(closer, true);
    if (list.vararg === null || !this.at('=')) return star;
    if (list.vararg.annotation?.kind === 'Starred') return null;
    return this.badParameters('var-positional argument cannot have default value', this.peek());
  }

  private doubleStar(list: ast.Arguments, closer: Closer): ast.Span | null {
    this.index++;
    list.kwarg = this.parameter(closer);
    if (list.kwarg === null || !this.at('=')) return list.kwarg;
    return this.badParameters('var-keyword argument cannot have default value', this.peek());
  }

  /** `[T, *Ts, **P]`. Reads nothing unless the list is well formed. */
  protected typeParameters(): ast.TypeParam[] {
    const { index } = this;
    if (!this.accept('[')) return [];
    if (this.diagnosing && this.at(']')) throw this.errorFrom('Type parameter list cannot be empty', this.peek());
    const parameters = this.optionalItems(() => this.typeParameter());
    return parameters.length > 0 && this.accept(']') ? parameters : (this.reset(index) ?? []);
  }

  private typeParameter(): ast.TypeParam | null {
    const start = this.peek();
    const stars = this.accept('*') ?? this.accept('**');
    const name = this.accept('NAME')?.text;
    if (name === undefined) return null;
    const colon = this.peek();
    const bound = this.after(':', () => this.expression());
    const kind = stars?.type === '*' ? 'TypeVarTuple' : 'ParamSpec';
    if (stars !== null && bound !== null) {
      throw this.errorFrom(`cannot use ${bound.kind === 'Tuple' ? 'constraints' : 'bound'} with ${kind}`, colon);
    }
    const default_value = this.after('=', () => (kind === 'TypeVarTuple' ? this.starExpression() : this.expression()));
    if (stars === null) return this.finish(start, { kind: 'TypeVar', name, bound, default_value });
    return this.finish(start, { kind, name, default_value });
  }
}
