/**
 * What a sandbox's two sides say to each other, as JSON text.
 *
 * The host sends a `request` and the guest ends it with a `reply`. Meanwhile the guest may `ask`, and then blocks until
 * the host sends an `answer`, a `stop`, or a nested request that calls back into Python. So they take strict turns,
 * except for `output` and `release`, which need no response. The guest sends all but the end of a large value ahead,
 * each `part` in a message of its own.
 */
import type { LimitName } from '../api/errors.ts';
import type { SandboxLimits } from './types.ts';
import type { Wire } from './wire.ts';

/** The requests that take a source and options. */
export type Method = 'run' | 'prompt' | 'trace';

export type ToGuest =
  | { readonly kind: 'start'; readonly options: Wire; readonly limits: SandboxLimits }
  | {
      readonly kind: 'request';
      readonly method: Method | 'call';
      readonly args: Wire;
      readonly run: number;
      readonly released: readonly number[];
    }
  | { readonly kind: 'answer'; readonly value: Wire }
  | { readonly kind: 'answer'; readonly name: string; readonly message: string; readonly cause: number }
  | { readonly kind: 'stop' };

/** The reply's value is the result, or an exception's details. */
export type Outcome =
  | { readonly isReturned: true }
  | { readonly isRaised: true; readonly cause?: number }
  | { readonly limit: LimitName }
  | { readonly isStopped: true };

/** `turn` only waits for the host to catch up with the output, and gives it a chance to stop the run. */
export type Question = 'call' | 'stdin' | 'turn';

export type ToHost =
  | { readonly kind: 'ready' }
  | { readonly kind: 'output'; readonly stream: 'stdout' | 'stderr'; readonly text: string }
  | { readonly kind: 'part'; readonly value: Wire }
  | { readonly kind: 'ask'; readonly question: Question; readonly value: Wire }
  | { readonly kind: 'reply'; readonly outcome: Outcome; readonly value: Wire; readonly isSpent: boolean }
  | { readonly kind: 'release'; readonly ids: readonly number[] }
  | { readonly kind: 'fault'; readonly message: string };

/** The host's end of the line to one process or worker. */
export interface GuestHandle {
  /** `isAwaited` tells that the guest is blocked in an `ask`. */
  send(text: string, isAwaited: boolean): void;
  /** Asks a busy guest to stop that run. False if it can't hear. */
  interrupt(run: number): boolean;
  /** An idle guest must not keep the host's process alive. */
  setBusy?(isBusy: boolean): void;
  kill(): Promise<void>;
}

export interface GuestEvents {
  message(text: string): void;
  /** It has ended, or could not start. */
  end(reason: Error): void;
}

/** Events come only after it has returned. */
export type Launch = (memoryMb: number, events: GuestEvents) => GuestHandle;

/** The guest's end of the line. */
export interface Link {
  send(message: ToHost): void;
  /** Blocks. */
  receive(): ToGuest;
  /** The latest run that the host has interrupted. Without this, the guest asks now and then. */
  interruptedRun?(): number;
  /** Whether the guest may be run again from its start, and so must send nothing that depends on timing. */
  readonly isReplayed?: boolean;
}
