/** What a compiled program and its rehearsal have in common: an interpreter whose only files are its own modules. */
import { Bridge } from '../api/bridge/bridge.ts';
import { Session, type SessionOptions } from '../api/session.ts';
import { Streams } from '../api/streams.ts';
import type { PythonOptions } from '../api/types.ts';
import { MemoryFiles } from '../host/memory-files.ts';
import { portableHost } from '../host/portable.ts';
import { type CompileOptions, checkSize } from '../runtime/index.ts';

export const LIBRARY_ROOT = '/lib/python3.13';

export interface ProgramOptions
  extends Pick<SessionOptions, 'compiler' | 'library' | 'limits' | 'nativeModules'>,
    Pick<PythonOptions, 'stdout' | 'stderr'> {
  readonly files: Readonly<Record<string, string>>;
  readonly searchPath: readonly string[];
}

export function startProgram({ files, searchPath, stdout, stderr, ...options }: ProgramOptions): Bridge {
  const streams = new Streams({ stdout, stderr }, (action) => bridge.callHost(action));
  const host = {
    ...portableHost,
    stdin: streams.stdin,
    stdout: streams.output('stdout'),
    stderr: streams.output('stderr'),
    files: new MemoryFiles(files, { nowMs: portableHost.nowMs, reserve: checkSize }),
  };
  const path = searchPath.map((folder) => `/${folder}`);
  const { interpreter } = new Session({ ...options, host, path, argv: [''], isUnbuffered: true });
  const expectsAsyncio = (): boolean => Object.values(files).some((text) => text.includes('asyncio'));
  const bridge: Bridge = new Bridge(interpreter, { flush: () => streams.release(), expectsAsyncio });
  return bridge;
}

/** Undefined for a syntax tree. */
export function textOf(source: unknown): string | undefined {
  return source instanceof Uint8Array
    ? new TextDecoder().decode(source)
    : typeof source === 'string'
      ? source
      : undefined;
}

/** Two requests to compile that have the same key get the same code. */
export const keyOf = (text: string, { mode, flags = 0, optimize = 0 }: Omit<CompileOptions, 'filename'>): string =>
  `${mode} ${flags} ${Math.max(0, optimize)} ${text}`;
