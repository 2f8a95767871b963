/** A source text that is ready to be compiled. */
import type { Analysis, Scope } from '../scope/index.ts';

export interface UnitOptions {
  /** As `-O`: 1 drops assertions, and 2 docstrings too. */
  readonly optimize: number;
  /** Whether a top-level `import x` may wait for the first use of its name. */
  readonly postponesImports?: boolean;
  /** Whether to report events to `sys.settrace`. */
  readonly isTraced?: boolean;
  /** Whether a module that ends with an expression gives its value. */
  readonly givesLastValue?: boolean;
  /** Whether to note where each statement starts, for a source map. */
  readonly marksPositions?: boolean;
  /** Whether docstrings keep their indentation. */
  readonly keepsDocstrings?: boolean;
}

const ARCHIVE_MODULES = ['bz2', 'gzip', 'lzma', 'tarfile', 'wave', 'zipfile'];

/** A source text, parsed and analysed. Its code objects are numbered in the order that their scopes open. */
export class Program {
  readonly scopes: Scope[] = [];
  /**
   * Whether it imports a module whose writers only finish their files when they are closed. A program may drop one and
   * read the file in its next statement, so the writer must be found dead by then.
   */
  readonly usesArchives: boolean;
  private readonly indexes = new Map<Scope, number>();

  constructor(
    readonly analysis: Analysis,
    readonly options: UnitOptions,
  ) {
    this.usesArchives = !options.postponesImports && ARCHIVE_MODULES.some((name) => analysis.importedModules.has(name));
    const pending = [analysis.module];
    for (let scope = pending.pop(); scope !== undefined; scope = pending.pop()) {
      if (scope.isUnevaluated) continue;
      if (!scope.inlined) this.indexes.set(scope, this.scopes.push(scope) - 1);
      for (let i = scope.children.length - 1; i >= 0; i--) pending.push(scope.children[i]);
    }
  }

  get isTraced(): boolean {
    return this.options.isTraced === true || this.analysis.startsDebugger;
  }

  /** Whether every function lets its frame see its variables. */
  get exposesVariables(): boolean {
    return this.isTraced || this.analysis.readsFrames;
  }

  indexOf(scope: Scope): number {
    return this.indexes.get(scope) as number;
  }
}
