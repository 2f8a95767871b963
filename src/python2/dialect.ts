/** What a session needs from an older version of the language. */
import type { Host } from '../host/host.ts';
import type { CompilerService, PyDict, PyException } from '../runtime/index.ts';
import type { Mod } from '../syntax/ast.ts';
import type { ParseOptions } from '../syntax/options.ts';

export interface Dialect {
  /** Such as `2.7.18`. */
  readonly version: string;
  /** Needs no interpreter, and throws a SourceError. */
  parse(source: string, options: ParseOptions): Mod;
  /** A compiler that reads programs and their modules in the dialect, and leaves the library's own `exec` as it is. */
  compiler(base: CompilerService): CompilerService;
  host(base: Host): Host;

  // These run inside the interpreter.

  /** After the usual start-up, with the namespace of `__main__`. */
  start(globals: PyDict): void;
  /** After a program or a prompt's statement, and before the exception that ended it is reported. */
  settle(exception?: PyException): void;
}
