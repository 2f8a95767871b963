/** Turns the events of one source's code into steps. */
import {
  type Arguments,
  type CaseChoice,
  CodeFlag,
  frames,
  Halt,
  type KeywordNames,
  type ObservedEvent,
  type Observer,
  PyDict,
  PyFrame,
  type PyFunction,
  type PyTuple,
  Resumable,
  S,
  traceOf,
  type Unit,
  type Value,
} from '../runtime/index.ts';
import { type Route, routesOf } from './arguments.ts';
import { Copies, HeapSnapshot, Numbering } from './heap.ts';
import { findNamed, type Named, namesIn } from './members.ts';
import { withoutInternals } from './objects.ts';
import type { TraceEvent, TraceFrame, TraceOutput, TraceStep } from './types.ts';

/** In bytes, roughly. */
const MAX_SIZE = 20_000_000;

/** Stops a program whose trace is full. */
export class TraceFull extends Halt {
  constructor(readonly notice: string) {
    super('trace');
  }
}

const isModule = (frame: PyFrame): boolean => frame.routine.code.index === 0;

/** The compiler's own variables start with a dot, as Python 2's tuple parameters do. */
const isWritten = ([name]: Named): boolean => name[0] !== '.';

function lastLineReached(frame: PyFrame): number {
  const { line } = traceOf(frame);
  return line === undefined ? frame.position.line : frame.routine.code.firstLine + line;
}

export class Recorder implements Observer {
  readonly steps: TraceStep[] = [];
  readonly output: TraceOutput[] = [];
  /** The code to record. */
  unit: Unit | undefined = undefined;
  private readonly objectIds = new Numbering();
  private readonly frameIds = new Numbering();
  private readonly copies = new Copies();
  /** For the call whose body is about to start. */
  private routes: Route[] = [];
  /** A generator's body starts long after its call. */
  private readonly waitingRoutes = new WeakMap<PyFrame, Route[]>();

  constructor(private readonly maxSteps: number) {}

  noteOutput(stream: TraceOutput['stream'], text: string): void {
    const { output } = this;
    const last = output.length > (this.steps.at(-1)?.outputCount ?? 0) ? output[output.length - 1] : undefined;
    if (last?.stream === stream) output[output.length - 1] = { stream, text: last.text + text };
    else output.push({ stream, text });
  }

  call(callee: PyFunction, args: Arguments, names: KeywordNames = [], run: () => Value): Value {
    if (callee.code.unit !== this.unit) return run();
    const routes = routesOf(callee.code, args.length - names.length, names);
    const isDeferred = callee.code.flags & (CodeFlag.Generator | CodeFlag.Coroutine | CodeFlag.AsyncGenerator);
    if (!isDeferred) this.routes = routes;
    const result = run();
    if (isDeferred && result instanceof Resumable) this.waitingRoutes.set(result.frame as PyFrame, routes);
    return result;
  }

  event(frame: PyFrame, event: ObservedEvent, argument: Value): void {
    if (frame.routine.code.unit !== this.unit || event === 'opcode') return;
    const line = event === 'exception' ? frame.position.line : lastLineReached(frame);
    if (event === 'call') {
      if (!isModule(frame)) this.recordCall(frame);
    } else if (event === 'return' && isModule(frame)) {
      this.record(line, () => ({ event: 'end' }));
    } else if (event === 'return' || event === 'yield' || event === 'exception') {
      const value = event === 'exception' ? (argument as PyTuple).at(1) : argument;
      this.record(line, (heap) => ({ event, value: heap.value(value) }));
    } else if (event !== 'unwind' || !isModule(frame)) {
      this.record(line, () => ({ event }));
    }
  }

  match(frame: PyFrame, { subject, index, line, bindings }: CaseChoice): void {
    if (frame.routine.code.unit !== this.unit) return;
    this.record(frame.routine.code.firstLine + line, (heap) => ({
      event: 'match',
      subject: heap.value(subject),
      case: index < 0 ? null : index,
      bindings: heap.variables(bindings),
    }));
  }

  private recordCall(frame: PyFrame): void {
    const routes = this.waitingRoutes.get(frame) ?? this.routes;
    const variables = frame.readVariables?.() ?? [];
    this.routes = [];
    this.record(frame.routine.code.firstLine, (heap) => ({
      event: 'call',
      arguments: routes.flatMap((route) => {
        const value = findNamed(variables, route.name);
        return value === undefined ? [] : { ...route, value: heap.value(value) };
      }),
    }));
  }

  private record(line: number, describe: (heap: HeapSnapshot) => TraceEvent): void {
    const stopped = `The program was stopped after ${this.steps.length.toLocaleString('en')} steps`;
    if (this.steps.length >= this.maxSteps) throw new TraceFull(`${stopped}, the most that this trace holds.`);
    if (this.copies.size > MAX_SIZE) throw new TraceFull(`${stopped}: its values filled the trace.`);
    // Looking is free. It mustn't end a slice of steps either, which could run a `__del__`.
    const { steps } = S;
    S.steps = 0x3fffffff;
    try {
      this.steps.push(this.snapshot(line, describe));
    } finally {
      S.steps = steps;
    }
  }

  private snapshot(line: number, describe: (heap: HeapSnapshot) => TraceEvent): TraceStep {
    const heap = new HeapSnapshot(this.objectIds, this.copies);
    const stack = frames
      .slice(S.baseDepth + 1, S.depth + 1)
      .filter((frame): frame is PyFrame => frame instanceof PyFrame && frame.routine.code.unit === this.unit);
    const event = describe(heap);
    const globals = this.copies.share(heap.variables(withoutInternals(namesIn(stack[0].globals))));
    const described = stack.map((frame, i) =>
      this.copies.share(this.describeFrame(frame, i === stack.length - 1 ? line : frame.position.line, heap)),
    );
    return { ...event, line, frames: described, globals, heap: heap.finish(), outputCount: this.output.length };
  }

  private describeFrame(frame: PyFrame, line: number, heap: HeapSnapshot): TraceFrame {
    const { name, flags, freeNames } = frame.routine.code;
    const kind = isModule(frame) ? 'module' : flags & CodeFlag.Optimized ? 'function' : 'class';
    const members = kind === 'class' && frame.namespace instanceof PyDict ? namesIn(frame.namespace) : [];
    // Outside a function, only a running comprehension has variables.
    const variables = (frame.readVariables?.() ?? []).filter(isWritten);
    const isFree = ([variable]: Named): boolean => freeNames.includes(variable);
    return {
      id: this.frameIds.of(frame),
      kind,
      name,
      line,
      locals: heap.variables([...withoutInternals(members), ...variables.filter((variable) => !isFree(variable))]),
      enclosing: heap.variables(variables.filter(isFree)),
    };
  }
}
