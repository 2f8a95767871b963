/** The `voom` command: reads the command line and the program, picks a thread to run on, and ends the process. */
import { codeOf, isTerminal } from '../host/node/descriptors.ts';
import { createNodeHost, type NodeHost } from '../host/node/index.ts';
import { sigintWatchdog } from '../host/node/interrupts.ts';
import { killProcess, NodeSignals, SignalActions } from '../host/node/signals.ts';
import { startThread, type ThreadData, withThreadHost } from './deep-stack.ts';
import { HELP_TOPICS, USAGE } from './help.ts';
import { parseOptions, toolNamed, UsageError } from './options.ts';
import { type Job, LaunchError, prepare, versionText } from './program.ts';
import { NEEDS_DEEP_STACK, restartable } from './restart.ts';
import { Ending, emit, run } from './run.ts';
import { SettingError } from './settings.ts';

export { useScriptCompiler } from '../host/node/scripts.ts';

const USAGE_STATUS = 2;

function exit(status: number): never {
  // A shell stops a loop of commands only if this one dies of the signal.
  if (status === Ending.Interrupted && process.platform !== 'win32') killProcess('SIGINT');
  process.exit(status === Ending.Interrupted ? 130 : status);
}

/** Gives the exit status, or undefined if the program needs the thread with the large stack. */
function runOnMainThread(job: Job, host: NodeHost): number | undefined {
  if (job.opensPrompt || job.source?.includes('setrecursionlimit')) return undefined;
  try {
    return run(job, restartable(host));
  } catch (fault) {
    if (fault === NEEDS_DEEP_STACK) return undefined;
    throw fault;
  }
}

/** Within a promise job, the engine doesn't work out where each `throw` came from, which makes raising much faster. */
function inJob(task: () => void): void {
  void Promise.resolve().then(task);
}

export function main(argv: string[]): void {
  const tool = toolNamed(argv[0]);
  if (tool === undefined) inJob(() => runPython(argv));
  else require(import.meta.dirname.concat('/tools.cjs')).runTool(tool, argv.slice(1));
}

function runPython(argv: string[]): void {
  const watchdog = sigintWatchdog();
  const actions = new SignalActions([0, 1, 2].some(isTerminal));
  const signals = new NodeSignals(actions.arrived, (name, action) => actions.set(name, action), killProcess);
  const host = createNodeHost(watchdog, signals);
  try {
    const options = parseOptions(argv, process.env);
    if (options.action === 'help' || options.action === 'version') {
      const help = HELP_TOPICS.get(options.helpTopic) as string[];
      host.stdout.write(options.action === 'help' ? help.join('\n') : `${versionText(options)}\n`);
      exit(0);
    }
    const job = prepare(options, host);
    if (options.action === 'emit') exit(emit(job, host));
    watchdog?.start();
    const status = watchdog && runOnMainThread(job, host);
    if (status === undefined) startThread(job, actions, exit);
    else exit(status);
  } catch (fault) {
    if (fault instanceof UsageError)
      host.stderr.write(`${fault.message}\n${USAGE}Try \`voom -h' for more information.\n`);
    else if (fault instanceof LaunchError) host.stderr.write(`voom: ${fault.message}\n`);
    else if (fault instanceof SettingError) host.stderr.write(`Fatal Python error: ${fault.message}\n`);
    else if (codeOf(fault) === 'EPIPE') exit(Ending.ClosedPipe);
    else throw fault;
    exit(fault instanceof SettingError ? 1 : USAGE_STATUS);
  }
}

export function threadMain(data: ThreadData): void {
  inJob(() => withThreadHost(data, (host) => run(data.job, host)));
}
