/**
 * `try`, `with` and `raise`.
 *
 * The IR has no `finally`, because JavaScript's would also run for a Halt. Instead the protected code stands in a block.
 * A jump records why it left the block, and the cleanup that follows carries the jump on.
 */
import type * as ast from '../../syntax/ast.ts';
import {
  ABSENT,
  assign,
  attempting,
  block,
  branch,
  breakFrom,
  create,
  differs,
  endsAbruptly,
  literal,
  NONE,
  not,
  operation,
  primitive,
  RECEIVER,
  runtime,
  same,
  throwing,
} from '../ir/build.ts';
import type { Expression, Statement, Variable } from '../ir/nodes.ts';
import { assignTo } from './assignments.ts';
import { truthOf } from './conditions.ts';
import type { Context, Enclosure, JumpKind } from './context.ts';
import { lower, lowerAll } from './expressions.ts';
import { jump, restoreHandled } from './jumps.ts';
import { deleteName, storeName } from './names.ts';
import { lowerBlock } from './statements.ts';
import { reachLine, reportedThrow, suspend } from './tracing.ts';

/** Turns what `thrown` holds into the exception being handled. `site` is that of the whole statement. */
function startHandling(c: Context, thrown: Variable, site: number): void {
  c.hasCleanup = c.usesHandlers = true;
  const operands = [reportedThrow(c, thrown), c.named(c.isResumable ? 'handlers' : 'depth')];
  c.emit(assign(thrown, operation(c.isResumable ? 'caughtBy' : 'caught', operands, site)));
}

function within(c: Context, enclosure: Enclosure, write: () => void): Statement[] {
  c.enclosures.push(enclosure);
  const statements = c.optional(write);
  c.enclosures.pop();
  return statements;
}

/** Emits `body` so that no jump leaves it. Gives a function that emits what goes on with such a jump. */
function protect(c: Context, body: () => void, thrown: Variable, handle: () => void): () => void {
  const cleanup = {
    kind: 'cleanup',
    block: block(),
    reason: c.temp(),
    value: c.temp(),
    jumps: [] as JumpKind[],
  } as const;
  const guarded = attempting(within(c, cleanup, body), thrown, c.optional(handle));
  if (cleanup.jumps.length === 0) c.emit(guarded);
  else {
    cleanup.block.body = [guarded];
    c.emitAll([assign(cleanup.reason, literal(0)), assign(cleanup.value, ABSENT), cleanup.block]);
  }
  return () => {
    for (const [i, kind] of cleanup.jumps.entries()) {
      const onward = c.nested(() => jump(c, kind, cleanup.value));
      c.emit(branch(same(cleanup.reason, literal(i + 1)), onward));
    }
  };
}

export function tryStatement(c: Context, node: ast.Try | ast.TryStar): void {
  const inner = (): void => (node.handlers.length === 0 ? lowerBlock(c, node.body) : tryExcept(c, node));
  if (node.finalbody.length === 0) {
    inner();
    return;
  }
  const site = c.site(node);
  const exception = c.inTemp(ABSENT);
  const proceed = protect(c, inner, exception, () => startHandling(c, exception, site));
  c.emitAll(within(c, { kind: 'handler', exception }, () => lowerBlock(c, node.finalbody)));
  const marked = operation('at', [exception], c.site(node.finalbody[node.finalbody.length - 1]));
  c.emit(branch(differs(exception, ABSENT), [throwing(operation('again', [marked]))]));
  proceed();
}

function handlerBody(c: Context, handler: ast.ExceptHandler, exception: Variable): void {
  const { name } = handler;
  if (name === null) {
    lowerBlock(c, handler.body);
    return;
  }
  const unbind = (): void => deleteName(c, name, handler, false);
  storeName(c, name, exception, handler);
  const thrown = c.temp();
  const body = within(c, { kind: 'binding', unbind }, () => lowerBlock(c, handler.body));
  c.emit(attempting(body, thrown, [...c.nested(unbind), throwing(thrown)]));
  unbind();
}

function plainHandlers(c: Context, handlers: readonly ast.ExceptHandler[], exception: Variable): void {
  const whole = block();
  whole.body = c.nested(() => {
    for (const handler of handlers) {
      reachLine(c, handler);
      const test = handler.type && operation('matches', [exception, lower(c, handler.type)], c.site(handler));
      const body = c.optional(() => {
        reachLine(c, handler);
        handlerBody(c, handler, exception);
      });
      if (test === null) c.emitAll(body);
      else c.emit(branch(test, endsAbruptly(body) ? body : [...body, breakFrom(whole)]));
    }
    if (handlers[handlers.length - 1].type !== null) c.emit(throwing(operation('again', [exception])));
  });
  c.emit(whole);
}

function starHandlers(c: Context, handlers: readonly ast.ExceptHandler[], exception: Variable): void {
  const split = c.inTemp(create(runtime('GroupSplit'), exception));
  const part = c.temp();
  for (const handler of handlers) {
    reachLine(c, handler);
    const type = lower(c, handler.type as ast.Expr);
    const site = c.site(handler);
    c.emit(assign(part, primitive('callMethod', [split, operation('at', [type], site)], 'take')));
    const body = within(c, { kind: 'handler', exception: part }, () => handlerBody(c, handler, part));
    const keep = c.nested(() => {
      startHandling(c, part, site);
      c.run(primitive('callMethod', [split, part], 'keep'));
    });
    c.emit(branch(differs(part, ABSENT), [attempting(body, part, keep)]));
  }
  c.run(primitive('callMethod', [split], 'finish'));
}

function tryExcept(c: Context, node: ast.Try | ast.TryStar): void {
  const exception = c.temp();
  const site = c.site(node);
  const [body, orelse] = c.bound.branch(() =>
    [node.body, node.orelse].map((part) => c.nested(() => lowerBlock(c, part))),
  );
  const write = node.kind === 'Try' ? plainHandlers : starHandlers;
  const handler = c.nested(() => {
    startHandling(c, exception, site);
    c.emitAll(within(c, { kind: 'handler', exception }, () => write(c, node.handlers, exception)));
    c.emit(assign(exception, ABSENT));
    restoreHandled(c);
  });
  if (orelse.length === 0) c.emit(attempting(body, exception, handler));
  else {
    const whole = block();
    whole.body = [attempting(body, exception, [...handler, breakFrom(whole)]), ...orelse];
    c.emit(whole);
  }
}

export function withStatement(c: Context, node: ast.With | ast.AsyncWith, level = 0): void {
  if (level === node.items.length) {
    lowerBlock(c, node.body);
    return;
  }
  const { context_expr: manager, optional_vars: target } = node.items[level];
  const isAsync = node.kind === 'AsyncWith';
  const call = (
    method: '__aenter__' | '__aexit__',
    helper: 'call0' | 'call3' | 'closeContext',
    ...operands: Expression[]
  ) => {
    const result = operation(helper, operands, c.site(manager));
    return isAsync ? suspend(c, operation('awaitContext', [result, literal(method)], c.site(manager))) : result;
  };
  const opened = operation('openContext', [lower(c, manager), literal(isAsync)], c.site(manager));
  const exit = c.inTemp(opened);
  const entered = c.inTemp(call('__aenter__', 'call0', RECEIVER));
  const site = c.site(manager);
  const exception = c.temp();
  const body = (): void => {
    if (target !== null) assignTo(c, target, entered);
    withStatement(c, node, level + 1);
  };
  const whole = block();
  const handle = (): void => {
    startHandling(c, exception, site);
    reachLine(c, manager);
    const isSuppressed = truthOf(c, call('__aexit__', 'closeContext', exit, exception), manager);
    c.emit(branch(not(isSuppressed), [throwing(operation('unsuppressed', [exception]))]));
    restoreHandled(c);
    c.emit(breakFrom(whole));
  };
  whole.body = c.nested(() => {
    const proceed = protect(c, body, exception, handle);
    reachLine(c, manager);
    c.run(call('__aexit__', 'call3', exit, NONE, NONE, NONE));
    proceed();
  });
  c.emit(whole);
}

export function raiseStatement(c: Context, node: ast.Raise): void {
  if (node.exc === null) c.emit(throwing(operation('reraise', [], c.site(node))));
  else {
    const operands = lowerAll(c, [node.exc, node.cause ?? { lowered: ABSENT }]);
    c.emit(throwing(operation('raise', operands, c.site(node))));
  }
}
