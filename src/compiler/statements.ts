/** Statements. Each function gives JS statements. */

import type * as ast from '../syntax/ast.ts';
import { annotatedAssign, assign, augmentedAssign, deleteStatement } from './assignments.ts';
import type { Context } from './context.ts';
import { definition } from './definitions.ts';
import { jump, raiseStatement, tryStatement, withStatement } from './exceptions.ts';
import { lowerCollection, testCode, valueCode } from './expressions.ts';
import { asyncLoop, forLoop, whileLoop } from './loops.ts';
import { storeName } from './names.ts';
import { matchStatement } from './patterns.ts';
import { type Clause, firstOf, opaque, statement } from './terms.ts';
import { quote } from './text.ts';
import { reachLine, testOnLine } from './tracing.ts';

export function block(c: Context, body: readonly ast.Stmt[]): string {
  const js = c.js;
  let code = '';
  for (const node of body) {
    const { tempsInUse, hasEntry } = js;
    const compiled = compileStatement(c, node);
    const next = isSilent(c, node) ? compiled : reachLine(c, decoratedStart(node)) + compiled;
    js.tempsInUse = tempsInUse;
    code = js.hasEntry === hasEntry || code === '' ? code + next : `if(!o){\n${code}}\n${next}`;
  }
  return code;
}

const decoratedStart = (node: ast.Stmt): ast.Span => ('decorator_list' in node && node.decorator_list[0]) || node;

/** Whether a statement is only a declaration or a function's docstring, so that a tracer never stops there. */
function isSilent({ codeScope }: Context, node: ast.Stmt): boolean {
  if (node.kind !== 'Expr') return node.kind === 'Global' || node.kind === 'Nonlocal';
  const isText = node.value.kind === 'Constant' && node.value.value.type === 'str';
  return isText && codeScope.kind === 'function' && (codeScope.node as ast.FunctionDef).body[0] === node;
}

function isResult({ scope, unit }: Context, node: ast.Stmt): boolean {
  return (
    unit.program.options.givesLastValue === true && scope.node.kind === 'Module' && scope.node.body.at(-1) === node
  );
}

function compileStatement(c: Context, node: ast.Stmt): string {
  switch (node.kind) {
    case 'Expr':
      if (c.scope.node.kind === 'Interactive')
        return statement(c.call('display', valueCode(c, node.value), c.site(node)));
      if (isResult(c, node)) return returnValue(c, valueCode(c, node.value));
      return node.value.kind === 'Constant' ? '' : statement(valueCode(c, node.value));
    case 'Assign':
      return assign(c, node);
    case 'AugAssign':
      return augmentedAssign(c, node);
    case 'AnnAssign':
      return annotatedAssign(c, node);
    case 'Delete':
      return deleteStatement(c, node);
    case 'If':
      return ifStatement(c, node);
    case 'While':
      return whileLoop(c, node);
    case 'For':
    case 'AsyncFor': {
      const { target, iter, body, orelse } = node;
      const loop = {
        target,
        iterable: lowerCollection(c, iter),
        isStarted: false,
        span: iter,
        body: () => block(c, body),
        orelse,
      };
      return node.kind === 'For' ? forLoop(c, loop) : asyncLoop(c, loop);
    }
    case 'Break':
      return jump(c, 'break');
    case 'Continue':
      return jump(c, 'continue');
    case 'Return':
      return returnValue(c, node.value === null ? c.use('None') : valueCode(c, node.value));
    case 'Raise':
      return raiseStatement(c, node);
    case 'Assert':
      return assertStatement(c, node);
    case 'Try':
    case 'TryStar':
      return tryStatement(c, node);
    case 'With':
    case 'AsyncWith':
      return withStatement(c, node);
    case 'Match':
      return matchStatement(c, node);
    case 'FunctionDef':
    case 'AsyncFunctionDef':
    case 'ClassDef':
    case 'TypeAlias':
      return definition(c, node);
    case 'Import':
      return node.names.map((alias) => importModule(c, alias, node)).join('');
    case 'ImportFrom':
      return importNames(c, node);
    case 'Global':
    case 'Nonlocal':
    case 'Pass':
      return '';
  }
}

export function returnValue(c: Context, value: string): string {
  if (c.js.enclosures.every((enclosure) => enclosure.kind === 'loop')) return jump(c, 'return', value);
  const held = c.temp();
  return `${held}=${value};\n${jump(c, 'return', held)}`;
}

const LEAVING = new Set(['Return', 'Raise', 'Break', 'Continue']);

function ifStatement(c: Context, first: ast.If): string {
  const js = c.js;
  const binds: unknown[][] = [];
  const clauses: Clause[] = [];
  let entered = -1;
  const branch = (body: readonly ast.Stmt[]): string => {
    const { hasEntry } = js;
    const code = c.bound.branch(() => block(c, body), LEAVING.has(body.at(-1)?.kind ?? '') ? undefined : binds);
    if (js.hasEntry !== hasEntry) entered = clauses.length;
    return code;
  };
  let rest: readonly ast.Stmt[] = [first];
  for (let node = rest[0]; rest.length === 1 && node.kind === 'If'; node = rest[0]) {
    const { tempsInUse } = js;
    const test = testOnLine(c, node, testCode(c, node.test));
    js.tempsInUse = tempsInUse;
    clauses.push({ test, body: branch(node.body) });
    rest = node.orelse;
  }
  const orelse = branch(rest);
  c.bound.merge(binds);
  const steer = (i: number): string => (i < entered ? '!o&&' : i === entered ? 'o||' : '');
  return firstOf(
    clauses.map(({ test, body }, i) => ({ test: steer(i) + test, body })),
    orelse,
    first,
  );
}

function assertStatement(c: Context, node: ast.Assert): string {
  if (c.unit.program.options.optimize > 0) return '';
  const test = testCode(c, node.test);
  return `if(!${test})throw ${c.call('failedAssertion', node.msg === null ? 'void 0' : valueCode(c, node.msg), c.site(node.test))};\n`;
}

function importModule(c: Context, { name, asname }: ast.Alias, node: ast.Import): string {
  const site = c.site(node);
  const [top, ...path] = name.split('.');
  let module = c.call('importModule', quote(c.scope.mangle(name)), 'void 0', 0, site);
  if (asname !== null) for (const part of path) module = c.call('importMember', module, quote(part), site);
  const store = statement(storeName(c, asname ?? top, opaque(module), node));
  if (path.length > 0 || !mayPostpone(c, node)) return store;
  return `if(!${c.call('postponeImport', quote(name), c.unit.globalCell(asname ?? name))}){${store}}\n`;
}

/** One inside `try` or `if` may be there to find out whether the module loads. */
function mayPostpone(c: Context, node: ast.Import): boolean {
  const owner = c.codeScope.node;
  return c.unit.program.options.postponesImports === true && owner.kind === 'Module' && owner.body.includes(node);
}

function importNames(c: Context, node: ast.ImportFrom): string {
  const site = c.site(node);
  const names = `[${node.names.map(({ name }) => c.unit.str(name)).join(',')}]`;
  const imported = c.call('importModule', quote(c.scope.mangle(node.module ?? '')), names, node.level ?? 0, site);
  if (node.names[0].name === '*') return statement(c.call('importAll', imported, 'n'));
  const module = c.temp();
  const stores = node.names.map(({ name, asname }) => {
    const member = opaque(c.call('importMember', module, quote(c.scope.mangle(name)), site));
    return statement(storeName(c, asname ?? name, member, node));
  });
  return `${module}=${imported};\n${stores.join('')}`;
}
