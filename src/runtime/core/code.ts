/**
 * Compiled code.
 *
 * One source text compiles to a unit: a description of each function in it, and `link`, which makes their JS bodies for
 * one set of globals. A code object is a description; a routine is a code object with its body.
 */
import type { Assumable } from './dependents.ts';
import type { CodeDialect } from './dialect.ts';
import type { PyDict } from './dict.ts';
import type { PyFunction } from './function.ts';
import type { Steps } from './generator.ts';
import { cellOf, type GlobalCell } from './globals.ts';
import type { CompileOptions } from './interpreter.ts';
import type { Observation } from './observation.ts';
import { frames, S } from './state.ts';
import { PyModule, PyObject, type Value } from './values.ts';

/** `co_flags`. */
export const enum CodeFlag {
  Optimized = 1,
  NewLocals = 2,
  VarArgs = 4,
  VarKeywords = 8,
  Nested = 16,
  Generator = 32,
  Coroutine = 128,
  IterableCoroutine = 256,
  AsyncGenerator = 512,
  FutureAnnotations = 0x1000000,
}

/** A code object as the compiler writes it. Lists of names are joined by spaces. */
export type CodeRecord = [
  name: string,
  qualname: string,
  firstLine: number,
  flags: number,
  argCount: number,
  positionalOnlyCount: number,
  keywordOnlyCount: number,
  varNames: string,
  cellNames: string,
  freeNames: string,
  /** The index of the code that this is nested in. */
  parent: number,
  /** See `decodeSites`. */
  sites: string,
  doc?: string,
];

/** Takes the function, then one value for each parameter in `varNames` order. Module and class code takes a namespace. */
export type Body = (this: Routine, owner: PyFunction, ...parameters: Value[]) => Value;

/** The specialiser's side of a routine that has got hot. */
export interface HotRoutine {
  /** The first tier has been called again. The routine may get a specialised body. */
  noteCall(): void;
  /** Whether a loop that is running in the first tier should be handed over now. */
  wantsLoop(site: number): boolean;
  /** Runs the rest of the function from the top of that loop, given all its variables. */
  finishFrom(site: number, variables: unknown[]): Value;
  /** The same for a generator, which gets new steps. */
  stepsFrom(site: number, variables: unknown[]): Steps;
}

/** Gives undefined for a routine that has to stay in the first tier. */
export type Specializer = (routine: Routine) => HotRoutine | undefined;

/** What becomes of a generator that is made at a site. The compiler's `Fate` explains each. */
export const enum SiteRole {
  Unknown,
  Consumed,
  Returned,
  Iterated,
  Awaited,
}

/** What the compiler's output evaluates to. It holds nothing that belongs to an interpreter. */
export interface CompiledUnit {
  readonly records: readonly CodeRecord[];
  link(linkage: Linkage): Body[];
}

/** Where an operation is in the source. Lines count from 1 and columns from 0, in code points. */
export interface Position {
  readonly line: number;
  readonly endLine: number;
  readonly column: number;
  readonly endColumn: number;
}

interface Site extends Position {
  readonly role: SiteRole;
}

/** Four numbers for each site, in base 40 with the digits from `#`; a digit raised by 40 is followed by another. */
function decodeSites(encoded: string): Site[] {
  const numbers: number[] = [];
  for (let i = 0, number = 0; i < encoded.length; i++) {
    const digit = encoded.charCodeAt(i) - 35;
    number = number * 40 + (digit % 40);
    if (digit >= 40) continue;
    numbers.push(number);
    number = 0;
  }
  const positions: Site[] = [];
  for (let i = 0; i < numbers.length; i += 4) {
    const line = numbers[i];
    const endLine = line + Math.floor(numbers[i + 1] / 5);
    positions.push({ line, endLine, column: numbers[i + 2], endColumn: numbers[i + 3], role: numbers[i + 1] % 5 });
  }
  return positions;
}

const splitNames = (names: string): readonly string[] => (names === '' ? [] : names.split(' '));

export class Unit {
  private readonly codes: PyCode[] = [];
  private readonly linkages = new WeakMap<PyDict, Linkage>();
  /** Absent where code can't be generated. */
  specialize: Specializer | undefined = undefined;
  /** How many times hotter than usual its code must be to be specialised. */
  reluctance = 1;
  /** The same code, compiled to report events. Absent where that can't be had. */
  traced: (() => CompiledUnit | undefined) | undefined = undefined;
  /** `co_names`, and the constants that the body mentions. Absent where there is no compiler. */
  tables: ((index: number) => { names: string[]; constants: Value[] } | undefined) | undefined = undefined;
  /** Whether tracebacks may quote `source`. See `CompileOptions.isAnonymous`. */
  isQuotable = true;
  /** Whether it is a module of the standard library. */
  isLibrary = false;
  dialect: CodeDialect | undefined = undefined;
  /** What `source` was compiled with. */
  options: Omit<CompileOptions, 'filename'> = { mode: 'exec' };

  constructor(
    readonly compiled: CompiledUnit,
    readonly filename: string,
    /** For tracebacks. */
    readonly source: () => string | undefined,
  ) {}

  /** Code 0 is the module's. */
  code(index: number): PyCode {
    this.codes[index] ??= new PyCode(this, index);
    return this.codes[index];
  }

  linkedTo(globals: PyDict): Linkage {
    let linkage = this.linkages.get(globals);
    if (linkage === undefined) {
      linkage = new Linkage(this, globals);
      this.linkages.set(globals, linkage);
    }
    return linkage;
  }
}

export class PyCode extends PyObject {
  name: string;
  qualname: string;
  filename: string;
  firstLine: number;
  flags: number;
  readonly argCount: number;
  readonly positionalOnlyCount: number;
  readonly keywordOnlyCount: number;
  /** The parameters (positional, keyword-only, `*args`, `**kwargs`), then the other locals. */
  varNames: readonly string[];
  readonly cellNames: readonly string[];
  readonly freeNames: readonly string[];
  readonly doc: string | undefined;
  private sitesByLine: Map<number, number> | undefined = undefined;
  private decodedSites: Site[] | undefined = undefined;

  constructor(
    readonly unit: Unit,
    readonly index: number,
  ) {
    super();
    const record = unit.compiled.records[index];
    [this.name, this.qualname, this.firstLine, this.flags] = record;
    this.argCount = record[4];
    this.positionalOnlyCount = record[5];
    this.keywordOnlyCount = record[6];
    this.varNames = splitNames(record[7]);
    this.cellNames = splitNames(record[8]);
    this.freeNames = splitNames(record[9]);
    this.doc = record[12];
    this.filename = unit.filename;
  }

  get parameterCount(): number {
    const stars = (this.flags & CodeFlag.VarArgs ? 1 : 0) + (this.flags & CodeFlag.VarKeywords ? 1 : 0);
    return this.argCount + this.keywordOnlyCount + stars;
  }

  /** The code objects directly inside this one. */
  nested(): PyCode[] {
    return this.unit.compiled.records.flatMap((record, i) => (record[10] === this.index ? this.unit.code(i) : []));
  }

  /** By site. Lines are relative to `firstLine`. */
  get sites(): readonly Site[] {
    this.decodedSites ??= decodeSites(this.unit.compiled.records[this.index][11]);
    return this.decodedSites;
  }

  roleOf(site: number): SiteRole {
    return this.sites[site]?.role ?? SiteRole.Unknown;
  }

  /** `line` is relative to `firstLine`. */
  firstSiteOn(line: number): number {
    this.sitesByLine ??= new Map(this.sites.map((position, site) => [position.line, site] as const).reverse());
    return this.sitesByLine.get(line) ?? 0;
  }

  /** Site 0 is the start of the code. */
  positionOf(site: number): Position {
    const { line, endLine, column, endColumn } = this.sites[site] ?? this.sites[0];
    return { line: this.firstLine + line, endLine: this.firstLine + endLine, column, endColumn };
  }

  routineFor(globals: PyDict): Routine {
    const routine = this.unit.linkedTo(globals).routine(this.index);
    return routine.code === this ? routine : new Routine(this, routine.linkage, routine.baseline);
  }
}

/** Globals that name no builtins take those of the code that is running. */
function runningBuiltins(): Value {
  return S.depth > S.baseDepth ? (frames[S.depth] as Routine).routine.linkage.builtins : S.interpreter.builtins;
}

/** A unit bound to its globals. */
export class Linkage {
  /** A dict, or any mapping that `__builtins__` names. */
  readonly builtins: Value;
  readonly moduleName: GlobalCell;
  private readonly bodies: Body[];
  private tracedBodies: Body[] | undefined = undefined;
  private readonly routines: Routine[] = [];

  constructor(
    readonly unit: Unit,
    readonly globals: PyDict,
  ) {
    const builtins = globals.get('__builtins__') ?? runningBuiltins();
    const named = builtins instanceof PyModule ? builtins.dict : builtins;
    this.builtins = unit.dialect?.builtins(named) ?? named;
    this.moduleName = cellOf(globals, '__name__');
    this.bodies = unit.compiled.link(this);
  }

  cell(name: string): GlobalCell {
    return cellOf(this.globals, name);
  }

  tracedBody(index: number): Body {
    this.tracedBodies ??= this.unit.traced?.()?.link(this) ?? this.bodies;
    return this.tracedBodies[index];
  }

  routine(index: number): Routine {
    this.routines[index] ??= new Routine(this.unit.code(index), this, this.bodies[index]);
    return this.routines[index];
  }
}

export class Routine {
  body: Body;
  /** The number of parameters if all are positional, else -1. */
  readonly arity: number;
  /** Calls and loop turns left before the routine moves up a tier. */
  fuel: number;
  /** What each site has seen, once the routine is warm. */
  feedback: (Observation | undefined)[] | null = null;
  /** How many calls have begun since then. */
  warmCalls = 0;
  hot: HotRoutine | undefined = undefined;
  /** Whether one of its loops has ever been the only holder of a generator. See `holding.ts`. */
  holdsGenerators = false;
  /** The sites beneath which the program has looked for dead objects. */
  collectingSites: ReadonlySet<number> | undefined = undefined;
  /** The code that assumes the above, or that its functions keep their code and defaults. */
  dependents: Assumable['dependents'] = undefined;
  /** Lets the shadow stack treat a routine and a frame alike. */
  readonly routine: Routine = this;

  constructor(
    readonly code: PyCode,
    readonly linkage: Linkage,
    readonly baseline: Body,
  ) {
    this.body = baseline;
    this.arity = code.parameterCount === code.argCount ? code.argCount : -1;
    this.fuel = Math.min(S.interpreter.initialFuel * code.unit.reluctance, 0x3fffffff);
  }
}
