/** Comprehensions and generator expressions, as the loops they stand for. */
import type * as ast from '../../syntax/ast.ts';
import { ABSENT, assign, attempting, branch, create, evaluate, operation, runtime, throwing } from '../ir/build.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { lowerTest } from './conditions.ts';
import type { Context } from './context.ts';
import { functionValue } from './definitions.ts';
import { lower, lowerAll, lowerYield } from './expressions.ts';
import { exposeVariables } from './introspection.ts';
import { forLoop, startLoop } from './loops.ts';
import { openCells } from './names.ts';
import { isWrapper } from './ownership.ts';

type Comprehension = ast.ListComp | ast.SetComp | ast.DictComp;

function filtered(c: Context, tests: readonly ast.Expr[], rest: () => void): void {
  if (tests.length === 0) rest();
  else {
    const test = lowerTest(c, tests[0]);
    const body = c.optional(() => filtered(c, tests.slice(1), rest));
    c.emit(branch(test, body));
  }
}

function nestedLoops(c: Context, node: ast.ComprehensionExpr, level: number, source: Variable, add: () => void): void {
  const { target, iter, ifs, is_async } = node.generators[level];
  const inner = node.generators[level + 1];
  const rest = inner === undefined ? add : () => nestedLoops(c, node, level + 1, startClause(c, inner), add);
  const body = (): void => filtered(c, ifs, rest);
  forLoop(c, { target, source, span: iter, isAsync: Boolean(is_async), mayStopEarly: isWrapper(c, iter), body });
}

const startClause = (c: Context, { iter, is_async }: ast.Comprehension): Variable =>
  c.inTemp(startLoop(c, iter, Boolean(is_async)));

function addElement(c: Context, node: Comprehension, result: Variable): void {
  if (node.kind === 'DictComp') {
    const entry = { ...node.value, line: node.key.line, col: node.key.col };
    c.run(operation('addToDict', [result, ...lowerAll(c, [node.key, node.value])], c.site(entry)));
  } else
    c.run(operation(node.kind === 'SetComp' ? 'addToSet' : 'gather', [result, lower(c, node.elt)], c.site(node.elt)));
}

function emptyResult({ kind, generators }: Comprehension, source: Variable): Expression {
  if (kind !== 'ListComp') return create(runtime(kind === 'SetComp' ? 'PySet' : 'PyDict'));
  // Without a filter there will be one item for each of the source's, so the list can be made at that size.
  const isOneForOne = generators.length === 1 && generators[0].ifs.length === 0 && !generators[0].is_async;
  return operation('startList', [isOneForOne ? source : ABSENT]);
}

export function lowerComprehension(c: Context, node: Comprehension): Expression {
  const source = startClause(c, node.generators[0]);
  const result = c.inTemp(emptyResult(node, source));
  const outer = c.scope;
  const scope = c.program.analysis.scopeOf(node);
  c.scope = scope;
  openCells(c);
  const shownBefore = c.isExposed(scope) ? c.inTemp(exposeVariables(c)) : undefined;
  const loops = c.optional(() => nestedLoops(c, node, 0, source, () => addElement(c, node, result)));
  if (shownBefore === undefined) c.emitAll(loops);
  else {
    const thrown = c.temp();
    const conceal = (): ReturnType<typeof evaluate> => evaluate(operation('conceal', [shownBefore]));
    c.emitAll([attempting(loops, thrown, [conceal(), throwing(thrown)]), conceal()]);
  }
  // The comprehension's variables end with it.
  for (const symbol of scope.symbols.values()) {
    if (symbol.binding === 'local' || symbol.binding === 'cell') c.emit(assign(c.variableOf(symbol, scope), ABSENT));
  }
  c.emit(assign(source, ABSENT));
  c.scope = outer;
  return node.kind === 'ListComp' ? operation('finishList', [result]) : result;
}

export function lowerGeneratorExpression(c: Context, node: ast.GeneratorExp): Expression {
  const { iter, is_async } = node.generators[0];
  const source = startLoop(c, iter, Boolean(is_async));
  const owner = functionValue(c, c.program.analysis.scopeOf(node));
  return operation('startGenerator', [source, owner], c.site(node, c.fates.get(node)));
}

/** `source` is the parameter that holds the source of the outermost loop. */
export function generatorExpressionBody(c: Context, node: ast.GeneratorExp, source: Variable): void {
  nestedLoops(c, node, 0, source, () => c.run(lowerYield(c, lower(c, node.elt), node.elt)));
}
