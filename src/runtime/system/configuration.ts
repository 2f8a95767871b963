/** What a program is started with, most of which `sys` shows. */
import { type NativeModule, type PyCode, S } from '../define/index.ts';

/** The pure-Python library. Paths are relative to `root`, such as `json/decoder.py`. */
export interface Library {
  /** The library's entry in `sys.path`. It need not exist in the host's file system. */
  readonly root: string;
  paths(): ReadonlySet<string>;
  /** The top-level modules and packages, those left out included. */
  names(): string[];
  code(path: string): PyCode;
  source(path: string): string;
  /** Why a module that CPython has is left out. */
  whyMissing(name: string): string | undefined;
}

export interface Configuration {
  readonly nativeModules: Readonly<Record<string, () => NativeModule>>;
  /** Without one, only native modules and the host's files can be imported. */
  readonly library?: Library;
  readonly argv?: readonly string[];
  /** `sys.orig_argv`. */
  readonly originalArgv?: readonly string[];
  /** The entries of `sys.path` that come before the library. */
  readonly path?: readonly string[];
  readonly executable?: string;
  /** Entries of `sys.flags` that differ from the default, such as `optimize` and `interactive`. */
  readonly flags?: Readonly<Record<string, number | boolean>>;
  /** As `-u` asks. */
  readonly isUnbuffered?: boolean;
  /** Whether output goes straight to the host, as with `-u`. */
  readonly unbuffered?: boolean;
  /** For the standard streams, as PYTHONIOENCODING gives it: `encoding:errors`, where either may be empty. */
  readonly streamEncoding?: string;
  /** As given to `-W`. */
  readonly warningFilters?: readonly string[];
  /** As given to `-X`. */
  readonly extensions?: readonly string[];
  /** As `-X importtime` asks. */
  readonly timesImports?: boolean;
  /** Stands in for the host's count. */
  readonly processorCount?: number;
  readonly pycachePrefix?: string;
  readonly checkHashBasedPycs?: string;
}

const createHolder = (): { configuration: Configuration } => ({ configuration: { nativeModules: {} } });

export function configuration(): Configuration {
  return S.interpreter.state(createHolder).configuration;
}

export function configure(value: Configuration): void {
  S.interpreter.state(createHolder).configuration = value;
}
