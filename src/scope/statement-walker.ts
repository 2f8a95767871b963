import type * as ast from '../syntax/ast.ts';
import { syntaxErrorAt } from '../syntax/errors.ts';
import { noteProgress } from '../syntax/progress.ts';
import { ExpressionWalker, parametersOf } from './expression-walker.ts';
import { Findings } from './findings.ts';
import { isFutureImport } from './future.ts';
import { checkPattern } from './pattern-checks.ts';
import { type GenericNode, Use } from './scope.ts';
import { isNamespace } from './tables.ts';

const MAX_BLOCKS = 21;

type Block = 'loop' | 'except*' | 'other';

/** Records how statements use names, and checks them. */
export class StatementWalker extends ExpressionWalker {
  /** The `__future__` imports that are where they should be. */
  futureImports: ast.Stmt[] = [];
  postponesAnnotations = false;
  /** The loops, `with`s and parts of `try`s around the current statement, in its own function. */
  private blocks: Block[] = [];

  statements(nodes: ast.Stmt[]): void {
    for (const node of nodes) this.statement(node);
  }

  private statement(node: ast.Stmt): void {
    noteProgress();
    switch (node.kind) {
      case 'Expr':
        this.expression(node.value);
        break;
      case 'Assign':
        this.expressions(node.targets);
        this.expression(node.value);
        break;
      case 'AugAssign':
        this.expression(node.target.kind === 'Attribute' ? node.target.value : node.target);
        this.expression(node.value);
        break;
      case 'AnnAssign':
        this.annotatedAssignment(node);
        break;
      case 'Delete':
        this.expressions(node.targets);
        break;
      case 'If':
        this.ifChain(node);
        break;
      case 'While':
      case 'For':
      case 'AsyncFor':
        if (node.kind === 'AsyncFor') this.checkAsync(node, 'for');
        this.expressions(node.kind === 'While' ? [node.test] : [node.target, node.iter]);
        this.block(node.body, node, 1, 'loop');
        this.statements(node.orelse);
        break;
      case 'With':
      case 'AsyncWith':
        if (node.kind === 'AsyncWith') this.checkAsync(node, 'with');
        for (const item of node.items) this.expressions([item.context_expr, item.optional_vars]);
        this.block(
          node.body,
          node.items[Math.min(MAX_BLOCKS - this.blocks.length, node.items.length - 1)]?.context_expr ?? node,
          node.items.length,
        );
        break;
      case 'Try':
      case 'TryStar':
        this.tryStatement(node);
        break;
      case 'Match':
        this.match(node);
        break;
      case 'Return':
      case 'Break':
      case 'Continue':
        this.jump(node);
        break;
      case 'Raise':
        this.expressions([node.exc, node.cause]);
        break;
      case 'Assert':
        if (node.test.kind === 'Tuple' && node.test.elts.length > 0) {
          this.findings.warning(node, 'assertion is always true, perhaps remove parentheses?');
        }
        this.expressions([node.test, node.msg]);
        break;
      case 'Import':
      case 'ImportFrom':
        this.importStatement(node);
        break;
      case 'Global':
      case 'Nonlocal':
        this.declaration(node);
        break;
      case 'FunctionDef':
      case 'AsyncFunctionDef':
        this.functionDefinition(node);
        break;
      case 'ClassDef':
        this.classDefinition(node);
        break;
      case 'TypeAlias':
        this.typeAlias(node);
    }
  }

  private ifChain(first: ast.If): void {
    let rest: ast.Stmt[] = [first];
    for (let [node] = rest; rest.length === 1 && node.kind === 'If'; [node] = rest) {
      this.expression(node.test);
      this.statements(node.body);
      rest = node.orelse;
    }
    this.statements(rest);
  }

  private checkAsync(node: ast.Stmt, keyword: string): void {
    if (!this.mayAwait()) this.findings.error(node, `'async ${keyword}' outside async function`);
  }

  /** `count` is how many levels CPython's compiler spends on the construct. */
  private block(body: ast.Stmt[], span: ast.Span, count: number, kind: Block = 'other'): void {
    const { blocks, scope } = this;
    const { length } = blocks;
    for (let level = 0; level < count; level++) blocks.push(kind);
    const depth = blocks.length;
    if (depth >= MAX_BLOCKS) {
      // The body of a generator or a coroutine is a level too.
      const isTooDeep = () => depth > MAX_BLOCKS || scope.isGenerator || scope.isCoroutine;
      this.findings.error(span, 'too many statically nested blocks', isTooDeep);
    }
    this.statements(body);
    blocks.length = length;
  }

  private tryStatement(node: ast.Try | ast.TryStar): void {
    const guards = node.finalbody.length > 0 ? 1 : 0;
    this.block(node.body, node, guards + Math.min(node.handlers.length, 1));
    for (const handler of node.handlers) {
      if (handler.type === null && handler !== node.handlers.at(-1))
        this.findings.error(handler, "default 'except:' must be last");
      this.expression(handler.type);
      if (handler.name !== null) this.bind(handler.name, handler).isDeleted = true;
      this.block(handler.body, handler, guards + 2, node.kind === 'TryStar' ? 'except*' : 'other');
    }
    this.block(node.orelse, node, guards);
    this.block(node.finalbody, node, guards);
  }

  private jump(node: ast.Return | ast.Break | ast.Continue): void {
    const { scope, findings } = this;
    const isReturn = node.kind === 'Return';
    if (isReturn) {
      if (isNamespace(scope)) findings.error(node, "'return' outside function");
      if (node.value !== null && scope.isCoroutine)
        findings.error(node, "'return' with value in async generator", () => scope.isGenerator);
      this.expression(node.value);
    }
    const barrier = this.blocks.findLast((kind) => kind === 'except*' || (kind === 'loop' && !isReturn));
    if (barrier === 'except*') {
      const value = isReturn && node.value?.kind === 'Constant' && node.value.line === node.line ? node.value : null;
      findings.error(value ?? node, "'break', 'continue' and 'return' cannot appear in an except* block");
    } else if (barrier === undefined && !isReturn) {
      findings.error(node, node.kind === 'Break' ? "'break' outside loop" : "'continue' not properly in loop");
    }
  }

  private match(node: ast.Match): void {
    this.expression(node.subject);
    for (const branch of node.cases) {
      checkPattern(branch.pattern, branch.guard !== null || branch === node.cases.at(-1), new Set(), this.findings);
      this.pattern(branch.pattern);
      this.expression(branch.guard);
      this.statements(branch.body);
    }
  }

  private pattern(node: ast.Pattern): void {
    if (node.kind === 'MatchValue') this.expression(node.value);
    else if (node.kind === 'MatchMapping') this.expressions(node.keys);
    else if (node.kind === 'MatchClass') this.expression(node.cls);
    else if (node.kind === 'MatchAs' && node.pattern !== null) this.pattern(node.pattern);
    if ('patterns' in node) for (const part of node.patterns) this.pattern(part);
    if (node.kind === 'MatchClass') for (const part of node.kwd_patterns) this.pattern(part);
    const name = 'name' in node ? node.name : 'rest' in node ? node.rest : null;
    if (name !== null) this.use(name, Use.Assigned);
  }

  private importStatement(node: ast.Import | ast.ImportFrom): void {
    if (isFutureImport(node) && !this.futureImports.includes(node)) {
      this.findings.error(node, 'from __future__ imports must occur at the beginning of the file');
    }
    for (const alias of node.names) {
      this.importedModules.add(node.kind === 'Import' ? alias.name : (node.module ?? ''));
      if (alias.name !== '*') this.bind(alias.asname ?? alias.name.split('.')[0], node, Use.Imported);
      else if (this.scope !== this.module) throw syntaxErrorAt(alias, 'import * only allowed at module level');
    }
  }

  private declaration(node: ast.Global | ast.Nonlocal): void {
    const keyword = node.kind.toLowerCase();
    for (const name of node.names) {
      const uses = this.scope.lookup(name)?.uses ?? 0;
      if (uses & Use.Parameter) throw syntaxErrorAt(node, `name '${name}' is parameter and ${keyword}`);
      if (uses & Use.Read) throw syntaxErrorAt(node, `name '${name}' is used prior to ${keyword} declaration`);
      if (uses & Use.Annotated) throw syntaxErrorAt(node, `annotated name '${name}' can't be ${keyword}`);
      if (uses & Use.Assigned) throw syntaxErrorAt(node, `name '${name}' is assigned to before ${keyword} declaration`);
      this.declare(name, node.kind === 'Global' ? Use.Global : Use.Nonlocal, node);
    }
  }

  private annotatedAssignment(node: ast.AnnAssign): void {
    const { target } = node;
    const { scope } = this;
    scope.hasAnnotations = isNamespace(scope);
    if (target.kind === 'Name') {
      const uses = node.simple && scope !== this.module ? (scope.lookup(target.id)?.uses ?? 0) : 0;
      if (uses & (Use.Global | Use.Nonlocal)) {
        throw syntaxErrorAt(
          node,
          `annotated name '${target.id}' can't be ${uses & Use.Global ? 'global' : 'nonlocal'}`,
        );
      }
      this.findings.checkAssignable(target.id, node.value === null ? node : target);
      if (node.simple || node.value !== null) this.use(target.id, Use.Assigned | (node.simple ? Use.Annotated : 0));
    } else if (target.kind === 'Attribute' && node.value === null) {
      this.findings.checkAssignable(target.attr, node);
      this.expression(target.value);
    } else this.expression(target);
    this.annotation(node.annotation, isNamespace(scope));
    this.expression(node.value);
  }

  /** An annotation that never runs can't have the faults of running code, and a postponed one uses no names. */
  private annotation(node: ast.Expr | null, isEvaluated = true): void {
    if (node === null) return;
    const { findings, scope, postponesAnnotations } = this;
    if (postponesAnnotations || !isEvaluated) this.findings = new Findings(undefined);
    if (postponesAnnotations) {
      this.enterAnnotationScope('typeVariable', '', node, 'an annotation', new Map());
      scope.children.pop();
    }
    const earlierScopes = scope.children.length;
    this.element(node);
    if (!isEvaluated) for (const child of scope.children.slice(earlierScopes)) child.isUnevaluated = true;
    this.scope = scope;
    this.findings = findings;
  }

  private body(nodes: ast.Stmt[]): void {
    const { blocks } = this;
    this.blocks = [];
    this.statements(nodes);
    this.blocks = blocks;
  }

  private functionDefinition(node: ast.FunctionDef | ast.AsyncFunctionDef): void {
    const { scope } = this;
    this.bind(node.name, node);
    this.expressions([...node.args.defaults, ...node.args.kw_defaults, ...node.decorator_list]);
    this.typeParameters(node, node.name);
    for (const parameter of parametersOf(node.args)) this.annotation(parameter.annotation);
    this.annotation(node.returns);
    this.enter('function', node.name, node).isCoroutine = node.kind === 'AsyncFunctionDef';
    this.parameters(node.args);
    this.body(node.body);
    this.scope = scope;
  }

  private classDefinition(node: ast.ClassDef): void {
    const { scope } = this;
    this.bind(node.name, node);
    this.expressions(node.decorator_list);
    this.typeParameters(node, node.name);
    this.callArguments(node.bases, node.keywords);
    const own = this.enter('class', node.name, node);
    this.body(node.body);
    own.staticAttributes = [...new Set(own.staticAttributes)].sort();
    this.scope = scope;
  }

  private typeAlias(node: ast.TypeAlias): void {
    const { scope } = this;
    this.expression(node.name);
    this.typeParameters(node, node.name.id);
    this.enterAnnotationScope('typeAlias', node.name.id, node, 'a type alias');
    this.expression(node.value);
    this.scope = scope;
  }

  /** Enters the scope of a definition's type parameters, if it has any. */
  private typeParameters(node: GenericNode, name: string): void {
    if (node.type_params.length === 0) return;
    const scopeName = `<generic parameters of ${name}>`;
    const scope = this.enterAnnotationScope(
      'typeParameters',
      scopeName,
      node,
      'the definition of a generic',
      this.generics,
    );
    if (node.kind === 'ClassDef') {
      scope.privateName = name;
      scope.mangledOnly = new Set(node.type_params.map((parameter) => parameter.name));
    }
    let afterDefault = false;
    for (const parameter of node.type_params) {
      if ((scope.lookup(parameter.name)?.uses ?? 0) & Use.TypeParameter) {
        throw syntaxErrorAt(parameter, `duplicate type parameter '${parameter.name}'`);
      }
      this.bind(parameter.name, parameter, Use.Assigned | Use.TypeParameter);
      if (parameter.kind === 'TypeVar' && parameter.bound !== null) {
        this.lazyValue(
          parameter,
          parameter.bound,
          parameter.bound.kind === 'Tuple' ? 'constraint' : 'bound',
          this.bodies,
        );
      }
      if (parameter.default_value !== null) {
        this.lazyValue(parameter, parameter.default_value, 'default', this.defaults);
        afterDefault = true;
      } else if (afterDefault) {
        this.findings.error(parameter, `non-default type parameter '${parameter.name}' follows default type parameter`);
      }
    }
  }

  private lazyValue(parameter: ast.TypeParam, value: ast.Expr, role: string, table: typeof this.bodies): void {
    this.enterAnnotationScope('typeVariable', parameter.name, parameter, `a ${parameter.kind} ${role}`, table);
    this.element(value);
    this.leave();
  }
}
