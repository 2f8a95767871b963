/** Records a run. Only the source given is compiled to report events, so the library runs at its usual speed. */
import { attempt, type PyCode, type PyException, whileObserving } from '../runtime/index.ts';
import { Recorder, TraceFull } from './recorder.ts';
import type { Trace, TraceError, TraceOutput } from './types.ts';

const DEFAULT_MAX_STEPS = 1000;

export type Listener = (stream: TraceOutput['stream'], text: string) => void;

/** What is needed of the interpreter's owner. */
export interface Subject {
  /** With `isTraced`. */
  compile(): PyCode;
  execute(code: PyCode): void;
  describe(exception: PyException): TraceError;
  /** Tells `listener` what passes through the standard streams while `body` runs. */
  listening(listener: Listener, body: () => Trace): Trace;
}

/** Only inside the interpreter. */
export function recordTrace(subject: Subject, maxSteps = DEFAULT_MAX_STEPS): Trace {
  const recorder = new Recorder(maxSteps);
  const { steps, output } = recorder;
  const run = (): Trace => {
    const code = subject.compile();
    recorder.unit = code.unit;
    whileObserving(recorder, () => subject.execute(code));
    return { steps, output };
  };
  try {
    return subject.listening(
      (stream, text) => recorder.noteOutput(stream, text),
      () => attempt(run, (exception) => ({ steps, output, error: subject.describe(exception) })),
    );
  } catch (thrown) {
    if (!(thrown instanceof TraceFull)) throw thrown;
    return { steps, output, notice: thrown.notice };
  }
}
