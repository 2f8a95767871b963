/**
 * `try`, `with`, and the jumps that pass through them.
 *
 * JavaScript's `finally` never runs Python code, because it would also run for a Halt. Instead the protected block is
 * labelled, a jump records why it left, and the cleanup that follows carries the jump on.
 */

import type * as ast from '../syntax/ast.ts';
import { assignTo } from './assignments.ts';
import type { Context } from './context.ts';
import { suspend, valueCode } from './expressions.ts';
import type { Enclosure, Jump } from './js-function.ts';
import { deleteName, storeName } from './names.ts';
import { block } from './statements.ts';
import { opaque, stable, statement } from './terms.ts';
import { reachLine, returning, testOnLine, thrown } from './tracing.ts';

/** JS for the exception being handled within the first `count` enclosures. */
export function handledHere(c: Context, count = c.js.enclosures.length): string {
  if (c.js.outer !== undefined) return `${c.use('S')}.handled`;
  c.js.usesOuterHandled = true;
  const own = c.js.enclosures
    .slice(0, count)
    .flatMap((enclosure) => (enclosure.kind === 'handler' ? enclosure.exception : []));
  return [...own.reverse(), c.isResumable ? 'g.leave()' : 'h'].join('??');
}

function caught(c: Context): string {
  if (!c.isResumable) return c.call('caught', thrown(c), 'd');
  c.js.usesOuterHandled = true;
  return c.call('caughtBy', thrown(c), 'g');
}

const restoreHandled = (c: Context, count?: number): string => `${c.use('S')}.handled=${handledHere(c, count)};\n`;

function within(c: Context, enclosure: Enclosure, write: () => string): string {
  c.js.enclosures.push(enclosure);
  const code = c.bound.branch(write);
  c.js.enclosures.pop();
  return code;
}

/** `value`, for a return, must be stable if anything encloses it. */
export function jump(c: Context, kind: Jump, value = ''): string {
  const { enclosures } = c.js;
  let code = '';
  for (let i = enclosures.length - 1; i >= 0; i--) {
    const enclosure = enclosures[i];
    if (enclosure.kind === 'handler') code = restoreHandled(c, i);
    else if (enclosure.kind === 'cleanup') {
      if (!enclosure.jumps.includes(kind)) enclosure.jumps.push(kind);
      const save = kind === 'return' ? `${enclosure.value}=${value};` : '';
      return `${code}${save}${enclosure.reason}=${enclosure.jumps.indexOf(kind) + 1};break ${enclosure.label};\n`;
    } else if (kind !== 'return') return `${code}${kind === 'break' ? enclosure.exit : 'continue'};\n`;
  }
  const result = returning(c, value);
  return code + (c.isResumable ? `return ${result};\n` : c.backend.leave(result));
}

interface Protected {
  readonly code: string;
  /** Holds what the block raised, or undefined. */
  readonly exception: string;
  /** Goes on with the jump that left the block, if any. */
  readonly proceed: () => string;
}

function protect(c: Context, site: number, write: () => string): Protected {
  const cleanup = {
    kind: 'cleanup',
    label: `f${site}`,
    reason: c.temp(),
    value: c.temp(),
    jumps: [] as Jump[],
  } as const;
  const exception = c.temp();
  const body = within(c, cleanup, write);
  const guarded = `try{\n${body}}catch(z){${exception}=${caught(c)}}\n`;
  const code = cleanup.jumps.length === 0 ? guarded : `${cleanup.reason}=0;${cleanup.label}:${guarded}`;
  const proceed = (): string =>
    cleanup.jumps.map((kind, i) => `if(${cleanup.reason}===${i + 1}){${jump(c, kind, cleanup.value)}}\n`).join('');
  return { code: `${exception}=void 0;${code}`, exception, proceed };
}

export function tryStatement(c: Context, node: ast.Try | ast.TryStar): string {
  const inner = (): string => (node.handlers.length === 0 ? block(c, node.body) : tryExcept(c, node));
  if (node.finalbody.length === 0) return inner();
  const { code, exception, proceed } = protect(c, c.site(node), inner);
  const cleanup = c.sealed(() => within(c, { kind: 'handler', exception }, () => block(c, node.finalbody)));
  const rethrown = c.call('again', c.call('at', exception, c.site(node.finalbody[node.finalbody.length - 1])));
  return `${code}${cleanup}if(${exception}!==void 0)throw ${rethrown};\n${proceed()}`;
}

function handlerBody(c: Context, handler: ast.ExceptHandler, exception: string): string {
  const { name } = handler;
  if (name === null) return block(c, handler.body);
  const body = statement(storeName(c, name, stable(exception), handler)) + block(c, handler.body);
  return `try{\n${body}}finally{${deleteName(c, name, handler, false)}}\n`;
}

function plainHandlers(c: Context, handlers: readonly ast.ExceptHandler[], exception: string): string {
  const clauses = handlers.map((handler) => {
    const test =
      handler.type === null
        ? ''
        : `if(${testOnLine(c, handler, c.call('matches', exception, valueCode(c, handler.type), c.site(handler)))})`;
    return `${test}{\n${reachLine(c, handler)}${c.bound.branch(() => handlerBody(c, handler, exception))}}`;
  });
  if (handlers[handlers.length - 1].type !== null) clauses.push(`throw ${c.call('again', exception)};`);
  return `${clauses.join('else ')}\n`;
}

function starHandlers(c: Context, handlers: readonly ast.ExceptHandler[], exception: string): string {
  const split = c.temp();
  const part = c.temp();
  const clauses = handlers.map((handler) => {
    const type = handler.type as ast.Expr;
    const test = `(${part}=${split}.take(${c.call('at', valueCode(c, type), c.site(handler))}))!==void 0`;
    const body = within(c, { kind: 'handler', exception: part }, () => handlerBody(c, handler, part));
    return `if(${testOnLine(c, handler, test)})try{\n${body}}catch(z){${split}.raised.push(${caught(c)})}\n`;
  });
  return `${split}=new ${c.call('GroupSplit', exception)};\n${clauses.join('')}${split}.finish();\n`;
}

function tryExcept(c: Context, node: ast.Try | ast.TryStar): string {
  const exception = c.temp();
  const label = `e${c.site(node)}`;
  const [body, orelse] = c.bound.branch(() => [block(c, node.body), c.sealed(() => block(c, node.orelse))]);
  const write = node.kind === 'Try' ? plainHandlers : starHandlers;
  const handlers = c.sealed(() => within(c, { kind: 'handler', exception }, () => write(c, node.handlers, exception)));
  const handling = `${exception}=${caught(c)};\n${handlers}${exception}=z=void 0;${restoreHandled(c)}`;
  if (orelse === '') return `try{\n${body}}catch(z){\n${handling}}\n`;
  return `${label}:{try{\n${body}}catch(z){\n${handling}break ${label}}\n${orelse}}\n`;
}

export function withStatement(c: Context, node: ast.With | ast.AsyncWith, level = 0): string {
  if (level === node.items.length) return block(c, node.body);
  const { context_expr: manager, optional_vars: target } = node.items[level];
  const isAsync = node.kind === 'AsyncWith';
  const managerCode = valueCode(c, manager);
  const site = c.site(manager);
  const exit = c.js.keep(`w${site}`);
  const entered = c.temp();
  const finish = (result: string, method: string): string =>
    isAsync ? c.value(suspend(c, c.call('awaiting', result, site, method))) : result;
  const enter = `${exit}=${c.call('openContext', managerCode, `${isAsync}`, site)};\n${entered}=${finish(c.call('enterContext'), '"__aenter__"')};\n`;
  const wasEntered = c.js.hasEntry;
  const { code, exception, proceed } = protect(c, site, () => {
    const binding = target === null ? '' : assignTo(c, target, stable(entered));
    const body = withStatement(c, node, level + 1);
    return c.js.hasEntry === wasEntered ? binding + body : `if(!o){${binding}}\n${body}`;
  });
  const leave = `${reachLine(c, manager)}${entered}=${finish(c.call('closeContext', exit, exception, site), '"__aexit__"')};\n`;
  c.js.finished.push(exit);
  const isSuppressed = c.backend.test(opaque(entered), site);
  const settle = `if(${exception}!==void 0){if(!${isSuppressed})throw ${c.call('unsuppressed', exception)};${restoreHandled(c)}}\n`;
  return (c.js.hasEntry === wasEntered ? enter : `if(!o){${enter}}\n`) + code + leave + settle + proceed();
}

export function raiseStatement(c: Context, node: ast.Raise): string {
  if (node.exc === null) return `throw ${c.call('reraise', c.site(node))};\n`;
  const exception = valueCode(c, node.exc);
  const cause = node.cause === null ? 'void 0' : valueCode(c, node.cause);
  return `throw ${c.call('raise', exception, cause, c.site(node))};\n`;
}
