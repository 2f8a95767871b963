/** The guest's Web Worker. While it is idle it hears by `postMessage`, and while it is blocked as the greeting says. */
import type { Surroundings } from '../../api/embedding.ts';
import { platform } from '../../api/platform.browser.ts';
import { Guest } from '../guest.ts';
import type { Link, ToGuest } from '../protocol.ts';
import { censusGauge } from './census.ts';
import { type Greeting, HEADER_BYTES, NEXT_PART, Slot } from './channel.ts';
import { web } from './platform.ts';
import { Replay } from './replay.ts';

const send: Link['send'] = (message) => web.postMessage(JSON.stringify(message));

function sharedMemoryLink(shared: SharedArrayBuffer): Link {
  const slots = new Int32Array(shared, 0, Slot.Count);
  const space = new Uint8Array(shared, HEADER_BYTES);
  function receive(): ToGuest {
    const decoder = new TextDecoder();
    for (let text = ''; ; web.postMessage(NEXT_PART)) {
      while (Atomics.load(slots, Slot.Filled) === 0) Atomics.wait(slots, Slot.Filled, 0);
      // A decoder refuses shared memory, so the part is copied.
      text += decoder.decode(space.slice(0, Atomics.exchange(slots, Slot.Filled, 0) - 1), { stream: true });
      if (Atomics.load(slots, Slot.HasMore) === 0) return JSON.parse(text);
    }
  }
  return { send, receive, interruptedRun: () => Atomics.load(slots, Slot.InterruptedRun) };
}

function serviceWorkerLink(mailbox: string): Link {
  function receive(): ToGuest {
    for (;;) {
      const exchange = new web.XMLHttpRequest();
      exchange.open('GET', mailbox, false);
      exchange.send();
      if (exchange.status !== 200) throw new Error('the service worker has gone');
      if (exchange.responseText !== '') return JSON.parse(exchange.responseText);
    }
  }
  return { send, receive };
}

function createHandler({ shared, mailbox }: Greeting): Pick<Guest, 'handle'> {
  const surroundings: Surroundings = { library: platform.library(), host: censusGauge() };
  if (shared !== undefined) return new Guest(sharedMemoryLink(shared), surroundings);
  if (mailbox !== undefined) return new Guest(serviceWorkerLink(mailbox), surroundings);
  return new Replay(send, surroundings);
}

let handler: Pick<Guest, 'handle'> | undefined;

web.onmessage = ({ data }) => {
  try {
    if (handler === undefined) handler = createHandler(data as Greeting);
    else handler.handle(JSON.parse(data as string));
  } catch (failure) {
    send({ kind: 'fault', message: `${failure}` });
  }
};
