/** The events that code compiled for tracing reports. Lines count from the code's first. */
import {
  type CaseChoice,
  Delegation,
  frameAt,
  None,
  type ObservedEvent,
  PyException,
  type PyFrame,
  reportEvent,
  S,
  sites,
  traceOf,
  tuple,
  unwind,
  type Value,
} from '../core/index.ts';
import { again } from './exceptions.ts';

export function traceCall(): void {
  const frame = frameAt(S.depth);
  const trace = traceOf(frame);
  const observed = trace.isSuspended ? 'resume' : 'call';
  trace.isSuspended = false;
  reportEvent(frame, 'call', None, observed);
}

/** There are no instructions, so a statement counts as one, reported as it ends. A debugger's first stop is there. */
function endStatement(frame: PyFrame): void {
  const trace = traceOf(frame);
  if (trace.wantsOpcodes && trace.line !== undefined) reportEvent(frame, 'opcode');
}

export function traceLine(offset: number): void {
  const frame = frameAt(S.depth);
  const trace = traceOf(frame);
  endStatement(frame);
  const isNews = trace.line !== offset;
  trace.line = offset;
  sites[S.depth] = frame.routine.code.firstSiteOn(offset);
  if (isNews && trace.wantsLines) reportEvent(frame, 'line');
}

export function traceMatch(subject: Value, index: number, line: number, bindings: CaseChoice['bindings']): void {
  S.interpreter.observer?.match(frameAt(S.depth), { subject, index, line, bindings });
}

export function traceJump(): void {
  const frame = frameAt(S.depth);
  endStatement(frame);
  traceOf(frame).line = undefined;
}

export function traceReturn(result: Value, observed: ObservedEvent = 'return'): Value {
  const frame = frameAt(S.depth);
  if (observed !== 'unwind') endStatement(frame);
  reportEvent(frame, 'return', result, observed);
  return result;
}

export function traceYield(yielded: Value | Delegation): Value | Delegation {
  if (yielded instanceof Delegation) return yielded;
  traceReturn(yielded, 'yield');
  traceOf(frameAt(S.depth)).isSuspended = true;
  return yielded;
}

export function traceResume(sent: Value): Value {
  if (traceOf(frameAt(S.depth)).isSuspended) traceCall();
  return sent;
}

/** Reports an exception unless this frame is only passing it on. Gives it back, with the frame in its traceback. */
export function traceRaised(thrown: unknown, depth: number): PyException {
  const isNew = !(thrown instanceof PyException && thrown.reraisedAt === depth);
  const exception = unwind(thrown, depth, depth);
  if (isNew) {
    const frame = frameAt(depth);
    traceResume(None);
    reportEvent(frame, 'exception', tuple(exception.type, exception, exception.traceback ?? None));
  }
  return again(exception);
}

/** Reports that an exception is leaving the frame. */
export function traceUnwind(exception: PyException): PyException {
  traceReturn(None, 'unwind');
  return again(exception);
}
