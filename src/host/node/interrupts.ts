// A JS signal handler can't run while compiled code is busy. Node has a native one, which sets a flag that we can poll.
import { nativeBinding } from './builtin-modules.ts';

export interface Interrupts {
  isPending(): boolean;
  /** Whether one is pending; afterwards it isn't. */
  take(): boolean;
}

interface Watchdog {
  startSigintWatchdog(): boolean;
  stopSigintWatchdog(): boolean;
  watchdogHasPendingSigint(): boolean;
}

export const NO_INTERRUPTS: Interrupts = { isPending: () => false, take: () => false };

/** Catches SIGINT for the whole process, from any thread. Undefined if this Node has no watchdog. */
export function sigintWatchdog(): (Interrupts & { start(): void; stop(): void }) | undefined {
  const binding = nativeBinding<Watchdog>('contextify');
  const { startSigintWatchdog: start, stopSigintWatchdog: stop, watchdogHasPendingSigint: isPending } = binding;
  if (!start || !stop || !isPending) return undefined;
  const take = (): boolean => {
    if (!isPending()) return false;
    // Only stopping clears the flag.
    stop();
    start();
    return true;
  };
  return { start, stop, isPending, take };
}
