/** `break`, `continue` and `return`, and what they have to do on their way out of other statements. */
import {
  ABSENT,
  assign,
  breakFrom,
  continueIn,
  field,
  literal,
  operation,
  primitive,
  returning,
  runtime,
  store,
} from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import type { Context, JumpKind } from './context.ts';
import { jumpBack, reportedReturn } from './tracing.ts';

/** The exception being handled within the first `count` enclosures. */
export function handledHere(c: Context, count = c.enclosures.length): Expression {
  c.usesHandlers = true;
  const own = c.enclosures.slice(0, count).flatMap((one) => (one.kind === 'handler' ? one.exception : []));
  const outer = c.isResumable ? primitive('callMethod', [c.named('handlers')], 'leave') : c.named('outerException');
  return own.length === 0 ? outer : primitive('orElse', [...own.reverse(), outer]);
}

export function restoreHandled(c: Context, count?: number): void {
  c.emit(store(field(runtime('S'), 'handled'), handledHere(c, count)));
}

/** Closes the generators that only the loop at this site holds, or those inside it. */
export function letGo(c: Context, site: number): void {
  c.run(operation('letGo', [ABSENT], site));
}

/** Whether a `return` here leaves the function without running anything on the way. */
const returnsDirectly = (c: Context): boolean => c.enclosures.every((one) => one.kind === 'loop' && !one.site);

export function jump(c: Context, kind: JumpKind, result: Expression = ABSENT): void {
  const { enclosures } = c;
  const value = returnsDirectly(c) ? result : c.hold(result);
  for (let i = enclosures.length - 1; i >= 0; i--) {
    const enclosure = enclosures[i];
    if (enclosure.kind === 'handler') restoreHandled(c, i);
    else if (enclosure.kind === 'binding') enclosure.unbind();
    else if (enclosure.kind === 'cleanup') {
      if (!enclosure.jumps.includes(kind)) enclosure.jumps.push(kind);
      if (kind === 'return') c.emit(assign(enclosure.value, value));
      c.emitAll([assign(enclosure.reason, literal(enclosure.jumps.indexOf(kind) + 1)), breakFrom(enclosure.block)]);
      return;
    } else if (kind === 'continue') {
      jumpBack(c);
      c.emit(continueIn(enclosure.loop));
      return;
    } else {
      if (enclosure.site !== undefined) letGo(c, enclosure.site);
      if (kind === 'return') continue;
      c.emit(breakFrom(enclosure.exit));
      return;
    }
  }
  const reported = reportedReturn(c, value);
  c.emit(returning(c.isResumable ? reported : operation('leave', [reported])));
}
