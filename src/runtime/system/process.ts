/** The parts of a process that each interpreter has for itself. */
import { Halt, S } from '../define/index.ts';

export type { FileStatus, FileSystem, SystemFacts } from '../../host/host.ts';

function copyEnvironment(): Map<string, string> {
  const entries = Object.entries(S.interpreter.host.environment ?? {});
  return new Map(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
}

/** The environment variables. Changing them doesn't change the host's. */
export function environment(): Map<string, string> {
  return S.interpreter.state(copyEnvironment);
}

/** What `os._exit` throws. */
export class ProcessExit extends Halt {
  constructor(readonly status: number) {
    super('exit');
  }
}
