/** Comprehensions and generator expressions, as the loops they stand for. */

import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { functionValue } from './definitions.ts';
import { lower, lowerCollection, testCode, valueCode, yieldTerm } from './expressions.ts';
import { exposeVariables } from './introspection.ts';
import { JsFunction } from './js-function.ts';
import { asyncLoop, forLoop, handOver } from './loops.ts';
import { opaque, stable, statement, type Term } from './terms.ts';
import { variableFor } from './text.ts';

/** The parameter that holds the outermost iterable, or for a generator expression its iterator. */
export const OUTERMOST = 'x';

function nestedLoops(c: Context, node: ast.ComprehensionExpr, level: number, innermost: () => string): string {
  if (level === node.generators.length) return innermost();
  const { target, iter, ifs, is_async } = node.generators[level];
  const body = (): string => {
    const filters = ifs.map((test) => `if(!${testCode(c, test)})continue;\n`).join('');
    const wasEntered = c.js.hasEntry;
    const rest = nestedLoops(c, node, level + 1, innermost);
    return c.js.hasEntry === wasEntered ? filters + rest : `if(!o){${filters}}\n${rest}`;
  };
  const isStarted = level === 0 && node.kind === 'GeneratorExp';
  const iterable = level === 0 ? stable(OUTERMOST) : lowerCollection(c, iter);
  return (is_async ? asyncLoop : forLoop)(c, { target, iterable, isStarted, span: iter, body, orelse: [] });
}

/** Whether the result will most likely be as long as the iterable, and so can be made at that size. `m` counts its items. */
function isOneForOne({ kind, generators }: ast.ComprehensionExpr): boolean {
  return kind === 'ListComp' && generators.length === 1 && generators[0].ifs.length === 0;
}

function addElement(c: Context, node: ast.ListComp | ast.SetComp | ast.DictComp): string {
  if (node.kind === 'ListComp')
    return isOneForOne(node) ? `r[m++]=${valueCode(c, node.elt)};\n` : `r.push(${valueCode(c, node.elt)});\n`;
  if (node.kind === 'SetComp') return statement(c.call('addToSet', 'r', valueCode(c, node.elt), c.site(node.elt)));
  const entry = { ...node.value, line: node.key.line, col: node.key.col };
  return statement(c.call('addToDict', 'r', valueCode(c, node.key), valueCode(c, node.value), c.site(entry)));
}

export function lowerComprehension(c: Context, node: ast.ListComp | ast.SetComp | ast.DictComp): Term {
  const argument = c.value(lowerCollection(c, node.generators[0].iter));
  const { scope: outerScope, js: outer, introspects } = c;
  const js = new JsFunction(outer);
  c.hasWalrus ||= node.kind === 'ListComp' && node.leaked !== undefined;
  c.scope = c.unit.program.analysis.scopeOf(node);
  c.js = js;
  c.introspects = c.unit.program.exposesVariables;
  let start = `${js.keep('r')}=${node.kind === 'ListComp' ? '[]' : `new ${c.call(node.kind === 'SetComp' ? 'PySet' : 'PyDict')}`};\n`;
  if (isOneForOne(node)) start = `r=${c.call('roomFor', OUTERMOST)};${js.keep('m')}=0;\n`;
  for (const { name, binding } of c.scope.symbols.values()) {
    if (binding === 'local' || binding === 'cell') js.keep(variableFor(name));
    if (binding === 'cell') start += `${variableFor(name)}=new ${c.call('PyCell')};\n`;
  }
  const loops = c.bound.branch(() => nestedLoops(c, node, 0, () => addElement(c, node)));
  const items = isOneForOne(node) ? c.call('filled', 'r', 'm') : 'r';
  const result = node.kind === 'ListComp' ? `new ${c.call('PyList', items)}` : 'r';
  let body = `${js.hasEntry ? '' : start}${loops}return ${result};\n`;
  if (c.introspects) {
    js.needsClosure = true;
    body = `var v=${exposeVariables(c)};\ntry{\n${body}}finally{v()}\n`;
  }
  body = handOver(c, body);
  c.scope = outerScope;
  c.js = outer;
  c.introspects ||= introspects;
  return opaque(c.backend.comprehension(js, OUTERMOST, body, argument));
}

export function lowerGeneratorExpression(c: Context, node: ast.GeneratorExp): Term {
  const { iter, is_async } = node.generators[0];
  const iterable = lowerCollection(c, iter);
  const site = c.site(iter);
  const source = is_async ? c.call('startAsyncLoop', c.value(iterable), site) : c.backend.startLoop(iterable, site);
  return opaque(c.call('runScope', functionValue(c, c.unit.program.analysis.scopeOf(node)), source));
}

export function generatorExpressionBody(c: Context, node: ast.GeneratorExp): string {
  return nestedLoops(c, node, 0, () => statement(c.value(yieldTerm(c, lower(c, node.elt), node.elt))));
}
