import type * as ast from '../syntax/ast.ts';
import { headOf, isLink, type Link } from '../syntax/chains.ts';
import { SourceError, syntaxErrorAt } from '../syntax/errors.ts';
import { noteProgress } from '../syntax/progress.ts';
import { readsOtherFrames, tracesRunningFrames } from './introspection.ts';
import { type Scope, Use } from './scope.ts';
import { isComprehension, isNamespace, Tables } from './tables.ts';
import { checkCallee, checkIdentityTest, checkSubscript } from './warnings.ts';

const MAX_BEFORE_STAR = 255;
/** About where CPython's compiler gives up. */
const LONGEST_CHAIN = 10_000;

const COMPREHENSIONS: Record<string, [scopeName: string, description: string]> = {
  ListComp: ['<listcomp>', 'list comprehension'],
  SetComp: ['<setcomp>', 'set comprehension'],
  DictComp: ['<dictcomp>', 'dict comprehension'],
  GeneratorExp: ['<genexpr>', 'generator expression'],
};
const NO_WALRUS_TARGETS: Record<string, string | undefined> = {
  class: 'in a class body',
  typeParameters: 'within the definition of a generic',
  typeAlias: 'in a type alias',
  typeVariable: 'in a TypeVar bound',
};

export const parametersOf = ({ posonlyargs, args, kwonlyargs, vararg, kwarg }: ast.Arguments): ast.Arg[] =>
  [...posonlyargs, ...args, ...kwonlyargs, vararg, kwarg].filter((parameter) => parameter !== null);

/** Records how expressions use names, and checks them. */
export class ExpressionWalker extends Tables {
  readsFrames = false;
  startsDebugger = false;
  readonly importedModules = new Set<string>();
  private iterableDepth = 0;
  /** The comprehension whose `for` target is being walked. */
  private bindingLoopOf: Scope | null = null;

  protected expressions(nodes: (ast.Expr | null)[]): void {
    for (const node of nodes) this.expression(node);
  }

  /** A place where `*` may unpack. */
  protected element(node: ast.Expr | null): void {
    this.expression(node?.kind === 'Starred' ? node.value : node);
  }

  expression(node: ast.Expr | null): void {
    noteProgress();
    switch (node?.kind) {
      case 'Name':
        this.name(node);
        break;
      case 'Attribute':
      case 'Call':
      case 'BinOp':
      case 'Subscript':
        this.chain(node);
        break;
      case 'Compare':
        checkIdentityTest(node, this.findings);
        this.expression(node.left);
        this.expressions(node.comparators);
        break;
      case 'Tuple':
      case 'List':
      case 'Set':
        if (node.kind !== 'Set' && node.ctx === 'Store') this.checkUnpacking(node);
        for (const element of node.elts) this.element(element);
        break;
      case 'Dict':
        this.expressions(node.keys);
        this.expressions(node.values);
        break;
      case 'BoolOp':
      case 'JoinedStr':
        this.expressions(node.values);
        break;
      case 'UnaryOp':
        this.expression(node.operand);
        break;
      case 'IfExp':
        this.expressions([node.test, node.body, node.orelse]);
        break;
      case 'FormattedValue':
        this.expressions([node.value, node.format_spec]);
        break;
      case 'Slice':
        this.expressions([node.lower, node.upper, node.step]);
        break;
      case 'Starred':
        this.strayStar(node);
        break;
      case 'NamedExpr':
        this.walrus(node);
        break;
      case 'Lambda':
        this.lambda(node);
        break;
      case 'Await':
        this.await(node);
        break;
      case 'Yield':
      case 'YieldFrom':
        this.yield(node);
        break;
      case 'ListComp':
      case 'SetComp':
      case 'DictComp':
      case 'GeneratorExp':
        this.comprehension(node);
    }
  }

  private chain(last: Link): void {
    const links: Link[] = [];
    let node: ast.Expr = last;
    for (; isLink(node); node = headOf(node)) {
      if (links.push(node) > LONGEST_CHAIN)
        throw new SourceError('RecursionError', 'maximum recursion depth exceeded during compilation');
      if (node.kind === 'Attribute' && node.ctx === 'Store') this.attributeStore(node);
      if (node.kind === 'Call') checkCallee(node, this.findings);
      if (node.kind === 'Subscript' && node.ctx === 'Load') checkSubscript(node, this.findings);
      if (node.kind === 'Attribute' || node.kind === 'Call') this.noteIntrospection(node);
    }
    this.expression(node);
    for (const link of links.reverse()) {
      if (link.kind === 'Call') this.callArguments(link.args, link.keywords);
      else if (link.kind === 'BinOp') this.expression(link.right);
      else if (link.kind === 'Subscript') this.expression(link.slice);
    }
  }

  private name(node: ast.Name): void {
    const { id, ctx } = node;
    if (ctx === 'Load') {
      this.use(id, Use.Read);
      if (id === 'super' && !isNamespace(this.scope)) this.use('__class__', Use.Read);
      return;
    }
    this.findings.checkAssignable(id, node, ctx === 'Del' ? 'delete' : undefined);
    const symbol = this.use(id, Use.Assigned);
    symbol.isDeleted ||= ctx === 'Del';
    if (this.bindingLoopOf !== this.scope) return;
    if (symbol.uses & (Use.Global | Use.Nonlocal)) {
      throw syntaxErrorAt(node, `comprehension inner loop cannot rebind assignment expression target '${id}'`);
    }
    symbol.uses |= Use.Iteration;
  }

  private attributeStore(node: ast.Attribute): void {
    this.findings.checkAssignable(node.attr, node);
    if (node.value.kind !== 'Name' || node.value.id !== 'self') return;
    let owner = this.scope.frame.parent;
    while (owner !== null && owner.kind !== 'class') owner = owner.parent;
    owner?.staticAttributes.push(node.attr);
  }

  private noteIntrospection(node: ast.Attribute | ast.Call): void {
    this.readsFrames ||= readsOtherFrames(node);
    this.startsDebugger ||= tracesRunningFrames(node);
  }

  private strayStar(node: ast.Starred): void {
    const isTarget = node.ctx === 'Store';
    this.findings.error(
      node,
      isTarget ? 'starred assignment target must be in a list or tuple' : "can't use starred expression here",
    );
    this.expression(node.value);
  }

  private checkUnpacking(node: ast.TupleExpr | ast.ListExpr): void {
    const isStarred = (element: ast.Expr): boolean => element.kind === 'Starred';
    const first = node.elts.findIndex(isStarred);
    if (first > MAX_BEFORE_STAR) this.findings.error(node, 'too many expressions in star-unpacking assignment');
    if (first !== node.elts.findLastIndex(isStarred))
      this.findings.error(node, 'multiple starred expressions in assignment');
  }

  protected callArguments(args: ast.Expr[], keywords: ast.Keyword[]): void {
    const seen = keywords.length > 1 ? new Set<string | null>() : null;
    for (const keyword of keywords) {
      this.findings.checkAssignable(keyword.arg, keyword);
      if (keyword.arg !== null && seen?.has(keyword.arg))
        this.findings.error(keyword, `keyword argument repeated: ${keyword.arg}`);
      seen?.add(keyword.arg);
    }
    for (const argument of args) this.element(argument);
    for (const keyword of keywords) this.expression(keyword.value);
  }

  protected parameters(list: ast.Arguments): void {
    for (const parameter of parametersOf(list)) {
      const symbol = this.bind(parameter.arg, parameter, Use.Parameter);
      if (symbol.isParameter)
        throw syntaxErrorAt(parameter, `duplicate argument '${parameter.arg}' in function definition`);
      symbol.isParameter = true;
      this.scope.parameters.push(symbol.name);
    }
  }

  private lambda(node: ast.Lambda): void {
    this.expressions(node.args.defaults);
    this.expressions(node.args.kw_defaults);
    this.enter('lambda', '<lambda>', node);
    this.parameters(node.args);
    this.expression(node.body);
    this.leave();
  }

  private checkAllowedHere(node: ast.Expr, what: string): void {
    const place = this.restricted.get(this.scope);
    if (place !== undefined) throw syntaxErrorAt(node, `${what} expression cannot be used within ${place}`);
  }

  private await(node: ast.Await): void {
    this.checkAllowedHere(node, 'await');
    if (!this.mayAwait())
      this.findings.error(node, `'await' outside ${isNamespace(this.scope) ? '' : 'async '}function`);
    if (isComprehension(this.scope)) this.scope.isCoroutine = true;
    this.expression(node.value);
  }

  private yield(node: ast.Yield | ast.YieldFrom): void {
    const { scope } = this;
    this.checkAllowedHere(node, 'yield');
    if (isNamespace(scope))
      this.findings.error(node, `'yield${node.kind === 'Yield' ? '' : ' from'}' outside function`);
    else if (node.kind === 'YieldFrom' && scope.isCoroutine)
      this.findings.error(node, "'yield from' inside async function");
    this.expression(node.value);
    if (isComprehension(scope)) throw syntaxErrorAt(node, `'yield' inside ${COMPREHENSIONS[scope.node.kind][1]}`);
    scope.isGenerator = true;
  }

  private walrus(node: ast.NamedExpr): void {
    this.checkAllowedHere(node, 'named');
    if (this.iterableDepth > 0) {
      throw syntaxErrorAt(node, 'assignment expression cannot be used in a comprehension iterable expression');
    }
    if (isComprehension(this.scope)) this.bindOutsideComprehension(node.target);
    this.expression(node.value);
    this.expression(node.target);
  }

  private bindOutsideComprehension(target: ast.Name): void {
    const { id } = target;
    let owner = this.scope;
    for (; isComprehension(owner) || this.restricted.get(owner) === 'an annotation'; owner = owner.parent as Scope) {
      if ((owner.lookup(id)?.uses ?? 0) & Use.Iteration) {
        throw syntaxErrorAt(target, `assignment expression cannot rebind comprehension iteration variable '${id}'`);
      }
    }
    const place = NO_WALRUS_TARGETS[owner.kind];
    if (place !== undefined)
      throw syntaxErrorAt(target, `assignment expression within a comprehension cannot be used ${place}`);
    const isGlobal = owner.kind === 'module' || this.use(id, Use.Assigned, owner).uses & Use.Global;
    this.declare(id, isGlobal ? Use.Global : Use.Nonlocal, target);
  }

  private iterable(node: ast.Expr): void {
    this.iterableDepth++;
    this.expression(node);
    this.iterableDepth--;
  }

  private comprehension(node: ast.ComprehensionExpr): void {
    const outer = this.scope;
    const isLazy = node.kind === 'GeneratorExp';
    this.iterable(node.generators[0].iter);
    const scope = this.enter(isLazy ? 'generatorExpression' : 'comprehension', COMPREHENSIONS[node.kind][0], node);
    scope.isGenerator = isLazy;
    if (!isLazy) {
      const message = 'asynchronous comprehension outside of an asynchronous function';
      this.findings.error(node, message, () => scope.isCoroutine && !this.mayAwait(outer));
    }
    const outerLoop = this.bindingLoopOf;
    const leaked = node.kind === 'ListComp' ? node.leaked : undefined;
    for (const id of leaked ?? []) this.bindOutsideComprehension({ ...node, kind: 'Name', id, ctx: 'Store' });
    for (const clause of node.generators) {
      this.bindingLoopOf = leaked === undefined ? scope : null;
      this.expression(clause.target);
      this.bindingLoopOf = outerLoop;
      if (clause !== node.generators[0]) this.iterable(clause.iter);
      this.expressions(clause.ifs);
      if (clause.is_async) scope.isCoroutine = true;
    }
    this.expressions(node.kind === 'DictComp' ? [node.value, node.key] : [node.elt]);
    this.leave();
    if (scope.isCoroutine && !isLazy && isComprehension(outer)) outer.isCoroutine = true;
  }
}
