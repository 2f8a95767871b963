// What signals do to the command's process. SIGINT has a quicker way of its own, in `interrupts.ts`.
import type { SignalAction, Signals } from '../host.ts';
import { builtinModule } from './builtin-modules.ts';
import { sigintWatchdog } from './interrupts.ts';
import { startSignalThread } from './signal-thread.ts';

const MOST_SIGNALS = 64;
/** The engine can't go on after a real fault, and uses some of these itself. */
const FAULTS = ['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL'];
/** Other runtimes lack the binding that the listening thread needs. */
const HEARS_SIGNALS = !process.versions.bun && !process.versions.deno;

const numberOf = (name: string): number | undefined =>
  (builtinModule('node:os').constants.signals as Record<string, number>)[name];

function doNothing(): void {}

/** Node's own listener replaces whatever the signal did, and removing it leaves the system's default action. */
function setIgnored(name: string, isIgnored: boolean): void {
  if (name === 'SIGKILL' || name === 'SIGSTOP') return;
  if (process.listenerCount(name) === 0) process.on(name, doNothing);
  if (!isIgnored) process.removeAllListeners(name);
}

/** Sends a signal to this process, with its default action. Only on the main thread. */
export function killProcess(name: string): void {
  if (name === 'SIGINT') sigintWatchdog()?.stop();
  setIgnored(name, false);
  process.kill(process.pid, name);
}

/** The actions of signals, which only the main thread can change. */
export class SignalActions {
  /** See `signal-thread.ts`. */
  readonly arrived = new Int32Array(new SharedArrayBuffer(4 * (MOST_SIGNALS + 1)));
  private listen: ReturnType<typeof startSignalThread> | undefined;
  private readonly changed = new Set<string>();

  /**
   * Node forgets at start-up which signals the process was told to ignore, so `nohup` leaves no sure trace. But it
   * leaves no standard stream on a terminal, so SIGHUP is ignored whenever that is the case.
   */
  constructor(private readonly hasTerminal: boolean) {
    if (process.platform === 'win32') return;
    // Otherwise it would open Node's debugger port.
    setIgnored('SIGUSR1', false);
    if (!hasTerminal) setIgnored('SIGHUP', true);
  }

  set(name: string, action: SignalAction): void {
    const signal = numberOf(name);
    if (!HEARS_SIGNALS && action === 'catch') return;
    if (signal === undefined || name === 'SIGINT' || FAULTS.includes(name)) return;
    this.changed.add(name);
    // In this order, the signal never has its default action in between.
    if (action === 'catch') {
      this.listen ??= startSignalThread(this.arrived);
      this.listen(signal, true);
    }
    setIgnored(name, action === 'ignore');
    if (action !== 'catch') this.listen?.(signal, false);
  }

  /** For a program that starts again. */
  reset(): void {
    for (const name of this.changed) {
      const isIgnored = name === 'SIGPIPE' || name === 'SIGXFSZ' || (name === 'SIGHUP' && !this.hasTerminal);
      this.set(name, isIgnored ? 'ignore' : 'default');
    }
  }
}

/** A program's view of the signals, on whichever thread it runs. */
export class NodeSignals implements Signals {
  private readonly caught = new Map<string, number>();
  private wakeUpMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly arrived: Int32Array,
    private readonly change: Signals['setAction'],
    private readonly kill: (name: string) => void,
  ) {}

  /** Whether a wait has to look for signals now and then. */
  get isListening(): boolean {
    return this.caught.size > 0 || this.wakeUpMs !== Number.POSITIVE_INFINITY;
  }

  get isPending(): boolean {
    return Atomics.load(this.arrived, 0) !== 0 || process.uptime() * 1000 >= this.wakeUpMs;
  }

  setAction(name: string, action: SignalAction): void {
    if (name === 'SIGINT') return;
    this.change(name, action);
    if (action === 'catch') this.caught.set(name, numberOf(name) ?? MOST_SIGNALS);
    else this.caught.delete(name);
  }

  take(): string | undefined {
    const { arrived } = this;
    if (Atomics.exchange(arrived, 0, 0) === 0) return undefined;
    for (const [name, signal] of this.caught) {
      if (Atomics.exchange(arrived, signal, 0) === 0) continue;
      // There may be others.
      Atomics.store(arrived, 0, 1);
      return name;
    }
    return undefined;
  }

  raise(name: string): boolean {
    if (process.platform === 'win32' || numberOf(name) === undefined) return false;
    this.kill(name);
    return true;
  }

  wakeAt(monotonicMs: number): void {
    this.wakeUpMs = monotonicMs;
  }
}
