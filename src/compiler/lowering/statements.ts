/** Lowering statements. */

import type * as ast from '../../syntax/ast.ts';
import { ABSENT, block, branch, breakFrom, endsAbruptly, NONE, not, operation, throwing } from '../ir/build.ts';
import type { Expression, Statement } from '../ir/nodes.ts';
import { annotatedAssign, assignStatement, augmentedAssign, deleteStatement, scrub } from './assignments.ts';
import { lowerTest } from './conditions.ts';
import type { Context } from './context.ts';
import { definition } from './definitions.ts';
import { raiseStatement, tryStatement, withStatement } from './exceptions.ts';
import { lower } from './expressions.ts';
import { importModules, importNames } from './imports.ts';
import { jump } from './jumps.ts';
import { forLoop, startLoop, whileLoop } from './loops.ts';
import { isWrapper, markResult } from './ownership.ts';
import { matchStatement } from './patterns.ts';
import { Fate } from './sites.ts';
import { reachLine } from './tracing.ts';

export function lowerBlock(c: Context, body: readonly ast.Stmt[]): void {
  for (const node of body) {
    const { tempsInUse, statements } = c;
    const start = statements.length;
    lowerStatement(c, node);
    c.tempsInUse = tempsInUse;
    if (c.program.usesArchives && (node.kind === 'Expr' || node.kind === 'Assign') && !endsAbruptly(statements))
      scrub(c, node);
    if (isSilent(c, node)) continue;
    // The line is covered last, since the statement most likely has a site on it already.
    const own = statements.splice(start);
    reachLine(c, decoratedStart(node));
    c.emitAll(own);
  }
}

const decoratedStart = (node: ast.Stmt): ast.Span => ('decorator_list' in node && node.decorator_list[0]) || node;

/** Whether a statement is only a declaration or a function's docstring, so that a tracer never stops there. */
function isSilent({ codeScope }: Context, node: ast.Stmt): boolean {
  if (node.kind !== 'Expr') return node.kind === 'Global' || node.kind === 'Nonlocal';
  const isText = node.value.kind === 'Constant' && node.value.value.type === 'str';
  return isText && codeScope.kind === 'function' && (codeScope.node as ast.FunctionDef).body[0] === node;
}

function isResult({ scope, program }: Context, node: ast.Stmt): boolean {
  return program.options.givesLastValue === true && scope.node.kind === 'Module' && scope.node.body.at(-1) === node;
}

export function returnStatement(c: Context, value: ast.Expr | null): void {
  if (value !== null && !c.isResumable && !c.hasNamespace) markResult(c, value, Fate.Returned);
  jump(c, 'return', value === null ? NONE : lower(c, value));
}

const lowering = (c: Context, body: readonly ast.Stmt[]): (() => void) | undefined =>
  body.length === 0 ? undefined : () => lowerBlock(c, body);

function lowerStatement(c: Context, node: ast.Stmt): unknown {
  switch (node.kind) {
    case 'Expr':
      if (c.scope.node.kind === 'Interactive') return c.run(operation('display', [lower(c, node.value)], c.site(node)));
      return isResult(c, node) ? returnStatement(c, node.value) : c.run(lower(c, node.value));
    case 'Assign':
      return assignStatement(c, node);
    case 'AugAssign':
      return augmentedAssign(c, node);
    case 'AnnAssign':
      return annotatedAssign(c, node);
    case 'Delete':
      return deleteStatement(c, node);
    case 'If':
      return ifStatement(c, node);
    case 'While':
      return whileLoop(c, node.test, () => lowerBlock(c, node.body), lowering(c, node.orelse));
    case 'For':
    case 'AsyncFor':
      return forStatement(c, node);
    case 'Break':
      return jump(c, 'break');
    case 'Continue':
      return jump(c, 'continue');
    case 'Return':
      return returnStatement(c, node.value);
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
      return importModules(c, node);
    case 'ImportFrom':
      return importNames(c, node);
    case 'Global':
    case 'Nonlocal':
    case 'Pass':
      return undefined;
  }
}

function forStatement(c: Context, { kind, target, iter, body, orelse }: ast.For | ast.AsyncFor): void {
  const isAsync = kind === 'AsyncFor';
  forLoop(c, {
    target,
    source: c.inTemp(startLoop(c, iter, isAsync)),
    span: iter,
    isAsync,
    mayStopEarly: isWrapper(c, iter),
    body: () => lowerBlock(c, body),
    orelse: lowering(c, orelse),
  });
}

const LEAVING = new Set(['Return', 'Raise', 'Break', 'Continue']);
/** Engines parse `else if` by recursion, so a longer chain is laid out flat. */
const LONGEST_CHAIN = 20;

interface Clause {
  readonly setup: Statement[];
  readonly test: Expression;
  readonly body: Statement[];
}

function ifStatement(c: Context, first: ast.If): void {
  const binds: unknown[][] = [];
  const clauses: Clause[] = [];
  const arm = (body: readonly ast.Stmt[]): Statement[] =>
    c.optional(() => lowerBlock(c, body), LEAVING.has(body.at(-1)?.kind ?? '') ? undefined : binds);
  let rest: readonly ast.Stmt[] = [first];
  for (let node = rest[0]; rest.length === 1 && node.kind === 'If'; node = rest[0]) {
    const { tempsInUse } = c;
    const clause = node;
    let test: Expression = ABSENT;
    const setup = c.nested(() => {
      if (clause !== first) reachLine(c, clause);
      test = lowerTest(c, clause.test);
    });
    c.tempsInUse = tempsInUse;
    clauses.push({ setup, test, body: arm(node.body) });
    rest = node.orelse;
  }
  const orelse = arm(rest);
  c.bound.merge(binds);
  if (clauses.length <= LONGEST_CHAIN) {
    c.emitAll(clauses.reduceRight((others, { setup, test, body }) => [...setup, branch(test, body, others)], orelse));
    return;
  }
  const whole = block();
  const flat = clauses.flatMap(({ setup, test, body }) => [
    ...setup,
    branch(test, endsAbruptly(body) ? body : [...body, breakFrom(whole)]),
  ]);
  whole.body = flat.concat(orelse);
  c.emit(whole);
}

function assertStatement(c: Context, { test, msg }: ast.Assert): void {
  if (c.program.options.optimize > 0) return;
  const holds = lowerTest(c, test);
  const fail = (): void =>
    c.emit(throwing(operation('failedAssertion', [msg === null ? ABSENT : lower(c, msg)], c.site(test))));
  c.emit(branch(not(holds), c.optional(fail)));
}
