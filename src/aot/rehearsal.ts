/**
 * Imports a program at build time, to learn what no reading of its source can tell: the text that `namedtuple`,
 * `dataclass` and the like give to `exec`, and the modules that get imported by a computed name.
 * The program runs without any access to the machine, and its output is dropped.
 */
import { compilerService, programFor } from '../api/compile.ts';
import { LimitError, PythonError } from '../api/errors.ts';
import { diskLibrary } from '../api/library.node.ts';
import { emitUnit } from '../compiler/index.ts';
import { NATIVE_MODULES } from '../modules/index.ts';
import {
  attempt,
  type CompilerService,
  callMethod,
  getAttr,
  importModule,
  makeStr,
  type PyDict,
  runCode,
  textValue,
} from '../runtime/index.ts';
import type * as ast from '../syntax/ast.ts';
import type { Coverage, OwnModule } from './coverage.ts';
import { blocksOf } from './imports.ts';
import { keyOf, LIBRARY_ROOT, startProgram, textOf } from './program.ts';

export interface Rehearsal {
  /** JS expressions for unit factories, by `keyOf`. */
  readonly generated: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

/** For each module. */
const LIMITS = { steps: 5e7, timeMs: 30_000 };
const FUTURE_ANNOTATIONS = 0x1000000;
const CLASS_FACTORIES = ['namedtuple', 'NamedTuple', 'make_dataclass'];
const CODEC_USE = /(?:en|de)cod(?:e|ing)|codecs/;

/** Whether a statement in a function is worth running on its own, because it makes a class or names what does. */
function isDefinition(node: ast.Stmt): boolean {
  if (node.kind === 'ClassDef' || node.kind === 'Import' || node.kind === 'ImportFrom') return true;
  if (node.kind !== 'Assign' || node.value.kind !== 'Call') return false;
  const { func } = node.value;
  return CLASS_FACTORIES.includes(func.kind === 'Name' ? func.id : func.kind === 'Attribute' ? func.attr : '');
}

function definitionsInFunctions(block: readonly ast.Stmt[], isInside = false): ast.Stmt[] {
  return block.flatMap((node) => [
    ...(isInside && isDefinition(node) ? [node] : []),
    ...blocksOf(node).flatMap((inner) => definitionsInFunctions(inner, isInside || node.kind.endsWith('FunctionDef'))),
  ]);
}

/** Importing a module doesn't run its functions, so the classes that they define are made here, as far as they can be. */
function defineInnerClasses({ name, tree, text }: OwnModule): void {
  const globals = callMethod(getAttr(importModule(name), '__dict__'), 'copy') as PyDict;
  const flags = /^from __future__ import .*\bannotations\b/m.test(text) ? FUTURE_ANNOTATIONS : 0;
  for (const node of definitionsInFunctions(tree.body)) {
    const module = { ...tree, body: [node] };
    ignoringFailure(() => runCode(compilerService.compile(module, { filename: name, mode: 'exec', flags }), globals));
  }
}

const ignoringFailure = (body: () => unknown): unknown => attempt(body, () => undefined);

/** Adds to `coverage` what turns out to be imported. */
export function rehearse(coverage: Coverage): Rehearsal {
  const generated = new Map<string, string>();
  const warnings: string[] = [];
  const ownTexts = new Set(Array.from(coverage.own.values(), ({ text }) => text));
  const compiler: CompilerService = {
    ...compilerService,
    compile(source, options) {
      const text = textOf(source);
      const code = compilerService.compile(text ?? source, options);
      if (text !== undefined && !ownTexts.has(text))
        generated.set(keyOf(text, options), emitUnit(programFor(text, options)));
      return code;
    },
  };
  const library = diskLibrary(LIBRARY_ROOT);
  const files = Object.fromEntries(Array.from(coverage.own.values(), ({ path, text }) => [path, text]));
  const { searchPath } = coverage;
  const bridge = startProgram({ files, searchPath, compiler, library, nativeModules: NATIVE_MODULES, limits: LIMITS });

  function run(body: () => unknown, name?: string): void {
    try {
      bridge.enter(body);
    } catch (failure) {
      if (!(failure instanceof PythonError || failure instanceof LimitError)) throw failure;
      const reason = failure instanceof PythonError ? `raised ${failure.type}: ${failure.message}` : 'took too long';
      if (name !== undefined) warnings.push(`importing ${name} ${reason}; what it does after that may not be compiled`);
    }
  }

  for (const module of coverage.own.values())
    run(() => defineInnerClasses(module), module === coverage.entry ? module.name : undefined);
  if ([...ownTexts].some((text) => CODEC_USE.test(text))) {
    run(() => {
      for (const word of coverage.words()) ignoringFailure(() => callMethod('', 'encode', makeStr(word)));
    });
  }
  // What the library imports late has classes of its own, and may bring in yet more modules.
  const noteImported = (): void => {
    for (const key of bridge.interpreter.modules.keyArray()) {
      const name = textValue(key) ?? '';
      // The import system has its own names for the parts of importlib that it loads.
      coverage.addPart(name.replace(/^_frozen_importlib/, 'importlib._bootstrap'), true);
    }
  };
  noteImported();
  for (const [name, { path }] of coverage.parts) {
    if (path !== undefined) run(() => importModule(name));
    noteImported();
  }
  return { generated, warnings };
}
