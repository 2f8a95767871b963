/** Python 2's literals, parameters and arguments, read as the Python 3 nodes that do the same. */

import type * as ast from '../../syntax/ast.ts';
import type { Pair } from '../../syntax/grammar/atoms.ts';
import { Parser } from '../../syntax/grammar/parser.ts';
import type { CallArguments } from '../../syntax/grammar/primaries.ts';
import { decodeEscapes, joinStrings, numberValue, stringValue } from '../../syntax/literals.ts';
import type { ParseOptions } from '../../syntax/options.ts';
import type { Token } from '../../syntax/tokens/token.ts';
import { MAX_INT } from '../types/long.ts';
import { bindingClause, constantNode, helperCall, nameNode, providedNode, spanOf } from './nodes.ts';

export interface Python2Options extends ParseOptions {
  /** The `__future__` features in force. The parser adds those that the source imports. */
  readonly futures: Set<string>;
  /** From the source's bytes to the text of a unicode literal. Gives undefined for bytes that the encoding refuses. */
  readonly decode: (bytes: string) => string | undefined;
}

export class Python2Expressions extends Parser {
  declare protected readonly options: Python2Options;
  /** For each list of parameters, the tuple parameters with the hidden parameter that each unpacks. */
  protected readonly unpackings = new Map<ast.Arguments, [target: ast.Expr, value: ast.Expr][]>();
  private isInList = false;

  protected override number(): ast.Constant {
    const { text } = this.peek();
    const digits = text.replace(/l$/i, '');
    const value = numberValue(digits.replace(/^0(?=\d+$)/, '0o'));
    const isSmallLong = digits !== text && value.type === 'int' && value.value <= MAX_INT;
    return isSmallLong ? providedNode('longOf', this.take(), value) : this.constant(value);
  }

  protected override strings(): ast.Expr | null {
    const start = this.peek();
    const parts: ast.StringValue[] = [];
    let hasUnicode = false;
    while (this.at('STRING')) {
      const token = this.take();
      const [opening, kind, raw, quote] = /^([ub]?)(r?)('''|"""|.)/i.exec(token.text) as RegExpExecArray;
      const isUnicode = kind === '' ? this.options.futures.has('unicode_literals') : /u/i.test(kind);
      hasUnicode ||= isUnicode;
      parts.push(this.contents(token.text.slice(opening.length, -quote.length), isUnicode, raw !== ''));
    }
    const span = this.finish(start, { kind: 'Constant' });
    return hasUnicode ? providedNode('unicodeOf', span, joinStrings(parts)) : constantNode(joinStrings(parts), span);
  }

  private contents(bytes: string, isUnicode: boolean, isRaw: boolean): ast.StringValue {
    let text = isUnicode ? this.options.decode(bytes) : bytes;
    if (text === undefined) throw this.errorHere("(unicode error) the source's codec can't decode this literal");
    // In `ur''`, only \u and \U are escapes.
    if (isRaw && isUnicode)
      text = text.replace(/\\([^uU])/g, (_, next) => (next === '\\' ? '\\\\\\\\' : `\\\\${next}`));
    if ((isRaw && !isUnicode) || !text.includes('\\')) return stringValue(text);
    return decodeEscapes(text, !isUnicode, {
      lookupCharacterName: (name) => this.options.lookupCharacterName?.(name),
      warn() {},
      fail: (message) => {
        throw this.errorHere(message);
      },
    });
  }

  protected override atom(): ast.Expr | null {
    if (this.at('...')) return null;
    if (!this.at('`')) return super.atom();
    const { index } = this;
    const start = this.take();
    const value = this.expressions();
    if (value === null || !this.accept('`')) return this.reset(index);
    return helperCall('backticks', [value], this.finish(start, { kind: 'Call' }));
  }

  protected override slice(): ast.Expr | null {
    return this.at('...') ? this.constant({ type: 'Ellipsis' }) : this.at('*') ? null : super.slice();
  }

  protected override starExpression(): ast.Expr | null {
    return this.expression();
  }

  protected override starNamedExpression(): ast.Expr | null {
    return this.expression();
  }

  protected override target(): ast.Expr | null {
    return this.at('*') ? null : super.target();
  }

  protected override pair(): Pair | null {
    return this.at('**') ? null : super.pair();
  }

  protected override yieldExpression(): ast.Expr {
    const start = this.take();
    return this.finish(start, { kind: 'Yield', value: this.expressions() });
  }

  protected override comparisonOperator(): ast.CompareOperator | null {
    return this.accept('<>') ? 'NotEq' : super.comparisonOperator();
  }

  protected override comprehensionOf(
    kind: 'ListComp' | 'SetComp' | 'GeneratorExp',
    open: Token,
    elt: ast.Expr,
    closer: string,
  ) {
    const { isInList } = this;
    this.isInList = kind === 'ListComp';
    const node = super.comprehensionOf(kind, open, elt, closer);
    this.isInList = isInList;
    return node;
  }

  /** A list comprehension may loop over a tuple without brackets. */
  protected override comprehensionClause(): ast.Comprehension | null {
    const start = this.peek();
    const clause = super.comprehensionClause();
    if (clause === null || !this.isInList || clause.ifs.length > 0 || !this.at(',')) return clause;
    clause.iter = this.need(this.tupleFrom(start, clause.iter, () => this.disjunction()));
    while (this.accept('if')) clause.ifs.push(this.need(this.disjunction()));
    return clause;
  }

  protected override arguments(): CallArguments {
    const call: CallArguments = { args: [], keywords: [] };
    let hasStar = false;
    for (const argument of this.items(() => this.argument(false, false)) ?? []) {
      const refuse = (message: string): never => {
        throw this.errorAt(message, argument);
      };
      if (call.keywords.at(-1)?.arg === null || (hasStar && argument.kind === 'Starred')) refuse('invalid syntax');
      if (argument.kind === 'keyword') {
        if (call.keywords.some(({ arg }) => arg === argument.arg)) refuse('keyword argument repeated');
        call.keywords.push(argument);
        continue;
      }
      if (hasStar) refuse('only named arguments may follow *expression');
      hasStar = argument.kind === 'Starred';
      if (!hasStar && call.keywords.length > 0) refuse('non-keyword arg after keyword arg');
      call.args.push(argument);
    }
    return call;
  }

  protected override parameters(closer: ':' | ')'): ast.Arguments | null {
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
    const named = (arg: string, at: ast.Span): ast.Arg => ({ kind: 'arg', arg, annotation: null, ...spanOf(at) });
    const starred = (): ast.Arg => named(this.expect('NAME').text, this.previous);
    while (this.atAny('NAME', '(')) {
      const target = this.parameterTarget();
      const id = target.kind === 'Name' ? target.id : `.${list.args.length}`;
      if (target.kind !== 'Name')
        this.unpackings.set(list, [...(this.unpackings.get(list) ?? []), [target, nameNode(id, 'Load', target)]]);
      list.args.push(named(id, target));
      if (this.accept('=')) list.defaults.push(this.need(this.expression()));
      else if (list.defaults.length > 0) throw this.errorAt('non-default argument follows default argument', target);
      if (!this.accept(',')) return this.at(closer) ? list : null;
    }
    if (this.accept('*')) list.vararg = starred();
    if (list.vararg === null ? this.accept('**') : this.accept(',') && this.expect('**')) list.kwarg = starred();
    return this.at(closer) ? list : null;
  }

  private parameterTarget(): ast.Expr {
    const start = this.peek();
    if (!this.accept('(')) return this.name(this.expect('NAME'), 'Store');
    const item = (): ast.Expr | null => (this.atAny('NAME', '(') ? this.parameterTarget() : null);
    const target = this.need(this.tupleFrom(start, item(), item));
    if (target.kind === 'Tuple') target.ctx = 'Store';
    this.expect(')');
    return target;
  }

  protected override expression(): ast.Expr | null {
    const isLambda = this.at('lambda');
    const node = super.expression();
    const unpackings = isLambda && node?.kind === 'Lambda' ? this.unpackings.get(node.args) : undefined;
    if (node?.kind !== 'Lambda' || unpackings === undefined) return node;
    // `lambda (a, b): body` is `lambda p: [body for a, b in (p,)][0]`.
    const span = spanOf(node.body);
    const generators = unpackings.map(([target, value]) => bindingClause(target, value));
    const list: ast.Expr = { kind: 'ListComp', elt: node.body, generators, ...span };
    node.body = {
      kind: 'Subscript',
      value: list,
      slice: constantNode({ type: 'int', value: 0 }, span),
      ctx: 'Load',
      ...span,
    };
    return node;
  }
}
