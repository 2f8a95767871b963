import type * as ast from '../ast.ts';
import type { Token } from '../tokens/token.ts';
import { AtomGrammar } from './atoms.ts';

export interface CallArguments {
  args: ast.Expr[];
  keywords: ast.Keyword[];
}

/** Attributes, calls and subscripts. */
export abstract class PrimaryGrammar extends AtomGrammar {
  protected abstract walrusOrExpression(): ast.Expr | null;

  protected primary(): ast.Expr | null {
    const { line, col } = this.peek();
    let value = this.atom();
    while (value !== null) {
      const { index } = this;
      const token = this.take();
      if (token.type === '.' && this.at('NAME')) {
        const { text, endLine, endCol } = this.take();
        value = { kind: 'Attribute', value, attr: text, ctx: 'Load', line, col, endLine, endCol };
        continue;
      }
      const call = token.type === '(' ? this.call(token) : null;
      const slice = token.type === '[' ? this.slices() : null;
      const { endLine, endCol } = this.previous;
      if (call !== null) {
        value = { kind: 'Call', func: value, args: call.args, keywords: call.keywords, line, col, endLine, endCol };
      } else if (slice !== null) value = { kind: 'Subscript', value, slice, ctx: 'Load', line, col, endLine, endCol };
      else return this.reset(index) ?? value;
    }
    return null;
  }

  /** What follows the opening bracket of a call, closing bracket included. */
  protected call(open: Token): CallArguments | null {
    const call = this.arguments();
    if (call.args.length === 1 && call.keywords.length === 0 && this.atComprehension()) {
      const generator = this.comprehensionOf('GeneratorExp', open, call.args[0], ')');
      return generator && { args: [generator], keywords: [] };
    }
    return this.closeArguments(call);
  }

  protected closeArguments(call: CallArguments): CallArguments | null {
    if (call.args.length + call.keywords.length > 0) this.accept(',');
    return this.accept(')') && call;
  }

  /** As many arguments as come in a valid order. A trailing comma is left unread. */
  protected arguments(): CallArguments {
    const call: CallArguments = { args: [], keywords: [] };
    let end = this.index;
    let afterMapping = false;
    do {
      const argument = this.argument(call.keywords.length > 0, afterMapping);
      if (argument === null) break;
      if (argument.kind === 'keyword') {
        call.keywords.push(argument);
        afterMapping ||= argument.arg === null;
      } else call.args.push(argument);
      end = this.index;
    } while (this.accept(','));
    this.index = end;
    return call;
  }

  protected argument(afterKeyword: boolean, afterMapping: boolean): ast.Expr | ast.Keyword | null {
    const start = this.peek();
    if (start.type === '**' || (start.type === 'NAME' && this.peekSecond().type === '=')) {
      this.index += start.type === '**' ? 1 : 2;
      const value = this.expression();
      return value && this.finish(start, { kind: 'keyword', arg: start.type === '**' ? null : start.text, value });
    }
    if (start.type === '*' ? afterMapping : afterKeyword) return null;
    const value = start.type === '*' ? this.starredExpression() : this.walrusOrExpression();
    return value === null || this.at('=') ? null : value;
  }

  protected starredExpression(): ast.Expr | null {
    return this.starred(() => this.expression());
  }

  /** What follows the opening bracket of a subscript, closing bracket included. */
  private slices(): ast.Expr | null {
    const start = this.peek();
    let slices = this.tupleFrom(start, this.slice(), () => this.slice());
    if (slices?.kind === 'Starred') slices = this.finish(start, { kind: 'Tuple', elts: [slices], ctx: 'Load' });
    return slices && this.accept(']') && slices;
  }

  protected slice(): ast.Expr | null {
    const start = this.peek();
    if (start.type === '*') return this.starredExpression();
    if (start.type === 'NAME' && this.peekSecond().type === ':=') return this.namedExpression();
    const lower = this.expression();
    if (!this.accept(':')) return lower;
    const upper = this.expression();
    const step = this.accept(':') && this.expression();
    return this.finish(start, { kind: 'Slice', lower, upper, step });
  }
}
