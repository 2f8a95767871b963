/**
 * Lets a worker block on a page that isn't isolated: the worker makes a synchronous request, and this answers it when
 * the page has posted a message. Its scope is a folder that doesn't exist, so it sees nothing else of the site. A worker
 * belongs to it by having a script from that folder, which this makes up.
 */

interface Events {
  message: { readonly data: { readonly mailbox: string; readonly text: string } };
  fetch: { readonly request: { readonly url: string }; respondWith(response: Response | Promise<Response>): void };
  install: unknown;
}

const scope = globalThis as unknown as {
  readonly registration: { readonly scope: string };
  skipWaiting(): void;
  addEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void;
};

/** A browser ends a service worker that leaves a request open for long, so the worker is told to ask again. */
const LONGEST_WAIT_MS = 15_000;
const STARTER = 'onmessage = ({ data }) => importScripts(data); postMessage(null);';

/** By mailbox: a message that hasn't been asked for, or a request that waits for one. */
const letters = new Map<string, string>();
const waiting = new Map<string, (text: string) => void>();

const respond = (text: string, type = 'text/plain'): Response =>
  new Response(text, { headers: { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' } });

async function collect(mailbox: string): Promise<Response> {
  const text = await new Promise<string>((resolve) => {
    const letter = letters.get(mailbox);
    if (letter !== undefined) return resolve(letter);
    const timer = setTimeout(resolve, LONGEST_WAIT_MS, '');
    waiting.set(mailbox, (arrived) => {
      clearTimeout(timer);
      resolve(arrived);
    });
  });
  waiting.delete(mailbox);
  if (text !== '') letters.delete(mailbox);
  return respond(text);
}

scope.addEventListener('install', () => scope.skipWaiting());

scope.addEventListener('message', ({ data: { mailbox, text } }) => {
  letters.set(mailbox, text);
  waiting.get(mailbox)?.(text);
});

scope.addEventListener('fetch', (event) => {
  const { url } = event.request;
  if (!url.startsWith(scope.registration.scope)) return;
  event.respondWith(url.endsWith('.js') ? respond(STARTER, 'text/javascript') : collect(url));
});
