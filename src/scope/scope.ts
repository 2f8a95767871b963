import type * as ast from '../syntax/ast.ts';

export type ScopeKind =
  | 'module'
  | 'class'
  | 'function'
  | 'lambda'
  /** A list, set or dict comprehension. */
  | 'comprehension'
  | 'generatorExpression'
  /** Holds the `[T]` of a generic function, class or alias, and is the parent of that definition's own scope. */
  | 'typeParameters'
  /** The lazily evaluated value of a `type` statement. */
  | 'typeAlias'
  /** The lazily evaluated bound, constraints or default of a type parameter. */
  | 'typeVariable';

export type Binding =
  /** Bound here. In a module or class that means in its namespace. */
  | 'local'
  /** Bound here and captured by a nested scope that is not inlined. */
  | 'cell'
  /** Bound in an enclosing function (or, for `__class__` and `__classdict__`, made by an enclosing class). */
  | 'free'
  | 'globalExplicit'
  | 'globalImplicit'
  /** Only in an inlined comprehension: resolve the name in the parent scope. */
  | 'enclosing';

export interface ScopeSymbol {
  /** Mangled. */
  readonly name: string;
  binding: Binding;
  isParameter: boolean;
  /** The target of a `del` or an `except ... as`, here or through `nonlocal` in a nested scope. */
  isDeleted: boolean;
  /** Assigned through `nonlocal`, or by a walrus in a generator expression, from a nested scope. */
  isAssignedByChild: boolean;
  /** In a class: the class's own use of the name aside, an enclosing function's variable passes through to methods. */
  isAlsoFree: boolean;
  /** How the scope's code mentions the name: a set of `Use` bits. */
  uses: number;
}

export const enum Use {
  Read = 1,
  Assigned = 2,
  Parameter = 4,
  Imported = 8,
  Annotated = 16,
  Global = 32,
  Nonlocal = 64,
  Iteration = 128,
  TypeParameter = 256,
  Bound = Assigned | Parameter | Imported,
}

export class Scope {
  /** By mangled name, in order of first appearance. */
  readonly symbols = new Map<string, ScopeSymbol>();
  readonly children: Scope[] = [];
  /** Mangled, in `co_varnames` order: positional, keyword-only, `*args`, `**kwargs`. There is no `.0`. */
  readonly parameters: string[] = [];
  /** Sorted. A class lists `__class__` and `__classdict__` here when it needs them. */
  cellNames: string[] = [];
  /** Sorted. */
  freeNames: string[] = [];
  qualname = '';
  /** A comprehension that runs in its parent's frame. Those directly in a class body count too. */
  readonly inlined: boolean;
  /** Has a `yield`, or is a generator expression. */
  isGenerator = false;
  /** An `async def`, an asynchronous comprehension or generator expression, or a module with a top-level `await`. */
  isCoroutine = false;
  /** Directly in an annotation that never runs. Its code hasn't been checked, and can't be compiled. */
  isUnevaluated = false;
  /** A module or class with an annotated assignment, which therefore needs `__annotations__`. */
  hasAnnotations = false;
  /** A class in which something uses `__class__` or `super`. */
  needsClassCell = false;
  /** A class whose namespace an annotation scope reads, through `__classdict__`. */
  needsClassDict = false;
  /** An annotation scope in a class: its free and implicitly global names are looked up in `__classdict__` first. */
  canSeeClassScope = false;
  /** A class's `__static_attributes__`, sorted. */
  staticAttributes: string[] = [];
  /** The class whose name prefixes private names here. */
  privateName: string | null;
  /** Around a generic class's bases, only its type parameters are private: this holds them. */
  mangledOnly: Set<string> | null;

  constructor(
    readonly kind: ScopeKind,
    /** As `co_name`: `f`, `<module>`, `<lambda>`, `<genexpr>`, `<generic parameters of f>`... */
    readonly name: string,
    readonly node: ast.Node,
    readonly parent: Scope | null,
  ) {
    this.inlined = kind === 'comprehension';
    this.privateName = kind === 'class' ? name : (parent?.privateName ?? null);
    this.mangledOnly = kind === 'class' ? null : (parent?.mangledOnly ?? null);
  }

  mangle(name: string): string {
    if (this.privateName === null || !name.startsWith('__') || name.endsWith('__') || name.includes('.')) return name;
    if (this.mangledOnly !== null && !this.mangledOnly.has(name)) return name;
    const prefix = this.privateName.replace(/^_+/, '');
    return prefix === '' ? name : `_${prefix}${name}`;
  }

  /** The symbol for a name as the source spells it. */
  lookup(name: string): ScopeSymbol | undefined {
    return this.symbols.get(this.mangle(name));
  }

  /** The scope whose frame runs this one's code: itself, unless it is inlined. */
  get frame(): Scope {
    let scope: Scope = this;
    while (scope.inlined && scope.parent !== null) scope = scope.parent;
    return scope;
  }
}

export type ScopeNode =
  ast.Mod | ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef | ast.Lambda | ast.ComprehensionExpr | ast.TypeAlias;

export type GenericNode = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef | ast.TypeAlias;

export interface Analysis {
  readonly module: Scope;
  /** The `__future__` features in force, inherited ones included. */
  readonly futureFeatures: ReadonlySet<string>;
  /** Whether the source looks at the variables of frames other than the running one. */
  readonly readsFrames: boolean;
  /** Whether the source starts to trace frames that are already running. */
  readonly startsDebugger: boolean;
  /** The names of the modules in its import statements, wherever those stand. */
  readonly importedModules: ReadonlySet<string>;
  /** The scope of a body; for a `type` statement, of its value. */
  scopeOf(node: ScopeNode): Scope;
  /** Only for a definition that has type parameters. */
  typeParametersScopeOf(node: GenericNode): Scope;
  boundScopeOf(node: ast.TypeVar): Scope;
  defaultScopeOf(node: ast.TypeParam): Scope;
}
