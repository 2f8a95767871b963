/** One interpreter's signal handlers, and how signals reach them. */
import {
  call2,
  currentFrame,
  descriptorTable,
  Exc,
  isCallable,
  None,
  newException,
  rescue,
  S,
  type Value,
} from '../../runtime/index.ts';
import { endpoints } from '../sockets/pairs.ts';
import { NUMBERS, nameOf } from './names.ts';
import { createTimers } from './timers.ts';

export const SIG_DFL = 0;
export const SIG_IGN = 1;
const HARMLESS = [NUMBERS.SIGCHLD, NUMBERS.SIGCONT, NUMBERS.SIGURG, NUMBERS.SIGWINCH];
const KILLED_STATUS = 128;

export class Delivery {
  readonly timers = createTimers();
  /** Each signal that has a Python handler is written to this, as one byte. That is how asyncio's loop hears of it. */
  wakeUpDescriptor = -1;
  handledCount = 0;
  private readonly outside = S.interpreter.host.signals;
  private readonly handlers = new Map<number, Value>([
    [NUMBERS.SIGPIPE, SIG_IGN],
    [NUMBERS.SIGXFSZ, SIG_IGN],
  ]);

  handlerOf(signal: number): Value {
    return this.handlers.get(signal) ?? SIG_DFL;
  }

  setHandler(signal: number, handler: Value): void {
    this.outside?.setAction(nameOf(signal), handler === SIG_DFL ? 'default' : handler === SIG_IGN ? 'ignore' : 'catch');
    this.handlers.set(signal, handler);
  }

  /** Tells the host when a wait must end for the sake of the real-time timer. */
  noteTimers(): void {
    this.outside?.wakeAt(this.timers[0].dueMs);
  }

  /** Delivers what has come since the last call. If a handler raises, the rest wait for the next one. */
  check(): void {
    for (const timer of this.timers) {
      if (!timer.takeExpiry()) continue;
      this.noteTimers();
      this.deliver(timer.signal);
    }
    for (let name = this.outside?.take(); name !== undefined; name = this.outside?.take()) this.deliver(NUMBERS[name]);
  }

  deliver(signal: number): Value {
    if (this.handlerOf(signal) !== SIG_DFL) return this.callHandler(signal);
    if (HARMLESS.includes(signal) || this.outside?.raise(nameOf(signal))) return None;
    // An embedded program has no process of its own to die with.
    throw newException(Exc.SystemExit, KILLED_STATUS + signal);
  }

  callHandler(signal: number): Value {
    const handler = this.handlerOf(signal);
    if (!isCallable(handler)) return None;
    this.handledCount++;
    if (this.wakeUpDescriptor >= 0) rescue(Exc.OSError, () => this.wakeUp(Uint8Array.of(signal)));
    call2(handler, signal, currentFrame() ?? None);
    return None;
  }

  private wakeUp(message: Uint8Array): number {
    const descriptor = this.wakeUpDescriptor;
    return endpoints().get(descriptor)?.send(message) ?? descriptorTable().get(descriptor).write(message);
  }
}
