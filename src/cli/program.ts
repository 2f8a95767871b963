// Finds and reads the program that the command line names.
import { readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, resolve } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { codeOf } from '../host/node/descriptors.ts';
import type { NodeHost } from '../host/node/index.ts';
import { ERRNO, strerror } from '../runtime/index.ts';
import { countOf, type Options } from './options.ts';
import { type Settings, settingsOf } from './settings.ts';

export const versionText = ({ switches }: Options): string =>
  `Python ${switches.includes('2') ? '2.7.18' : '3.13.2'} (Voom ${manifest.version})` +
  (countOf(switches, 'V') > 1 ? ` [Node ${process.versions.node}]` : '');

/** All that a thread needs to run a program. */
export interface Job {
  readonly options: Options;
  readonly settings: Settings;
  /** Absent for a module, a folder, an archive or a bare prompt. */
  readonly source?: string | Buffer;
  readonly filename: string;
  /** The first entries of `sys.path`. */
  readonly path: string[];
  readonly opensPrompt: boolean;
}

export class LaunchError {
  constructor(readonly message: string) {}
}

function readAll(host: NodeHost): Buffer {
  const chunks: Uint8Array[] = [];
  for (;;) {
    const chunk = new Uint8Array(1 << 16);
    const length = host.stdin.read(chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
  }
}

function cannotOpen(filename: string, failure: unknown): LaunchError {
  const number = (ERRNO as Record<string, number>)[codeOf(failure) ?? ''] ?? ERRNO.EIO;
  return new LaunchError(`can't open file '${filename}': [Errno ${number}] ${strerror(number)}`);
}

/** The record that ends a ZIP archive starts like this. It takes 22 bytes, and a comment may follow it. */
const ARCHIVE_END = 'PK\x05\x06';
const LONGEST_ARCHIVE_END = 22 + 0xffff;

/** An archive may start with anything, such as a `#!` line. */
function isArchive(contents: Buffer): boolean {
  const tail = contents.subarray(-LONGEST_ARCHIVE_END);
  // Source holds no null byte, and that record does.
  return tail.includes(ARCHIVE_END) && tail.includes(0);
}

/** Whether a path that leads through a file names a folder inside an archive. */
function isInArchive(path: string): boolean {
  try {
    return isArchive(readFileSync(dirname(path)));
  } catch (failure) {
    return codeOf(failure) === 'ENOTDIR' && isInArchive(dirname(path));
  }
}

/** Gives undefined for a folder or an archive, whose `__main__` module is the program. */
function readScript(filename: string): Buffer | undefined {
  try {
    const contents = readFileSync(filename);
    return isArchive(contents) ? undefined : contents;
  } catch (failure) {
    if (codeOf(failure) === 'EISDIR' || (codeOf(failure) === 'ENOTDIR' && isInArchive(filename))) return undefined;
    throw cannotOpen(filename, failure);
  }
}

function currentFolder(): string {
  try {
    return process.cwd();
  } catch {
    // It has been deleted.
    return '';
  }
}

/** CPython tidies the path only on Windows. */
function absolutePath(path: string): string {
  if (process.platform === 'win32') return resolve(path);
  return isAbsolute(path) || currentFolder() === '' ? path : `${currentFolder().replace(/\/$/, '')}/${path}`;
}

function folderOf(filename: string): string {
  try {
    return dirname(realpathSync.native(filename));
  } catch {
    // A pipe's name resolves to no path.
    return dirname(filename);
  }
}

export function prepare(options: Options, host: NodeHost): Job {
  const { program, switches } = options;
  const extra = switches.includes('E') || !process.env.PYTHONPATH ? [] : process.env.PYTHONPATH.split(delimiter);
  const folders = extra.map((folder) => (currentFolder() === '' ? folder : resolve(folder)));
  const pathFrom = (first: string): string[] => (switches.includes('P') ? folders : [first, ...folders]);
  const opensPrompt = switches.includes('i') || (options.inspects && host.stdin.isTerminal);
  const job = {
    options,
    settings: settingsOf(options, process.env),
    filename: '<stdin>',
    path: pathFrom(''),
    opensPrompt,
  };
  switch (program.kind) {
    case 'command':
      return { ...job, source: program.source, filename: '<string>' };
    case 'module':
      return { ...job, path: pathFrom(currentFolder()) };
    case 'stdin':
      if (job.opensPrompt || host.stdin.isTerminal) return { ...job, opensPrompt: true };
      try {
        return { ...job, source: readAll(host) };
      } catch (failure) {
        throw cannotOpen(job.filename, failure);
      }
    case 'file': {
      // Python 2 names a script as it was given.
      const filename = switches.includes('2') ? program.path : absolutePath(program.path);
      const source = readScript(filename);
      if (source === undefined) return { ...job, filename, path: [filename, ...folders] };
      // The line end stays, so that line numbers do too.
      const start = switches.includes('x') ? (source.indexOf(10) + 1 || source.length + 1) - 1 : 0;
      return { ...job, filename, source: source.subarray(start), path: pathFrom(folderOf(filename)) };
    }
  }
}
