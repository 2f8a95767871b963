import type { InputStream, OutputStream } from '../../host/host.ts';

export interface Line {
  /** Without its line end. */
  readonly text: string;
  /** It came in a paste that the terminal marked as one, and more of that paste follows. */
  readonly isPasted: boolean;
}

export interface LineReader {
  /** Gives undefined at the end of input, and fails with EINTR on Ctrl+C. */
  readLine(prompt: string, isCode: boolean): Line | undefined;
}

const NEWLINE = 10;

/** Gives at most one line for each read, so that the prompt and `input()` can take turns on one pipe. */
export function lineByLine(input: InputStream): InputStream {
  const buffer = new Uint8Array(8192);
  let unread = buffer.subarray(0, 0);
  function read(into: Uint8Array): number {
    if (unread.length === 0) unread = buffer.subarray(0, input.read(buffer));
    const length = Math.min(unread.indexOf(NEWLINE) + 1 || unread.length, into.length);
    into.set(unread.subarray(0, length));
    unread = unread.subarray(length);
    return length;
  }
  return { read, isTerminal: input.isTerminal };
}

/** Reads without editing, from a stream made by `lineByLine`. */
export function plainReader(input: InputStream, prompts: OutputStream): LineReader {
  const buffer = new Uint8Array(8192);
  return {
    readLine(prompt) {
      prompts.write(prompt);
      const decoder = new TextDecoder();
      let text = '';
      while (!text.endsWith('\n')) {
        const length = input.read(buffer);
        if (length === 0) break;
        text += decoder.decode(buffer.subarray(0, length), { stream: true });
      }
      return text ? { text: text.replace(/\r?\n$/, ''), isPasted: false } : undefined;
    },
  };
}
