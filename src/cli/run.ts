// Runs a prepared program, and then the prompt if it was asked for.

import { join } from 'node:path';
import { compilerService, emitJavaScript } from '../api/compile.ts';
import { dialectFor } from '../api/dialects.ts';
import { diskLibrary } from '../api/library.node.ts';
import { type Outcome, Session } from '../api/session.ts';
import type { Host } from '../host/host.ts';
import { codeOf } from '../host/node/descriptors.ts';
import type { NodeHost } from '../host/node/index.ts';
import { saveCodeCaches } from '../host/node/scripts.ts';
import { NATIVE_MODULES } from '../modules/index.ts';
import { withWindowsModules } from '../modules/windows/index.ts';
import { Exc, isInstance, ProcessExit, type PyException, seedTextHashes } from '../runtime/index.ts';
import { ModuleCache } from './module-cache.ts';
import { type Job, LaunchError } from './program.ts';
import { Console } from './prompt/console.ts';
import { runPrompt } from './prompt/loop.ts';

export const enum Ending {
  /** Not a status: the process should die of SIGINT. */
  Interrupted = 0x100,
  /** What a shell reports for a process that SIGPIPE ended. */
  ClosedPipe = 141,
}

function createSession(
  { options, settings, path }: Job,
  host: Host,
  modules?: ModuleCache,
  quietStatus?: (exception: PyException) => number | undefined,
): Session {
  const tier = process.env.VOOM_SPECIALIZE;
  seedTextHashes(settings.hashSeed);
  const session = new Session({
    host,
    compiler: modules?.compiler ?? compilerService,
    dialect: options.switches.includes('2') ? '2.7' : undefined,
    library: diskLibrary(),
    nativeModules: host.isWindows ? withWindowsModules(NATIVE_MODULES) : NATIVE_MODULES,
    argv: options.argv,
    originalArgv: ['voom', ...options.given],
    path,
    executable: join(import.meta.dirname, '..', 'bin', 'voom.js'),
    ...settings,
    specialize: tier === 'always' || tier === 'never' ? tier : 'auto',
    quietStatus,
  });
  if (options.showsIr) session.interpreter.showCode = (text) => host.stderr?.write(text);
  return session;
}

function runProgram(session: Session, { options: { program }, source, filename }: Job): Outcome | undefined {
  if (source !== undefined) return session.runSource(source, filename, program.kind !== 'command');
  if (program.kind === 'stdin') return undefined;
  return session.runModule(program.kind === 'module' ? program.name : undefined);
}

/** Whether a program that Python 3 refused to compile parses as Python 2. */
function isPython2Only(session: Session, { source }: Job, { type, traceback }: PyException): boolean {
  if (
    session.dialect !== undefined ||
    source === undefined ||
    traceback !== undefined ||
    !type.mro.includes(Exc.SyntaxError)
  )
    return false;
  try {
    return dialectFor('2.7')?.parse(source.toString(), { mode: 'exec', lookupCharacterName: () => 0x3f }) !== undefined;
  } catch {
    return false;
  }
}

/** Gives the exit status. */
export function run(job: Job, host: NodeHost): number {
  try {
    return runToEnd(job, host);
  } catch (fault) {
    if (fault instanceof ProcessExit) return fault.status & 0xff;
    throw fault;
  }
}

/** A program may catch BrokenPipeError; if it doesn't, it ends without a word. */
function runToEnd(job: Job, host: NodeHost): number {
  let isPipeClosed = false;
  let isEnding = false;
  let wasWriteInterrupted = false;
  let isOutputAbandoned = false;
  function write(data: string | Uint8Array): void {
    if (isOutputAbandoned) return;
    try {
      host.stdout.write(data);
      wasWriteInterrupted = false;
    } catch (failure) {
      wasWriteInterrupted = codeOf(failure) === 'EINTR';
      isPipeClosed ||= codeOf(failure) === 'EPIPE';
      if (!(isPipeClosed && isEnding)) throw failure;
    }
  }
  const terminal = job.opensPrompt ? new Console(host) : undefined;
  function quietStatus(exception: PyException): number | undefined {
    // Flushing what is left would wait on the same full pipe again.
    isOutputAbandoned = wasWriteInterrupted && terminal === undefined && exception.type === Exc.KeyboardInterrupt;
    return isPipeClosed && isInstance(exception, Exc.BrokenPipeError) ? Ending.ClosedPipe : undefined;
  }
  const modules = new ModuleCache(job.settings.pycachePrefix);
  const session = createSession(
    job,
    { ...(terminal?.host ?? host), stdout: { ...host.stdout, write } },
    modules,
    quietStatus,
  );
  if (terminal !== undefined)
    terminal.onSignal = () => session.interpreter.run(() => session.interpreter.checkSignals?.());
  session.reportsExit = job.options.inspects;
  const outcome = runProgram(session, job);
  session.reportsExit = false;
  if (outcome?.exception !== undefined && host.stderr.isTerminal && isPython2Only(session, job, outcome.exception)) {
    host.stderr.write('This looks like Python 2, which `voom -2` runs.\n');
  }
  const status = terminal === undefined ? (outcome as Outcome).status : runPrompt(session, terminal, job);
  isEnding = true;
  const finalStatus = session.finish(status) & 0xff;
  if (!job.options.switches.includes('B')) {
    saveCodeCaches();
    modules.save();
  }
  const isInterrupted = terminal === undefined && outcome?.exception?.type === Exc.KeyboardInterrupt;
  return isInterrupted ? Ending.Interrupted : finalStatus;
}

export function emit(job: Job, host: NodeHost): number {
  const { source, filename } = job;
  if (source === undefined) throw new LaunchError('--emit needs a file, -c or piped source');
  if (job.options.switches.includes('2')) throw new LaunchError('--emit shows Python 3 only');
  const session = createSession(job, host);
  // Compiling it first reports a fault as running it would.
  const { status } = session.guard(() => session.compile(source, filename));
  if (status === 0) host.stdout.write(`${session.interpreter.run(() => emitJavaScript(source, filename))}\n`);
  return session.finish(status);
}
