/** The page's ways of starting a worker and of answering it while it is blocked, best first. */
import { type Greeting, HEADER_BYTES, SHARED_BYTES, Slot } from './channel.ts';
import { type Registration, type WebWorker, web } from './platform.ts';

export interface Line {
  readonly worker: WebWorker;
  readonly greeting: Greeting;
  answer(text: string): void;
  /** Goes on with a long answer. */
  sendNextPart?(): void;
  /** Absent if a busy worker can't be stopped except by ending it. */
  interrupt?(run: number): void;
}

/** Beyond this, the service worker is taken not to work. */
const PATIENCE_MS = 5000;

function sharedMemoryLine(script: string): Line {
  const shared = new SharedArrayBuffer(SHARED_BYTES);
  const slots = new Int32Array(shared, 0, Slot.Count);
  const space = new Uint8Array(shared, HEADER_BYTES);
  let unsent = new Uint8Array(0);
  function sendNextPart(): void {
    const part = unsent.subarray(0, space.length);
    unsent = unsent.subarray(part.length);
    space.set(part);
    Atomics.store(slots, Slot.HasMore, Number(unsent.length > 0));
    Atomics.store(slots, Slot.Filled, part.length + 1);
    Atomics.notify(slots, Slot.Filled);
  }
  return {
    worker: new web.Worker(script),
    greeting: { shared },
    answer(text) {
      unsent = new TextEncoder().encode(text);
      sendNextPart();
    },
    sendNextPart,
    interrupt: (run) => void Atomics.store(slots, Slot.InterruptedRun, run),
  };
}

function inTime<Result>(work: (resolve: (result: Result) => void, reject: () => void) => void): Promise<Result> {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<Result>((resolve, reject) => {
    timer = setTimeout(reject, PATIENCE_MS);
    work(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

async function register(): Promise<Registration | undefined> {
  // Bundlers that know this form copy the file. The query keeps Vite from inlining it.
  const script = new URL('./voom-service-worker.js?no-inline', import.meta.url);
  const scope = new URL('./voom-sandbox/', script).href;
  const registration = await web.navigator.serviceWorker?.register(script.href, { scope });
  const coming = registration?.active ?? registration?.waiting ?? registration?.installing;
  if (!coming) return undefined;
  return inTime((resolve, reject) => {
    const check = (): void => {
      if (coming.state === 'activated') resolve(registration);
      else if (coming.state === 'redundant') reject();
    };
    coming.addEventListener('statechange', check);
    check();
  });
}

let registered: Promise<Registration | undefined> | undefined;

async function serviceWorkerLine(script: Promise<string>): Promise<Line | undefined> {
  registered ??= register().catch(() => undefined);
  const [registration, url] = await Promise.all([registered, script]);
  if (registration === undefined) return undefined;
  const worker = new web.Worker(`${registration.scope}worker.js`);
  try {
    await inTime((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
  } catch {
    worker.terminate();
    registered = Promise.resolve(undefined);
    return undefined;
  }
  worker.postMessage(url);
  const mailbox = registration.scope + crypto.randomUUID();
  return {
    worker,
    greeting: { mailbox },
    answer: (text) => registration.active?.postMessage({ mailbox, text }),
    // This worker asks often whether to go on.
    interrupt() {},
  };
}

function replayLine(script: string): Line {
  const worker = new web.Worker(script);
  return { worker, greeting: {}, answer: (text) => worker.postMessage(text) };
}

export async function openLine(script: Promise<string>): Promise<Line> {
  if (web.crossOriginIsolated) return sharedMemoryLine(await script);
  return (await serviceWorkerLine(script)) ?? replayLine(await script);
}
