/** `trace`. The recorder is loaded when it is first used. */
import { recordTrace } from '../trace/index.ts';
import type { Trace } from '../trace/types.ts';
import type { Embedding } from './embedding.ts';
import type { TraceOptions } from './types.ts';

export function trace(embedding: Embedding, source: string, options: TraceOptions): Trace {
  const { session, bridge, streams } = embedding;
  const { filename = '<string>', maxSteps } = options;
  return embedding.enter(options, () =>
    recordTrace(
      {
        compile: () =>
          session.interpreter.services.compiler.compile(source, { filename, mode: 'exec', isTraced: true }),
        execute(code) {
          session.execute(code);
          session.dialect?.settle();
        },
        describe(exception) {
          const error = bridge.failures.errorFor(exception);
          return { ...error, message: error.message };
        },
        listening: (listener, body) => streams.listening(listener, body),
      },
      maxSteps,
    ),
  );
}
