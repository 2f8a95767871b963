// Read or written as a file, a Windows console has its own code page and no arrow keys. Node's streams use UTF-16.
import type { WriteStream } from 'node:tty';
import type { MessagePort } from 'node:worker_threads';
import type { HostFailure, InputStream, OutputStream } from '../host.ts';
import { builtinModule } from './builtin-modules.ts';
import type { Interrupts } from './interrupts.ts';

const LONGEST_WAIT_MS = 20;
const CTRL_Z = 0x1a;

/** The stream writes to a console at once. */
export function consoleWriter(descriptor: number): OutputStream['write'] {
  let stream: WriteStream | undefined;
  return (data) => {
    stream ??= new (builtinModule('node:tty').WriteStream)(descriptor);
    stream.write(data);
  };
}

interface ThreadData {
  /** Takes whether to read single keys, and answers with the bytes read, which are none at the end of input. */
  readonly port: MessagePort;
  /** Waiting on this ends when there is an answer. */
  readonly bell: Int32Array;
}

/** Its text is the thread's script, so it may refer to nothing else. */
function readOnRequest(load: NodeJS.Require): void {
  const { port, bell } = load('node:worker_threads').workerData as ThreadData;
  const answer = (bytes: Uint8Array): false => {
    port.postMessage(bytes);
    Atomics.notify(bell, 0);
    // This pauses the stream, which would otherwise take the next line before anyone asks for it.
    return false;
  };
  const onread = {
    buffer: new Uint8Array(1 << 16),
    callback: (length: number, buffer: Uint8Array) => answer(buffer.slice(0, length)),
  };
  const stream = new (load('node:tty').ReadStream)(0, { onread }) as import('node:tty').ReadStream;
  for (const event of ['end', 'error']) stream.on(event, () => answer(new Uint8Array(0)));
  port.on('message', (isRaw: boolean) =>
    stream.destroyed ? answer(new Uint8Array(0)) : stream.setRawMode(isRaw).resume(),
  );
}

function startThread(): ThreadData {
  const { MessageChannel, Worker } = builtinModule('node:worker_threads');
  const { port1, port2 } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(4));
  const options = { eval: true, workerData: { port: port2, bell }, transferList: [port2], stdout: true, stderr: true };
  new Worker(`(${readOnRequest})(require)`, options).unref();
  return { port: port1, bell };
}

/** The stream can't block, so it lives on a thread of its own, which starts at the first read. */
export function consoleReader(interrupts: Interrupts): InputStream['read'] {
  let thread: ThreadData | undefined;
  let unread: Uint8Array = new Uint8Array(0);

  function receive(isRaw: boolean): Uint8Array {
    thread ??= startThread();
    const { port, bell } = thread;
    const take = (): Uint8Array | undefined => builtinModule('node:worker_threads').receiveMessageOnPort(port)?.message;
    // The answer to a read that was interrupted may have come since.
    let bytes = take();
    if (bytes === undefined) port.postMessage(isRaw);
    for (; bytes === undefined; bytes = take()) {
      if (interrupts.isPending()) throw { code: 'EINTR' } satisfies HostFailure;
      Atomics.wait(bell, 0, 0, LONGEST_WAIT_MS);
    }
    // A line that starts with Ctrl+Z is the end of input.
    return !isRaw && bytes[0] === CTRL_Z ? bytes.subarray(0, 0) : bytes;
  }

  return (into, isRaw = false) => {
    if (unread.length === 0) unread = receive(isRaw);
    const length = Math.min(into.length, unread.length);
    into.set(unread.subarray(0, length));
    unread = unread.subarray(length);
    return length;
  };
}
