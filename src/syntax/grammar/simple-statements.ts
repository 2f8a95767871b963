import type * as ast from '../ast.ts';
import type { Token } from '../tokens/token.ts';
import { BINARY_OPERATORS } from './expressions.ts';
import { PatternGrammar } from './patterns.ts';
import { asTarget, isSingleTarget } from './targets.ts';

/** The operator of `+=` and its like. */
export function augmentedOperator({ type }: Token): ast.BinaryOperator | undefined {
  return type.length > 1 && type.endsWith('=') ? BINARY_OPERATORS.get(type.slice(0, -1))?.[0] : undefined;
}

/** Statements that fit on one line. Unlike expressions they never go back: they throw when they can't go on. */
export abstract class SimpleStatementGrammar extends PatternGrammar {
  /** Adds the statements of one line to `body`. */
  protected simpleStatements(body: ast.Stmt[]): ast.Stmt[] {
    do body.push(this.simpleStatement());
    while (this.accept(';') && !this.at('NEWLINE'));
    this.expect('NEWLINE');
    return body;
  }

  protected simpleStatement(): ast.Stmt {
    const start = this.take();
    switch (start.type) {
      case 'return':
        return this.finish(start, { kind: 'Return', value: this.starExpressions() });
      case 'pass':
        return this.finish(start, { kind: 'Pass' });
      case 'break':
        return this.finish(start, { kind: 'Break' });
      case 'continue':
        return this.finish(start, { kind: 'Continue' });
      case 'raise':
        return this.raiseStatement(start);
      case 'import':
        return this.importStatement(start);
      case 'from':
        return this.fromImport(start);
      case 'del':
        return this.deleteStatement(start);
      case 'assert': {
        const test = this.need(this.expression());
        return this.finish(start, { kind: 'Assert', test, msg: this.after(',', () => this.expression()) });
      }
      case 'global':
      case 'nonlocal': {
        const names = this.need(this.items(() => this.accept('NAME'))).map((name) => name.text);
        return this.finish(start, { kind: start.type === 'global' ? 'Global' : 'Nonlocal', names });
      }
    }
    const alias = start.text === 'type' && this.at('NAME') ? this.typeAlias(start) : null;
    if (alias !== null) return alias;
    this.index--;
    return this.assignmentOrExpression(start);
  }

  protected raiseStatement(start: Token): ast.Stmt {
    const exc = this.expression();
    return this.finish(start, { kind: 'Raise', exc, cause: exc && this.after('from', () => this.expression()) });
  }

  protected deleteStatement(start: Token): ast.Stmt {
    const targets = this.need(this.items(() => asTarget(this.primary(), 'Del')));
    this.accept(',');
    return this.finish(start, { kind: 'Delete', targets });
  }

  protected typeAlias(start: Token): ast.Stmt | null {
    const { index } = this;
    const name = this.name(this.take(), 'Store');
    const type_params = this.typeParameters();
    const value = this.accept('=') && this.expression();
    return value ? this.finish(start, { kind: 'TypeAlias', name, type_params, value }) : this.reset(index);
  }

  protected assignmentOrExpression(start: Token): ast.Stmt {
    let value = this.need(this.yieldOrExpressions());
    if (this.at('=')) {
      const targets: ast.Expr[] = [];
      while (this.accept('=')) {
        targets.push(this.need(asTarget(value, 'Store')));
        value = this.need(this.yieldOrExpressions());
      }
      return this.finish(start, { kind: 'Assign', targets, value });
    }
    const op = augmentedOperator(this.peek());
    if (op === undefined && !this.at(':')) return this.finish(start, { kind: 'Expr', value });
    const target = this.need(isSingleTarget(value) ? asTarget(value, 'Store') : null);
    this.index++;
    if (op !== undefined)
      return this.finish(start, { kind: 'AugAssign', target, op, value: this.need(this.yieldOrExpressions()) });
    const annotation = this.need(this.expression());
    const assigned = this.after('=', () => this.yieldOrExpressions());
    const simple = target.kind === 'Name' && start.type === 'NAME' ? 1 : 0;
    return this.finish(start, { kind: 'AnnAssign', target, annotation, value: assigned, simple });
  }

  private dottedName(): string | null {
    let name = this.accept('NAME')?.text ?? null;
    while (name !== null && this.after('.', () => this.accept('NAME'))) name += `.${this.previous.text}`;
    return name;
  }

  private aliases(areDotted: boolean): ast.Alias[] {
    if (this.diagnosing && this.at('NEWLINE'))
      throw this.errorFrom("Expected one or more names after 'import'", this.peek());
    const alias = () => {
      const start = this.peek();
      const name = areDotted ? this.dottedName() : (this.accept('NAME')?.text ?? null);
      if (name === null) return null;
      return this.finish(start, {
        kind: 'alias',
        name,
        asname: this.after('as', () => this.accept('NAME'))?.text ?? null,
      });
    };
    return this.need(this.items(alias));
  }

  private importStatement(start: Token): ast.Stmt {
    const names = this.aliases(true);
    if (
      this.diagnosing &&
      names.every((alias) => alias.asname === null) &&
      this.after('from', () => this.dottedName())
    ) {
      throw this.errorFrom("Did you mean to use 'from ... import ...' instead?", start);
    }
    return this.finish(start, { kind: 'Import', names });
  }

  private fromImport(start: Token): ast.Stmt {
    let level = 0;
    while (this.at('.') || this.at('...')) level += this.take().text.length;
    const module = level > 0 ? this.dottedName() : this.need(this.dottedName());
    this.expect('import');
    const names = this.importedNames();
    return this.finish(start, { kind: 'ImportFrom', module, names, level });
  }

  private importedNames(): ast.Alias[] {
    if (this.at('*')) return [this.finish(this.take(), { kind: 'alias', name: '*', asname: null })];
    const open = this.accept('(');
    const names = this.aliases(false);
    if (open !== null) {
      this.accept(',');
      this.expect(')');
    } else if (this.diagnosing && this.at(',') && this.peekSecond().type === 'NEWLINE') {
      throw this.errorHere('trailing comma not allowed without surrounding parentheses');
    }
    return names;
  }
}
