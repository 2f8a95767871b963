/** What code compiled for `sys.settrace` has in addition. It has the same sites as ordinary code. */
import type { Span } from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { statement } from './terms.ts';
import { positionMark, quote } from './text.ts';

const isTraced = (c: Context): boolean => c.unit.program.isTraced;

const lineEvent = (c: Context, { line }: Span): string => c.call('traceLine', line - c.firstLine);

const mark = (c: Context, span: Span): string => (c.unit.program.options.marksPositions ? positionMark(span) : '');

/** A JS statement that reports a line. */
export function reachLine(c: Context, span: Span): string {
  c.coverLine(span);
  return mark(c, span) + (isTraced(c) ? statement(lineEvent(c, span)) : '');
}

/** A JS test that reports its line first. */
export function testOnLine(c: Context, span: Span, test: string): string {
  c.coverLine(span);
  return mark(c, span) + (isTraced(c) ? `(${lineEvent(c, span)}&&${test})` : test);
}

/** A JS test that reports which case was taken, or with -1 that none was. `captures` has each name's temporary. */
export function caseTaken(
  c: Context,
  subject: string,
  index: number,
  { line }: Span,
  captures: Iterable<[string, string]>,
): string {
  if (!isTraced(c)) return 'true';
  const bindings = Array.from(captures, ([name, temp]) => `[${quote(name)},${temp}]`);
  return c.call('traceMatch', subject, index, line - c.firstLine, `[${bindings}]`);
}

export const noCaseTaken = (c: Context, subject: string, span: Span): string =>
  isTraced(c) ? statement(caseTaken(c, subject, -1, span, [])) : '';

/** What a loop does as it goes back to its top. */
export const jumpBack = (c: Context): string => (isTraced(c) ? c.call('traceJump') : '');

export const returning = (c: Context, value: string): string => (isTraced(c) ? c.call('traceReturn', value) : value);

export const yielding = (c: Context, value: string): string =>
  isTraced(c) ? c.call('traceResume', `(yield ${c.call('traceYield', value)})`) : `(yield ${value})`;

const depthOf = (c: Context): string => (c.isResumable ? 'g.depth' : 'd');

/** JS for what `catch(z)` has caught. */
export const thrown = (c: Context): string => (isTraced(c) ? c.call('traceRaised', 'z', depthOf(c)) : 'z');

export function tracedBody(c: Context, body: string): string {
  if (!isTraced(c)) return body;
  return `${c.call('traceCall')};\ntry{\n${body}}catch(z){throw ${c.call('traceUnwind', thrown(c))}}\n`;
}
