/** Writing to whatever `sys` currently has as its streams. */
import { attempt, callMethod, makeStr, None, runtimeError, S, type Value } from '../define/index.ts';
import { flushFile } from './io/text-wrapper-type.ts';

/** Raises RuntimeError if the program has deleted it. */
export function sysAttribute(name: string): Value {
  const value = S.interpreter.sys.get(name);
  if (value === undefined) throw runtimeError(`lost sys.${name}`);
  return value;
}

/** Never raises: if `sys.stderr` fails, the text goes straight to the host. */
export function writeStderr(text: string): void {
  const stream = S.interpreter.sys.get('stderr');
  if (stream === None) return;
  const isWritten =
    stream !== undefined &&
    attempt(
      () => callMethod(stream, 'write', makeStr(text)) !== undefined,
      () => false,
    );
  if (isWritten) flushQuietly(stream);
  else {
    try {
      S.interpreter.host.stderr?.write(new TextEncoder().encode(text));
    } catch {
      // There is nowhere left to report it.
    }
  }
}

export function flushQuietly(stream: Value | undefined): void {
  if (stream === undefined || stream === None) return;
  attempt(
    () => flushFile(stream),
    () => None,
  );
}

export function flushStandardStreams(): void {
  flushQuietly(S.interpreter.sys.get('stderr'));
  flushQuietly(S.interpreter.sys.get('stdout'));
}
