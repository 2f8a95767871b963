/** Connected pairs of stream sockets that live in the interpreter's memory. Nothing here reaches the host. */
import { call1, copyBytes, importAttribute, NO_BYTES, osError, PyByteArray, PyFloat, S } from '../../runtime/index.ts';

/** Well above the descriptors of files. */
const FIRST_DESCRIPTOR = 1 << 20;
const CAPACITY = 1 << 18;
/** How often a wait looks again, in case a signal handler has changed something. */
const WAIT_SECONDS = 0.05;

/** One direction of a pair. */
class Channel {
  readonly queued = new PyByteArray(NO_BYTES);
  isShut = false;
}

export class Endpoint {
  constructor(
    readonly incoming: Channel,
    readonly outgoing: Channel,
  ) {}

  get canReceive(): boolean {
    return this.incoming.queued.size > 0 || this.incoming.isShut;
  }

  get canSend(): boolean {
    return this.outgoing.queued.size < CAPACITY || this.outgoing.isShut;
  }

  /** Gives how many bytes fitted. */
  send(data: Uint8Array): number {
    const { queued, isShut } = this.outgoing;
    if (isShut) throw osError('EPIPE');
    const part = data.subarray(0, CAPACITY - queued.size);
    queued.splice(queued.size, queued.size, part);
    return part.length;
  }

  receive(most: number): Uint8Array {
    const { queued } = this.incoming;
    const data = copyBytes(queued.data, 0, Math.min(most, queued.size));
    queued.splice(0, data.length, NO_BYTES);
    return data;
  }
}

function newTable(): Map<number, Endpoint> {
  return new Map();
}

export const endpoints = (): Map<number, Endpoint> => S.interpreter.state(newTable);

export function openPair(): number[] {
  const table = endpoints();
  const [there, back] = [new Channel(), new Channel()];
  let descriptor = FIRST_DESCRIPTOR + table.size;
  return [new Endpoint(back, there), new Endpoint(there, back)].map((endpoint) => {
    while (table.has(descriptor)) descriptor++;
    table.set(descriptor, endpoint);
    return descriptor;
  });
}

/** Gives false if `seconds` pass first. */
export function waitUntil(isReady: () => boolean, seconds = Number.POSITIVE_INFINITY): boolean {
  const { host } = S.interpreter;
  const deadline = host.monotonicMs() + seconds * 1000;
  while (!isReady()) {
    const left = (deadline - host.monotonicMs()) / 1000;
    if (left <= 0) return false;
    call1(importAttribute('time', 'sleep'), new PyFloat(Math.min(left, WAIT_SECONDS)));
  }
  return true;
}
