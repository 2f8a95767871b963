/** Python 2's statements, read as the Python 3 nodes that do the same. */

import type * as ast from '../../syntax/ast.ts';
import { NO_PARSE } from '../../syntax/grammar/cursor.ts';
import { augmentedOperator } from '../../syntax/grammar/simple-statements.ts';
import { asTarget, invalidTarget } from '../../syntax/grammar/targets.ts';
import type { Token } from '../../syntax/tokens/token.ts';
import { Python2Expressions } from './expressions.ts';
import { assignmentOf, boolNode, hasDocstring, helperCall, noneNode, statementOf } from './nodes.ts';
import type { Python2Tokenizer } from './tokenizer.ts';

const UNASSIGNABLE: Partial<Record<ast.Expr['kind'], string>> = {
  Call: 'function call',
  Compare: 'comparison',
  BinOp: 'operator',
  BoolOp: 'operator',
  UnaryOp: 'operator',
  Lambda: 'lambda',
  IfExp: 'conditional expression',
  ListComp: 'list comprehension',
  GeneratorExp: 'generator expression',
};

const isCallOf = (node: ast.Expr, name: string): boolean =>
  node.kind === 'Call' && node.func.kind === 'Name' && node.func.id === name;

export class Python2Parser extends Python2Expressions {
  declare protected readonly tokenizer: Python2Tokenizer;

  override parse(): ast.Mod {
    this.applyFutures();
    return super.parse();
  }

  private applyFutures(): void {
    if (this.options.futures.has('print_function')) this.tokenizer.makePrintAName();
  }

  protected override compoundStatement(): ast.Stmt | null {
    return this.at('NAME') ? null : super.compoundStatement();
  }

  protected override typeAlias(): null {
    return null;
  }

  protected override typeParameters(): ast.TypeParam[] {
    return [];
  }

  protected override classArguments() {
    return this.closeArguments({ args: this.items(() => this.expression()) ?? [], keywords: [] });
  }

  protected override block(keyword: Token, header?: string): ast.Stmt[] {
    const { index } = this;
    if (this.accept(':') && this.accept('NEWLINE') && !this.at('INDENT')) {
      throw this.errorHere('expected an indented block', 'IndentationError');
    }
    this.reset(index);
    return super.block(keyword, header);
  }

  protected override functionDefinition(decorators: ast.Expr[]): ast.Stmt {
    const node = super.functionDefinition(decorators) as ast.FunctionDef;
    const unpackings = (this.unpackings.get(node.args) ?? []).map(([target, value]) => assignmentOf(target, value));
    node.body.splice(hasDocstring(node.body) ? 1 : 0, 0, ...unpackings);
    return node;
  }

  /** The target may be any, and stays bound afterwards. */
  protected override exceptHandler(): ast.ExceptHandler {
    const keyword = this.take();
    const type = this.expression();
    const target = type && (this.accept('as') ?? this.accept(',')) && this.need(asTarget(this.expression(), 'Store'));
    const body = this.block(keyword);
    if (target) body.unshift(assignmentOf(target, helperCall('handledValue', [], target)));
    return this.finish(keyword, { kind: 'ExceptHandler', type, name: null, body });
  }

  protected override simpleStatement(): ast.Stmt {
    if (this.at('print')) return this.printStatement(this.take());
    if (this.at('exec')) return this.execStatement(this.take());
    const node = super.simpleStatement();
    if (node.kind === 'ImportFrom' && node.module === '__future__') {
      for (const { name } of node.names) this.options.futures.add(name);
      this.applyFutures();
    }
    return node;
  }

  protected override assignmentOrExpression(start: Token): ast.Stmt {
    const { index } = this;
    const first = this.need(this.yieldOrExpressions());
    if (this.at(':')) throw NO_PARSE;
    if (!this.at('=') && augmentedOperator(this.peek()) === undefined)
      return this.finish(start, { kind: 'Expr', value: first });
    const invalid = invalidTarget(first, 'Store');
    if (invalid !== null) {
      const isNone = invalid.kind === 'Constant' && invalid.value.type === 'None';
      throw this.errorAt(
        isNone ? 'cannot assign to None' : `can't assign to ${UNASSIGNABLE[invalid.kind] ?? 'literal'}`,
        invalid,
      );
    }
    this.reset(index);
    return super.assignmentOrExpression(start);
  }

  /** Each item is printed before the next is evaluated. Every call passes the file on to the next. */
  private printStatement(start: Token): ast.Stmt {
    const isRedirected = this.accept('>>') !== null;
    let chain = isRedirected ? this.need(this.expression()) : noneNode(start);
    const read = (): ast.Expr[] | null => this.items(() => this.expression());
    const items = !isRedirected ? (read() ?? []) : this.accept(',') ? this.need(read()) : [];
    const endsLine = items.length === 0 || this.accept(',') === null;
    for (const item of items) chain = helperCall('printItem', [chain, item], item);
    return statementOf(
      helperCall('printEnd', [chain, boolNode(endsLine, start)], this.finish(start, { kind: 'Call' })),
    );
  }

  private execStatement(start: Token): ast.Stmt {
    const source = this.need(this.bitwiseOr());
    let args = source.kind === 'Tuple' && [2, 3].includes(source.elts.length) ? source.elts : [source];
    if (this.accept('in'))
      args = [source, this.need(this.expression()), ...(this.accept(',') ? [this.need(this.expression())] : [])];
    if (args.length === 3 && isCallOf(args[1], 'globals') && isCallOf(args[2], 'locals')) args = [args[0]];
    return statementOf(helperCall('execute', args, this.finish(start, { kind: 'Call' })));
  }

  protected override raiseStatement(start: Token): ast.Stmt {
    const parts = this.items(() => this.expression()) ?? [];
    if (parts.length > 3) throw NO_PARSE;
    const exc = parts.length > 1 ? helperCall('exceptionFrom', parts, start) : (parts[0] ?? null);
    return this.finish(start, { kind: 'Raise', exc, cause: null });
  }
}
