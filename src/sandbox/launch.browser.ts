/** Starts a guest in a Web Worker. */
import { workerUrl } from '../browser/worker.ts';
import { NEXT_PART } from './browser/channel.ts';
import { type Line, openLine } from './browser/lines.ts';
import type { Launch } from './protocol.ts';

export const launch: Launch = (_memoryMb, events) => {
  let line: Line | undefined;
  const opened = openLine(workerUrl()).then((open) => {
    const { worker } = open;
    line = open;
    worker.onmessage = ({ data }) => (data === NEXT_PART ? open.sendNextPart?.() : events.message(data as string));
    worker.onerror = ({ message }) =>
      events.end(new Error(`the sandbox's worker failed: ${message ?? 'it did not load'}`));
    worker.postMessage(open.greeting);
    return worker;
  });
  const worker = opened.catch((failure: Error) => void events.end(failure));
  return {
    send(text, isAwaited) {
      if (line === undefined) worker.then((started) => started?.postMessage(text));
      else if (isAwaited) line.answer(text);
      else line.worker.postMessage(text);
    },
    interrupt(run) {
      line?.interrupt?.(run);
      return line?.interrupt !== undefined;
    },
    kill: async () => (await worker)?.terminate(),
  };
};
