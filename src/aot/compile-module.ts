/** Compiles a Python module, with all that it imports, to an ES module that needs no compiler and no `eval`. */
import { programFor } from '../api/compile.ts';
import { Embedding } from '../api/embedding.ts';
import { PythonError } from '../api/errors.ts';
import { platform } from '../api/platform.node.ts';
import { Program, printUnit, quote } from '../compiler/index.ts';
import { Use } from '../scope/index.ts';
import type * as ast from '../syntax/ast.ts';
import { Coverage, type OwnModule, type Reader } from './coverage.ts';
import { RUNTIME_FILE, readPart } from './parts.ts';
import { rehearse } from './rehearsal.ts';
import { joinPieces, type Piece, type SourceMap } from './source-map.ts';

export interface ModuleOptions {
  /** What to import a prebuilt part as. Without this the output holds the parts itself, and imports nothing. */
  readonly specifierOf?: (file: string) => string;
  /** Called with each source file before it is compiled. */
  readonly onRead?: (file: string) => void;
}

export interface CompiledModule {
  readonly code: string;
  /** Its sources are absolute paths. */
  readonly map: SourceMap;
  readonly warnings: readonly string[];
}

/** Bad source. The message is what Python would print. */
export class CompileError extends Error {}

const CREDIT = `/*! Compiled by Voom (MIT licence). It may include parts of CPython's standard library, translated to JavaScript:
Copyright (c) 2001-2024 Python Software Foundation; All Rights Reserved. https://docs.python.org/3/license.html */`;

/** The compiler runs inside an interpreter, which gives it codecs and character names, and words its errors. */
function createReader(onRead: ModuleOptions['onRead']): Reader {
  const { bridge } = new Embedding({}, { library: platform.library() });
  return (bytes, filename) => {
    onRead?.(filename);
    try {
      return bridge.enter(() => {
        const { compiler } = bridge.interpreter.services;
        const options = { filename, mode: 'exec' } as const;
        compiler.compile(bytes, options);
        const { text } = compiler.parse(bytes, options);
        const { analysis, options: unitOptions } = programFor(text, options);
        const { code, marks } = printUnit(new Program(analysis, { ...unitOptions, marksPositions: true }));
        return { text, code, marks, tree: analysis.module.node as ast.Module, scope: analysis.module };
      });
    } catch (failure) {
      throw failure instanceof PythonError ? new CompileError(failure.traceback.trimEnd()) : failure;
    }
  };
}

/** The names in `__all__`, if that is written out. Otherwise the public names, except those of imported modules. */
function exportedNames({ tree, scope }: OwnModule): string[] {
  const listings = tree.body.flatMap((node) =>
    node.kind === 'Assign' && node.targets.some((name) => name.kind === 'Name' && name.id === '__all__')
      ? node.value
      : [],
  );
  const listed = listings.flatMap((list) => (list.kind === 'List' || list.kind === 'Tuple' ? list.elts : []));
  const names = listed.flatMap((item) =>
    item.kind === 'Constant' && item.value.type === 'str' ? item.value.value : [],
  );
  const modules = tree.body.flatMap((node) =>
    node.kind === 'Import' ? node.names.map(({ name, asname }) => asname ?? name.split('.')[0]) : [],
  );
  const bound = [...scope.symbols.values()].flatMap(({ name, uses }) =>
    uses & Use.Bound && name[0] !== '_' && !modules.includes(name) ? name : [],
  );
  const isWrittenOut =
    names.length > 0 && names.length === listed.length && !((scope.lookup('__all__')?.uses ?? 0) & Use.Read);
  // A module that exports `then` would be taken for a promise, and `import()` would never settle.
  return [...new Set(isWrittenOut ? names : bound)].filter(
    (name) => name !== 'then' && /^\p{ID_Continue}+$/u.test(name),
  );
}

const list = (texts: readonly string[]): string => `[${texts.map(quote)}]`;

export function compileModule(file: string, { specifierOf, onRead }: ModuleOptions = {}): CompiledModule {
  const coverage = new Coverage(file, createReader(onRead));
  const { generated, warnings } = rehearse(coverage);
  const { entry, own, parts, searchPath } = coverage;
  const names = exportedNames(entry);

  const imports: string[] = [];
  function part(path: string): string {
    if (specifierOf === undefined) return readPart(path);
    imports.push(`import part${imports.length} from ${quote(specifierOf(path))};`);
    return `part${imports.length - 1}`;
  }
  const natives = [...parts].filter(([, { path }]) => path === undefined);
  const chunkFiles = new Set(natives.flatMap(([, native]) => native.file ?? []));
  const chunks = Array.from(chunkFiles, (path) => `${quote(path.replace(/^.*\/|\.js$/g, ''))}: ${part(path)},`);
  const library = [...parts.values()].flatMap(({ path, file }) =>
    path && file ? `${quote(path)}: ${part(file)},` : [],
  );
  const runtime = part(RUNTIME_FILE);
  const variables = names.map((_, i) => `export${i}`);

  const pieces: (Piece | string)[] = [
    CREDIT,
    ...imports,
    'const modules = {',
    ...[...own.values()].flatMap(({ path, file, text, code, marks }) => [
      `${quote(path)}: [${quote(text)},`,
      { code, source: { path: file, text, marks } },
      '],',
    ]),
    '};',
    'const generated = {',
    ...Array.from(generated, ([key, code]) => `${quote(key)}: ${code},`),
    '};',
    `const library = {\n${library.join('\n')}\n};`,
    `const chunks = {\n${chunks.join('\n')}\n};`,
    `const runtime = ${runtime};`,
    `const [${variables}] = runtime.load({`,
    `name: ${quote(entry.name)}, names: ${list(names)}, searchPath: ${list(searchPath)},`,
    `nativeNames: ${list(natives.map(([name]) => name))}, modules, generated, library, chunks });`,
    `export { ${names.map((name, i) => `${variables[i]} as ${/^\d/.test(name) ? quote(name) : name}`).join(', ')} };`,
  ];
  return { ...joinPieces(pieces.map((piece) => (typeof piece === 'string' ? { code: piece } : piece))), warnings };
}
