/** All that an interpreter can reach outside itself. What a host leaves out, Python code doesn't have. */

/** What a host throws when an operation fails. `code` is an errno name, such as `ENOENT`. */
export interface HostFailure {
  readonly code: string;
  /** What an interrupted write to a stream has yet to write. */
  readonly unwritten?: Uint8Array;
}

export interface InputStream {
  /**
   * Blocks until there is something. Gives the count read, 0 at the end, and fails with EINTR if interrupted.
   * `isRaw` says that the caller has set the terminal to give single keys, which a Windows console must be told again.
   */
  read(into: Uint8Array, isRaw?: boolean): number;
  readonly isTerminal: boolean;
  /** Of the file behind the stream. Some programs read all of their input by its size. */
  status?(): FileStatus;
}

export interface OutputStream {
  /** Writes all of it. Text is well-formed, and stands for its UTF-8. */
  write(data: string | Uint8Array): void;
  readonly isTerminal: boolean;
  /** Asked only of a terminal. */
  size?(): [columns: number, lines: number];
}

export interface FileStatus {
  /** With the file type bits, as `st_mode`. */
  readonly mode: number;
  readonly size: number;
  readonly ino: number | bigint;
  readonly dev: number;
  readonly nlink: number;
  readonly uid: number;
  readonly gid: number;
  readonly atimeMs: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly blksize?: number;
  readonly blocks?: number;
  readonly rdev?: number;
}

export interface OpenOptions {
  readonly read: boolean;
  readonly write: boolean;
  readonly append: boolean;
  readonly create: boolean;
  readonly exclusive: boolean;
  readonly truncate: boolean;
  /** On Windows, the file is removed when it is closed. */
  readonly temporary?: boolean;
  readonly mode: number;
}

/** An open file. A null position is for what can't seek, such as a pipe, and for appending. */
export interface HostFile {
  read(into: Uint8Array, position: number | null): number;
  write(data: Uint8Array, position: number | null): number;
  status(): FileStatus;
  truncate(size: number): void;
  close(): void;
  isTerminal?(): boolean;
  /** Waits until what was written is stored. */
  sync?(): void;
  changeMode?(mode: number): void;
}

export interface FileSystem {
  open(path: string, options: OpenOptions): HostFile;
  /** Gives undefined if there is no such file, and without `isExact` perhaps also for a path that leads through a file. */
  status(path: string, followLinks: boolean, isExact?: boolean): FileStatus | undefined;
  list(path: string): string[];
  makeDirectory(path: string, mode: number): void;
  removeDirectory(path: string): void;
  remove(path: string): void;
  rename(from: string, to: string): void;
  currentDirectory(): string;
  changeDirectory(path: string): void;
  changeMode?(path: string, mode: number): void;
  /** An id of -1 stays as it is. */
  changeOwner?(path: string, user: number, group: number, followLinks: boolean): void;
  diskUsage?(path: string): DiskUsage;
  setTimes?(path: string, atimeMs: number, mtimeMs: number): void;
  readLink?(path: string): string;
  makeLink?(target: string, path: string, symbolic: boolean): void;
  /** `mode` is a sum of 4 to read, 2 to write and 1 to execute. */
  canAccess?(path: string, mode: number): boolean;
  /** Sets the permissions that new files lack, and gives the old ones. */
  changeMask?(mask: number): number;
  /** On Windows, the absolute form of a path, found without looking at the disk. */
  fullPath?(path: string): string;
  /** On Windows, the path of a file after following every link. */
  finalPath?(path: string): string;
}

/** As `statfs` has it. */
export type DiskUsage = Readonly<Record<'bsize' | 'blocks' | 'bfree' | 'bavail' | 'files' | 'ffree', number>>;

export interface SystemFacts {
  /** As `os.uname` gives them. */
  readonly names: readonly [system: string, node: string, release: string, version: string, machine: string];
  readonly processors: number;
  readonly user: number;
  readonly group: number;
  readonly parentId: number;
}

export type SignalAction = 'default' | 'ignore' | 'catch';

/** The signals of the program's own process, by names such as `SIGTERM`. SIGINT comes through `takeInterrupt`. */
export interface Signals {
  setAction(name: string, action: SignalAction): void;
  /** One of the caught signals that have come. Until it is taken, a wait on a stream fails with EINTR. */
  take(): string | undefined;
  /** Takes a signal's default action, which mostly ends the process. False if the platform has no such signal. */
  raise(name: string): boolean;
  /** From this time on, a wait on a stream fails with EINTR. */
  wakeAt(monotonicMs: number): void;
}

export interface Host {
  readonly stdin?: InputStream;
  readonly stdout?: OutputStream;
  readonly stderr?: OutputStream;
  readonly files?: FileSystem;
  readonly environment?: Readonly<Record<string, string | undefined>>;
  readonly signals?: Signals;
  readonly processId?: number;
  /** Paths, line ends and the `os` module are then those of Windows. */
  readonly isWindows?: boolean;
  /** Whether `files` may find a file by a name in another case. */
  readonly ignoresCase?: boolean;
  /** Puts the JS stack into the message of an internal error. */
  readonly debug?: boolean;
  /** Since the epoch. */
  nowMs(): number;
  monotonicMs(): number;
  processorMs?(): { user: number; system: number };
  /** The TZif file of a time zone, by default the local one. */
  zoneFile?(name?: string): Uint8Array | undefined;
  /** Seconds east of UTC at an instant, for a host without zone files. With neither, local time is UTC. */
  utcOffset?(epochMs: number): number;
  /** How many dropped files may stay open before a collection looks for them. The larger the heap, the dearer that is. */
  droppedFileAllowance?(): number;
  describeSystem?(): SystemFacts;
  /** Blocks. The runtime keeps each wait short and looks at its limits in between. */
  sleep(ms: number): void;
  fillRandom(into: Uint8Array): void;
  /** Whether an interrupt has arrived since the last call. */
  takeInterrupt?(): boolean;
  /** Whether a supervisor ends a program that is slow to stop. Interrupts are then taken by steps, not by the clock. */
  readonly isSupervised?: boolean;
  /** Whether `bytes` more fit within `limit`, or by default within what the engine survives. */
  hasMemory?(bytes: number, limit?: number): boolean;
  /** Told now and then of a growing list, for a host that has to find the memory in use by itself. */
  noteGrowth?(list: object): void;
  /** Frees what is unreachable, now. */
  collectGarbage?(): void;
  /** The engine keeps the target of each WeakRef that was used alive until the running job ends. This ends that early. */
  releaseWeakTargets?(): void;
  /** Told of each new recursion limit before it applies, in case the host can offer a larger stack. */
  reserveStack?(depth: number): void;
  /** Reads a line at a terminal, with editing. Gives undefined at the end of input. */
  readLine?(prompt: string): string | undefined;
}
