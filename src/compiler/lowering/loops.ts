/** `while` and `for`. */
import type * as ast from '../../syntax/ast.ts';
import {
  ABSENT,
  assign,
  attempting,
  block,
  branch,
  breakFrom,
  evaluate,
  isLiteral,
  loop,
  not,
  operation,
  same,
} from '../ir/build.ts';
import type { Expression, Region, Variable } from '../ir/nodes.ts';
import { assignTo } from './assignments.ts';
import { lowerTest } from './conditions.ts';
import type { Context } from './context.ts';
import { lowerCollection } from './displays.ts';
import { handledHere, letGo } from './jumps.ts';
import { markResult } from './ownership.ts';
import { Fate } from './sites.ts';
import { depthOf, jumpBack, reachLine, suspend } from './tracing.ts';

interface LoopParts {
  readonly site: number;
  readonly source?: Variable;
  /** Emits what each turn begins with, which leaves the region when the loop is over. */
  readonly head: (region: Region) => void;
  readonly body: () => void;
  /** Runs when the loop ends without a `break`. */
  readonly after?: () => void;
}

function emitLoop(c: Context, { site, source, head, body, after }: LoopParts): void {
  const region = loop();
  const exit = after === undefined ? region : block();
  c.enclosures.push({ kind: 'loop', loop: region, exit, site: source && site });
  region.body = c.optional(() => {
    if (c.program.isTraced) c.run(operation('markTurn', [], site));
    else c.emit({ kind: 'turn', site, source });
    head(region);
    body();
    jumpBack(c);
  });
  c.enclosures.pop();
  if (after !== undefined) exit.body = [region, ...c.optional(after)];
  c.emit(exit);
}

export function whileLoop(c: Context, test: ast.Expr, body: () => void, orelse: (() => void) | undefined): void {
  const head = (region: Region): void => {
    reachLine(c, test);
    const goesOn = lowerTest(c, test);
    if (!isLiteral(goesOn, true)) c.emit(branch(not(goesOn), [breakFrom(region)]));
  };
  emitLoop(c, { site: c.site(test), head, body, after: orelse });
}

/** The source of a loop's items. */
export function startLoop(c: Context, iterable: ast.Expr, isAsync: boolean): Expression {
  markResult(c, iterable, Fate.Consumed);
  const operands = [lowerCollection(c, iterable)];
  return operation(isAsync ? 'startAsyncLoop' : 'startLoop', operands, c.site(iterable, Fate.Iterated));
}

export interface ForLoop {
  readonly target: ast.Expr;
  readonly source: Variable;
  readonly span: ast.Span;
  readonly isAsync: boolean;
  /** Whether the source may end before a generator inside it does. */
  readonly mayStopEarly: boolean;
  readonly body: () => void;
  readonly orelse?: () => void;
}

export function forLoop(c: Context, { target, source, span, isAsync, mayStopEarly, body, orelse }: ForLoop): void {
  const site = c.site(span);
  const head = (region: Region): void => {
    reachLine(c, span);
    const item = c.temp();
    if (isAsync) {
      const next = assign(item, suspend(c, operation('awaitNext', [source], site)));
      const stop = evaluate(operation('endAsyncLoop', [item, depthOf(c), handledHere(c)]));
      c.emit(attempting([next], item, [stop, breakFrom(region)]));
    } else c.emit(assign(item, operation('advance', [source], site)));
    c.emit(branch(same(item, ABSENT), [breakFrom(region)]));
    assignTo(c, target, item);
  };
  const finish = (): void => {
    letGo(c, site);
    orelse?.();
  };
  emitLoop(c, { site, source, head, body, after: mayStopEarly ? finish : orelse });
}
