/** What code compiled for `sys.settrace` has in addition. It has the same sites as ordinary code. */
import type { Span } from '../../syntax/ast.ts';
import { array, attempting, evaluate, field, literal, operation, primitive, throwing } from '../ir/build.ts';
import type { Expression, Statement, Variable } from '../ir/nodes.ts';
import type { Context } from './context.ts';

export function reachLine(c: Context, span: Span): void {
  c.sites.cover(span);
  if (c.program.options.marksPositions) c.emit({ kind: 'position', line: span.line, column: span.col });
  if (c.program.isTraced) c.run(operation('traceLine', [literal(span.line - c.firstLine)]));
}

/** Reports which case was taken, or with -1 that none was. */
export function caseTaken(
  c: Context,
  subject: Expression,
  index: number,
  { line }: Span,
  captures: Iterable<[string, Variable]>,
): void {
  if (!c.program.isTraced) return;
  const bindings = Array.from(captures, ([name, temp]) => array([literal(name), temp]));
  c.run(operation('traceMatch', [subject, literal(index), literal(line - c.firstLine), array(bindings)]));
}

/** What a loop does as it goes back to its top. */
export function jumpBack(c: Context): void {
  if (c.program.isTraced) c.run(operation('traceJump', []));
}

export function reportedReturn(c: Context, value: Expression): Expression {
  return c.program.isTraced ? operation('traceReturn', [value]) : value;
}

export function suspend(c: Context, yielded: Expression): Expression {
  if (!c.program.isTraced) return primitive('yield', [yielded]);
  return operation('traceResume', [primitive('yield', [operation('traceYield', [yielded])])]);
}

export function depthOf(c: Context): Expression {
  if (!c.isResumable) return c.named('depth');
  c.usesHandlers = true;
  return field(c.named('handlers'), 'depth');
}

export function reportedThrow(c: Context, thrown: Variable): Expression {
  return c.program.isTraced ? operation('traceRaised', [thrown, depthOf(c)]) : thrown;
}

export function tracedBody(c: Context, body: Statement[]): Statement[] {
  if (!c.program.isTraced) return body;
  const thrown = c.temp();
  const handler = [throwing(operation('traceUnwind', [reportedThrow(c, thrown)]))];
  return [evaluate(operation('traceCall', [])), attempting(body, thrown, handler)];
}
