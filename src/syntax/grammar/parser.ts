/**
 * The parser: recursive descent, one class for each part of the grammar, each extending the one before
 * (cursor, strings, atoms, primaries, expressions, parameters, patterns, simple statements, and here compound ones).
 * It reads each token once, except in `with (...)` and on a line that starts with `match` or `type`, where it may
 * read twice. A dialect is a subclass that overrides some rules.
 */
import type * as ast from '../ast.ts';
import type { Token } from '../tokens/token.ts';
import { MAX_DEPTH, NO_PARSE, tooComplex } from './cursor.ts';
import { SimpleStatementGrammar } from './simple-statements.ts';

export class Parser extends SimpleStatementGrammar {
  parse(): ast.Mod {
    if (this.options.mode === 'single') return { kind: 'Interactive', body: this.interactiveStatement() };
    if (this.options.mode === 'exec') return { kind: 'Module', body: this.statementsUntil('ENDMARKER') };
    const body = this.need(this.expressions());
    while (this.accept('NEWLINE'));
    this.expect('ENDMARKER');
    return { kind: 'Expression', body };
  }

  private interactiveStatement(): ast.Stmt[] {
    const compound = this.compoundStatement();
    if (compound === null) return this.simpleStatements([]);
    this.expect('NEWLINE');
    return [compound];
  }

  private statementsUntil(end: string): ast.Stmt[] {
    const body: ast.Stmt[] = [];
    while (!this.accept(end)) {
      const compound = this.compoundStatement();
      if (compound === null) this.simpleStatements(body);
      else body.push(compound);
    }
    return body;
  }

  protected compoundStatement(): ast.Stmt | null {
    const start = this.peek();
    switch (start.type) {
      case 'NAME':
        return start.text === 'match' ? this.matchStatement() : null;
      case 'if':
        return this.ifStatement();
      case 'def':
      case 'class':
      case '@':
        return this.definition();
      case 'for':
        return this.forStatement(start);
      case 'while': {
        const test = this.need(this.take() && this.namedExpression());
        return this.finish(start, { kind: 'While', test, body: this.block(start), orelse: this.clause('else') });
      }
      case 'try':
        return this.tryStatement();
      case 'with':
        return this.withStatement(start);
      case 'async':
        if (this.peekSecond().type === 'def') return this.definition();
        this.index++;
        return this.at('for') ? this.forStatement(start) : this.withStatement(start);
      default:
        return null;
    }
  }

  /** The colon that ends the header begun by `keyword`, and the indent if a new line follows. */
  private openBlock(keyword: Token, header = `'${keyword.text}' statement`): boolean {
    if (this.diagnosing && this.at('NEWLINE')) throw this.errorHere("expected ':'");
    this.expect(':');
    if (!this.accept('NEWLINE')) return false;
    if (this.diagnosing && !this.at('INDENT')) {
      throw this.errorHere(`expected an indented block after ${header} on line ${keyword.line}`, 'IndentationError');
    }
    this.expect('INDENT');
    return true;
  }

  protected block(keyword: Token, header?: string): ast.Stmt[] {
    if (!this.openBlock(keyword, header)) return this.simpleStatements([]);
    if (this.at('DEDENT')) throw NO_PARSE;
    return this.statementsUntil('DEDENT');
  }

  private insistOn(type: string): void {
    if (!this.at(type)) throw this.errorAt(`expected '${type}'`, this.peek());
  }

  /** An optional `try`, `else` or `finally` with its block. */
  private clause(type: string): ast.Stmt[] {
    const keyword = this.accept(type);
    if (keyword === null) return [];
    this.insistOn(':');
    return this.block(keyword);
  }

  private ifStatement(): ast.Stmt {
    const branches: [Token, ast.Expr, ast.Stmt[]][] = [];
    do {
      const keyword = this.take();
      if (branches.push([keyword, this.need(this.namedExpression()), this.block(keyword)]) > MAX_DEPTH)
        throw tooComplex();
    } while (this.at('elif'));
    let orelse = this.clause('else');
    for (const [keyword, test, body] of branches.reverse())
      orelse = [this.finish(keyword, { kind: 'If', test, body, orelse })];
    return orelse[0];
  }

  private forStatement(start: Token): ast.Stmt {
    const keyword = this.take();
    const target = this.forTargets();
    const iter = this.need(this.starExpressions());
    const kind = start === keyword ? 'For' : 'AsyncFor';
    return this.finish(start, { kind, target, iter, body: this.block(keyword), orelse: this.clause('else') });
  }

  /** The targets and the `in` after them. */
  protected forTargets(): ast.Expr {
    const target = this.need(this.targets());
    this.expect('in');
    return target;
  }

  private withStatement(start: Token): ast.Stmt {
    const keyword = this.expect('with');
    const items = this.after('(', () => this.bracketedWithItems()) ?? this.need(this.items(() => this.withItem()));
    return this.finish(start, { kind: start === keyword ? 'With' : 'AsyncWith', items, body: this.block(keyword) });
  }

  private bracketedWithItems(): ast.WithItem[] | null {
    const items = this.optionalItems(() => this.withItem());
    return items.length > 0 && this.accept(')') && this.atAny(':', 'NEWLINE') ? items : null;
  }

  protected withItem(): ast.WithItem | null {
    const context_expr = this.expression();
    return context_expr && { kind: 'withitem', context_expr, optional_vars: this.after('as', () => this.withTarget()) };
  }

  protected withTarget(): ast.Expr | null {
    return this.target();
  }

  private tryStatement(): ast.Stmt {
    const start = this.peek();
    const body = this.clause('try');
    if (this.diagnosing && !this.atAny('except', 'finally'))
      throw this.errorHere("expected 'except' or 'finally' block");
    const isStar = this.at('except') && this.peekSecond().type === '*';
    const handlers: ast.ExceptHandler[] = [];
    while (this.at('except')) handlers.push(this.exceptHandler(isStar));
    const orelse = handlers.length > 0 ? this.clause('else') : [];
    const finalbody = this.clause('finally');
    if (handlers.length + finalbody.length === 0) throw NO_PARSE;
    return this.finish(start, { kind: isStar ? 'TryStar' : 'Try', body, handlers, orelse, finalbody });
  }

  protected exceptHandler(isStar: boolean): ast.ExceptHandler {
    const keyword = this.take();
    const star = isStar ? this.expect('*') : null;
    const type = star === null ? this.expression() : this.need(this.expression());
    const name = type && this.accept('as') && this.expect('NAME').text;
    const body = this.block(keyword, `'except${star?.text ?? ''}' statement`);
    return this.finish(keyword, { kind: 'ExceptHandler', type, name, body });
  }

  /** Null when `match` turns out to be a name. */
  private matchStatement(): ast.Stmt | null {
    const { index } = this;
    const keyword = this.take();
    const subject = this.tupleFrom(this.peek(), this.starNamedExpression(), () => this.starNamedExpression());
    if (subject === null || subject.kind === 'Starred') return this.reset(index);
    const isHeader = this.at(':') ? this.peekSecond().type === 'NEWLINE' : this.diagnosing && this.at('NEWLINE');
    if (!isHeader) return this.reset(index);
    this.openBlock(keyword);
    const cases: ast.MatchCase[] = [];
    do {
      const start = this.need(this.atWord('case') ? this.take() : null);
      const pattern = this.need(this.patterns());
      const guard = this.after('if', () => this.namedExpression());
      cases.push({ kind: 'match_case', pattern, guard, body: this.block(start) });
    } while (!this.accept('DEDENT'));
    return this.finish(keyword, { kind: 'Match', subject, cases });
  }

  private definition(): ast.Stmt {
    const decorator_list: ast.Expr[] = [];
    while (this.accept('@')) {
      decorator_list.push(this.need(this.namedExpression()));
      this.expect('NEWLINE');
    }
    return this.at('class') ? this.classDefinition(decorator_list) : this.functionDefinition(decorator_list);
  }

  protected functionDefinition(decorator_list: ast.Expr[]): ast.Stmt {
    const start = this.peek();
    const kind = this.accept('async') ? 'AsyncFunctionDef' : 'FunctionDef';
    const keyword = this.expect('def');
    const name = this.expect('NAME').text;
    const type_params = this.typeParameters();
    if (this.diagnosing) this.insistOn('(');
    const args = this.need(this.accept('(') && this.parameters(')'));
    this.index++;
    const returns = this.after('->', () => this.expression());
    if (this.diagnosing) this.insistOn(':');
    const body = this.block(keyword, 'function definition');
    return this.finish(start, { kind, name, args, body, decorator_list, returns, type_params });
  }

  private classDefinition(decorator_list: ast.Expr[]): ast.Stmt {
    const keyword = this.take();
    const name = this.expect('NAME').text;
    const type_params = this.typeParameters();
    const { args: bases, keywords } = this.accept('(') ? this.need(this.classArguments()) : { args: [], keywords: [] };
    const body = this.block(keyword, 'class definition');
    return this.finish(keyword, { kind: 'ClassDef', name, bases, keywords, body, decorator_list, type_params });
  }

  protected classArguments() {
    return this.closeArguments(this.arguments());
  }
}
