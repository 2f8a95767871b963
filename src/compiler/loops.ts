/**
 * `while` and `for`.
 *
 * A hot loop moves to specialised code while it runs. It leaves the block `osr` at the top of a turn and hands its
 * function's variables to a version made to be entered there. In that version `o` is true until the loop is reached,
 * and every statement on the way skips what has already been done.
 */

import type * as ast from '../syntax/ast.ts';
import { assignTo, SCRUBBED_REGISTERS } from './assignments.ts';
import type { Context } from './context.ts';
import { handledHere } from './exceptions.ts';
import { suspend, testCode } from './expressions.ts';
import type { JsFunction } from './js-function.ts';
import { block } from './statements.ts';
import { stable, statement, type Term } from './terms.ts';
import { jumpBack, reachLine } from './tracing.ts';

export interface ForLoop {
  readonly target: ast.Expr;
  readonly iterable: Term;
  /** Whether `iterable` is already the loop's source. */
  readonly isStarted: boolean;
  readonly span: ast.Span;
  readonly body: () => string;
  readonly orelse: readonly ast.Stmt[];
}

interface LoopParts {
  readonly site: number;
  readonly start: string;
  readonly adopt: string;
  /** What each turn begins with. */
  readonly head: () => string;
  readonly body: () => string;
  readonly orelse: readonly ast.Stmt[];
}

function loop(c: Context, { site, start, adopt, head, body, orelse }: LoopParts): string {
  const js = c.js;
  const label = `b${site}`;
  const canLeave = js.sealed === 0 && !c.unit.program.isTraced;
  js.hasResumableLoop ||= canLeave;
  const wasEntered = js.hasEntry;
  js.enclosures.push({ kind: 'loop', exit: orelse.length > 0 ? `break ${label}` : 'break' });
  const [top, rest] = c.bound.branch(() => [c.backend.turn(site, canLeave) + head(), body()]);
  js.enclosures.pop();
  let code = `${start}for(;;${jumpBack(c)}){\n${top}${rest}}\n`;
  if (js.hasEntry !== wasEntered) code = `if(o){${adopt}}else{${start}}\nfor(;;){\nif(!o){${top}}\n${rest}}\n`;
  else if (site === c.backend.entrySite) {
    js.hasEntry = true;
    code = `if(o){o=false;${adopt}}else{${start}}\nfor(;;){\n${top}${rest}}\n`;
  }
  return orelse.length === 0 ? code : `${label}:{\n${code}${c.sealed(() => block(c, orelse))}}\n`;
}

export function whileLoop(c: Context, node: ast.While): string {
  const head = (): string => {
    const test = testCode(c, node.test);
    return reachLine(c, node.test) + (test === 'true' ? '' : `if(!${test})break;\n`);
  };
  return loop(c, {
    site: c.site(node.test),
    start: '',
    adopt: '',
    head,
    body: () => block(c, node.body),
    orelse: node.orelse,
  });
}

export function forLoop(c: Context, { target, iterable, isStarted, span, body, orelse }: ForLoop): string {
  const site = c.site(span);
  const source = c.js.keep(`i${site}`);
  const unpackCount =
    target.kind === 'Tuple' && target.elts.every((item) => item.kind !== 'Starred') ? target.elts.length : 0;
  const plan = c.backend.loop(isStarted ? undefined : iterable, source, site, unpackCount);
  const start = isStarted ? `${source}=${c.value(iterable)};\n${plan.adopt}` : plan.start;
  const head = (): string => reachLine(c, span) + plan.advance + assignTo(c, target, plan.item);
  c.js.openLoops.push(site);
  const code = loop(c, { site, start, adopt: plan.adopt, head, body, orelse });
  c.js.openLoops.pop();
  c.js.finished.push(source, ...[`${source}sequence`].filter((piece) => c.js.scratch.has(piece)));
  return code;
}

export function asyncLoop(c: Context, { target, iterable, isStarted, span, body, orelse }: ForLoop): string {
  const site = c.site(span);
  const source = c.js.keep(`i${site}`);
  const item = c.temp();
  const start = `${source}=${isStarted ? c.value(iterable) : c.call('startAsyncLoop', c.value(iterable), site)};\n`;
  const head = (): string => {
    const next = c.value(suspend(c, c.call('awaitNext', source, site)));
    const stop = c.call('endAsyncLoop', 'z', 'g', handledHere(c));
    return `${reachLine(c, span)}try{${item}=${next}}catch(z){${stop};break}\n${assignTo(c, target, stable(item))}`;
  };
  return loop(c, { site, start, adopt: '', head, body, orelse });
}

/** Ends a JS function's body with what happens when one of its loops leaves for specialised code. */
export function handOver(c: Context, body: string): string {
  const js = c.js;
  if (!js.hasResumableLoop) return body;
  // The specialiser declines to take over a closure, so nothing ever leaves this block.
  if (js.outer !== undefined && js.needsClosure) return `osr:{\n${body}}\n`;
  // This frame stays on the stack, and must not keep alive what the program lets go of.
  const held = js.deletesNames ? [...js.state, ...js.scratch] : [...js.state].filter((name) => name.startsWith('$'));
  const state = `[${js.handover.map((variable) => c.backend.peek(variable))}]`;
  const scrubbing = js.deletesNames ? Array(SCRUBBED_REGISTERS).fill(0) : [];
  const resumed = c.call('resume', state, [...held, 'void 0'].join('='), ...scrubbing);
  const isGenerator = js.outer === undefined && c.isResumable;
  return `osr:{\n${body}}\n${isGenerator ? statement(`yield ${c.call('handOver', resumed)}`) : `return ${resumed};\n`}`;
}

/** The parameters and body of a function that takes over from `handOver`. */
export function takeOver(c: Context, js: JsFunction, body: string): string {
  const taken = js.handover.map((variable, i) => `${variable}=s[${i}],`).join('');
  return `(s){\nvar ${taken}o=true;s.length=0;\n${c.backend.declare(js, js.handover)}${body}}`;
}
