/**
 * The runtime that a compiled module carries. It has no compiler and never generates code: the program's own modules,
 * and the text that it gives to `exec`, are looked up among what was compiled ahead of time.
 */
import type { UnitFactory } from '../api/compile.ts';
import { NATIVE_MODULES } from '../modules/index.ts';
import { abi } from '../runtime/abi.ts';
import {
  type CompileOptions,
  type CompilerService,
  Exc,
  error,
  importModule,
  type Library,
  type PyCode,
  type PyType,
  tryGetAttr,
  Unit,
} from '../runtime/index.ts';
import { addChunks, type Chunk } from './chunks.ts';
import { keyOf, LIBRARY_ROOT, startProgram, textOf } from './program.ts';

export interface CompiledProgram {
  /** The module to import, and the names to take from it. */
  readonly name: string;
  readonly names: readonly string[];
  readonly searchPath: readonly string[];
  /** The program's modules, by path. */
  readonly modules: Readonly<Record<string, readonly [source: string, factory: UnitFactory]>>;
  /** What it gives to `exec` and `eval`, by `keyOf`. */
  readonly generated: Readonly<Record<string, UnitFactory>>;
  /** By path. */
  readonly library: Readonly<Record<string, UnitFactory>>;
  readonly nativeNames: readonly string[];
  readonly chunks: Readonly<Record<string, Chunk>>;
}

const LEFT_OUT = 'a program compiled ahead of time has only the modules that its import statements name';

function refuse(type: PyType = Exc.RuntimeError): never {
  throw error(type, 'this program was compiled ahead of time, and cannot compile new source');
}

function compilerOf({ modules, generated }: CompiledProgram): CompilerService {
  const own = Object.values(modules).map(([text, factory]) => [keyOf(text, { mode: 'exec' }), factory] as const);
  const factories = new Map([...Object.entries(generated), ...own]);
  function compile(source: unknown, options: CompileOptions): PyCode {
    const text = textOf(source) ?? refuse();
    const factory = factories.get(keyOf(text, options)) ?? refuse();
    const unit = new Unit(factory(abi), options.filename, () => text);
    unit.options = options;
    unit.isQuotable = !options.isAnonymous;
    return unit.code(0);
  }
  // These are the exceptions that let `traceback` go on without carets, and `inspect` without a built-in's signature.
  return { compile, parse: () => refuse(Exc.ImportError), tokenizer: () => refuse(Exc.ValueError) };
}

function libraryOf({ library }: CompiledProgram): Library {
  const paths = new Set(Object.keys(library));
  return {
    root: LIBRARY_ROOT,
    paths: () => paths,
    names: () => Array.from(paths, (path) => path.replace(/\/.*|\.py$/, '')),
    source: () => '',
    code(path) {
      const unit = new Unit(library[path](abi), `${LIBRARY_ROOT}/${path}`, () => undefined);
      unit.isLibrary = true;
      return unit.code(0);
    },
    whyMissing: () => LEFT_OUT,
  };
}

function printer(stream: 'stdout' | 'stderr', method: 'log' | 'error'): (text: string) => unknown {
  const output = globalThis.process?.[stream];
  return (text) => (output ? output.write(text) : console[method](text.replace(/\n$/, '')));
}

/** Runs the module, and gives the value of each of its `names`. */
export function load(program: CompiledProgram): unknown[] {
  addChunks(program.chunks);
  const bridge = startProgram({
    files: Object.fromEntries(Object.entries(program.modules).map(([path, [text]]) => [path, text])),
    searchPath: program.searchPath,
    compiler: compilerOf(program),
    library: libraryOf(program),
    nativeModules: Object.fromEntries(program.nativeNames.map((name) => [name, NATIVE_MODULES[name]])),
    stdout: printer('stdout', 'log'),
    stderr: printer('stderr', 'error'),
  });
  return bridge.enter(() => {
    const module = importModule(program.name);
    return program.names.map((name) => {
      const value = tryGetAttr(module, name);
      return value === undefined ? undefined : bridge.toJavaScript(value);
    });
  });
}
