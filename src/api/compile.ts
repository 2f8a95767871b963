/** The compiler as the runtime sees it: source in, a code object or a Python exception out. */

import { emitCodeTables, emitUnit, Program } from '../compiler/index.ts';
import { type Abi, abi } from '../runtime/abi.ts';
import type { CodeDialect } from '../runtime/index.ts';
import {
  attempt,
  type CompiledUnit,
  type CompileOptions,
  type CompilerService,
  countSteps,
  decodeBytes,
  Exc,
  error,
  isInstance,
  lookupCharacterName,
  maxStrDigits,
  type PyCode,
  S,
  strText,
  textValue,
  Unit,
} from '../runtime/index.ts';
import { analyze } from '../scope/index.ts';
import type { Mod } from '../syntax/ast.ts';
import { isStackOverflow } from '../syntax/errors.ts';
import { decodeSource, parse, SourceError, type Warn } from '../syntax/index.ts';
import { watchingProgress } from '../syntax/progress.ts';
import { Tokenizer } from '../syntax/tokens/tokenizer.ts';
import { FUNCTION_TYPE } from '../syntax/tooling/function-type.ts';
import { exceptionFor, warnAbout } from './source-errors.ts';
import { refineTree } from './syntax-tools.ts';
import { specializerFor } from './tiers.ts';

export type UnitFactory = (abi: Abi) => CompiledUnit;

/** Specialising precompiled code begins with parsing its whole module. */
const PRECOMPILED_RELUCTANCE = 40;
const QUICKLY_PARSED_BYTES = 20_000;

export const enum CompileFlag {
  DontImplyDedent = 0x200,
  TopLevelAwait = 0x2000,
  AllowIncomplete = 0x4000,
  Flufl = 0x400000,
  FutureAnnotations = 0x1000000,
}

function decodeOther(bytes: Uint8Array, encoding: string): string | undefined {
  return attempt(
    () => textValue(decodeBytes(bytes, encoding, 'strict')),
    (exception) => {
      if (!isInstance(exception, Exc.LookupError) && !isInstance(exception, Exc.ValueError)) throw exception;
      throw new SourceError('SyntaxError', strText(exception), 0, -1);
    },
  );
}

function parseText(text: string, { mode, flags = 0 }: CompileOptions, warn: Warn | undefined): Mod {
  return parse(text, {
    mode,
    warn,
    lookupCharacterName,
    maxIntDigits: S.interpreter && maxStrDigits(),
    allowIncomplete: (flags & CompileFlag.AllowIncomplete) !== 0,
    implyDedent: (flags & CompileFlag.DontImplyDedent) === 0,
    flufl: (flags & CompileFlag.Flufl) !== 0,
  });
}

function programOf(
  tree: Mod,
  { flags = 0, optimize = 0, givesLastValue, isTraced, reader }: CompileOptions,
  warn: Warn | undefined,
  postponesImports = false,
): Program {
  const futureFeatures = flags & CompileFlag.FutureAnnotations ? ['annotations'] : [];
  const analysis = analyze(tree, {
    futureFeatures,
    allowTopLevelAwait: (flags & CompileFlag.TopLevelAwait) !== 0,
    warn,
  });
  return new Program(analysis, {
    optimize: Math.max(0, optimize),
    givesLastValue,
    isTraced,
    postponesImports,
    keepsDocstrings: reader !== undefined,
  });
}

/** In a file, unlike a string, the fault has a place. */
function checkForNull(text: string): void {
  if (!text.includes('\0')) return;
  const lines = text.slice(0, text.indexOf('\0')).split(/\r\n?|\n/);
  const fault = new SourceError(
    'SyntaxError',
    'source code cannot contain null bytes',
    lines.length,
    0,
    lines.length,
    0,
  );
  fault.text = lines[lines.length - 1];
  throw fault;
}

/** Compiling one character takes about as long as this many turns of a slow loop. */
const STEPS_PER_CHARACTER = 8;

/** Runs stages of the compiler on a source, and turns their faults into Python exceptions. */
function staged<Result>(
  source: string | Uint8Array | undefined,
  { filename, isAnonymous }: CompileOptions,
  run: (text: string, warn: Warn) => Result,
): Result {
  let text = '';
  try {
    text = source instanceof Uint8Array ? decodeSource(source, { decodeOther }) : (source ?? '');
    if (source instanceof Uint8Array && !isAnonymous) checkForNull(text);
    // Only a program pays for what it has compiled, not the host for its own source.
    if (S.depth > S.baseDepth) countSteps(text.length * STEPS_PER_CHARACTER);
    return watchingProgress(
      () => S.interpreter?.poll(),
      () => run(text, warnAbout(filename)),
    );
  } catch (fault) {
    if (fault instanceof SourceError) throw exceptionFor(fault, filename, isAnonymous ? undefined : text);
    if (isStackOverflow(fault)) throw error(Exc.RecursionError, 'maximum recursion depth exceeded during compilation');
    throw fault;
  }
}

function evaluate<Factory = UnitFactory>(code: string): Factory {
  try {
    return new Function(`return ${code}`)();
  } catch (fault) {
    if (fault instanceof EvalError)
      throw error(Exc.RuntimeError, 'this host does not allow code to be compiled at run time');
    if (fault instanceof SyntaxError && /too many/i.test(fault.message))
      throw error(Exc.MemoryError, 'too complex to compile');
    throw fault;
  }
}

const abiOf = (dialect: CodeDialect | undefined): Abi => (dialect?.abi as Abi | undefined) ?? abi;

/** Lets a unit be compiled again: for speed, and for tracing. Code that always reports events stays as it is. */
function offerVersions(unit: Unit, load: () => Program | undefined): void {
  const loadUntraced = (): Program | undefined => {
    const program = load();
    return program?.isTraced ? undefined : program;
  };
  unit.specialize = specializerFor(loadUntraced);
  unit.tables = (index) => {
    const program = load();
    type Read = (abi: Abi, unit: Unit) => ReturnType<NonNullable<Unit['tables']>>;
    return program && evaluate<Read>(emitCodeTables(program, index))(abiOf(unit.dialect), unit);
  };
  unit.traced = () => {
    const program = loadUntraced();
    const traced =
      program &&
      evaluate(emitUnit(new Program(program.analysis, { ...program.options, isTraced: true })))(abiOf(unit.dialect));
    unit.traced = () => traced;
    return traced;
  };
}

const isTree = (source: string | Uint8Array | Mod): source is Mod =>
  typeof source === 'object' && !(source instanceof Uint8Array);

/** `load` may take on the job of having the engine compile the JavaScript. */
export function compileUnit(
  source: string | Uint8Array | Mod,
  options: CompileOptions,
  load?: (code: string) => UnitFactory | undefined,
): PyCode {
  return staged(isTree(source) ? undefined : source, options, (text, warn) => {
    const { tree, dialect } = options.reader?.(text, options) ?? {
      tree: isTree(source) ? source : parseText(text, options, warn),
    };
    const program = programOf(tree, options, dialect === undefined ? warn : undefined);
    const code = emitUnit(program);
    const factory = load?.(code) ?? evaluate<UnitFactory>(code);
    const unit = new Unit(factory(abiOf(dialect)), options.filename, () => (isTree(source) ? undefined : text));
    offerVersions(unit, () => program);
    unit.options = options;
    unit.dialect = dialect;
    unit.isQuotable = !options.isAnonymous;
    return unit.code(0);
  });
}

/** What `compileUnit` would give, from the JavaScript that it made of the same source in an earlier run. */
export function restoreUnit(factory: UnitFactory, source: Uint8Array, options: CompileOptions): PyCode {
  let text: string | undefined;
  const readSource = (): string => {
    text ??= decodeSource(source, { decodeOther });
    return text;
  };
  const unit = new Unit(factory(abi), options.filename, readSource);
  if (source.length > QUICKLY_PARSED_BYTES) unit.reluctance = PRECOMPILED_RELUCTANCE;
  // The source compiled once, so a limit on digits that was set since then must not refuse it.
  offerVersions(unit, () =>
    programOf(parse(readSource(), { mode: 'exec', lookupCharacterName, maxIntDigits: 0 }), options, undefined),
  );
  unit.options = options;
  unit.isQuotable = !options.isAnonymous;
  return unit.code(0);
}

export const compilerService: CompilerService = {
  compile: (source, options) => compileUnit(source, options),
  parse: (source, options) =>
    staged(source, options, (text, warn) => {
      const tree = options.isFunctionType
        ? parse(text, { mode: 'eval' }, FUNCTION_TYPE)
        : parseText(text, options, warn);
      return { tree: refineTree(tree, text, options), text };
    }),
  tokenizer: (text, isLenient) => new Tokenizer(text, undefined, isLenient),
};

/** Throws a SourceError for bad source. */
export const programFor = (text: string, options: CompileOptions): Program =>
  programOf(parseText(text, options, undefined), options, undefined);

/** A library module is lowered a little differently, and both tiers must get the same. */
function moduleProgram(text: string, filename: string, isLibrary: boolean): Program {
  const options = { filename, mode: 'exec' } as const;
  return programOf(parseText(text, options, undefined), options, undefined, isLibrary);
}

/** A JS expression for a module's UnitFactory. It needs no interpreter, and throws a SourceError for bad source. */
export function emitJavaScript(source: string | Uint8Array, filename: string, { isLibrary = false } = {}): string {
  return emitUnit(moduleProgram(typeof source === 'string' ? source : decodeSource(source), filename, isLibrary));
}

/** The code object of a library module that was compiled ahead of time. */
export function loadUnit(factory: UnitFactory, filename: string, readSource: () => string | undefined): PyCode {
  const unit = new Unit(factory(abi), filename, readSource);
  unit.reluctance = PRECOMPILED_RELUCTANCE;
  offerVersions(unit, () => {
    const text = readSource();
    return text === undefined ? undefined : moduleProgram(text, filename, true);
  });
  return unit.code(0);
}
