/**
 * Ends the guest of a sandbox that was dropped without being closed.
 *
 * The platform keeps a process's or a worker's listeners alive, and they would keep the whole sandbox. So they reach it
 * only weakly, and it is held here while it has work to do. A function that a run gave out holds it too.
 */
import type { GuestEvents, GuestHandle, Launch } from './protocol.ts';

/** With more guests than this, each new one asks the engine to look for dropped ones. */
const MANY_GUESTS = 16;
/** Never touched, so it takes no real memory. The engine counts it all the same, and collects sooner. */
const BALLAST_BYTES = 16 << 20;

const busy = new Set<GuestEvents>();
const running = new Set<GuestHandle>();
const ballast = new WeakMap<GuestHandle, ArrayBuffer>();
const dropped = new FinalizationRegistry<GuestHandle>((handle) => running.delete(handle) && handle.kill());

/** A function of its own, because closures that are made together keep each other's variables alive. */
function forwardingTo(events: WeakRef<GuestEvents>): GuestEvents {
  return { message: (text) => events.deref()?.message(text), end: (reason) => events.deref()?.end(reason) };
}

export function tethered(launch: Launch): Launch {
  return (memoryMb, events) => {
    const handle = launch(memoryMb, forwardingTo(new WeakRef(events)));
    dropped.register(events, handle);
    if (running.add(handle).size > MANY_GUESTS) ballast.set(handle, new ArrayBuffer(BALLAST_BYTES));
    return {
      ...handle,
      setBusy(isBusy) {
        if (isBusy) busy.add(events);
        else busy.delete(events);
        handle.setBusy?.(isBusy);
      },
      kill() {
        busy.delete(events);
        running.delete(handle);
        ballast.delete(handle);
        return handle.kill();
      },
    };
  };
}
