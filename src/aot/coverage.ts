/** Decides which modules a compiled program carries: its own, and the part of the library that they can reach. */

import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, posix, relative, resolve, sep } from 'node:path';
import type { Mark } from '../compiler/index.ts';
import type { Scope } from '../scope/index.ts';
import type { Module } from '../syntax/ast.ts';
import { importsOf, moduleAt, withParents } from './imports.ts';
import { type Part, partsByName } from './parts.ts';

export interface Source {
  readonly text: string;
  readonly tree: Module;
  readonly scope: Scope;
  /** A JS expression for its unit factory, with position marks. */
  readonly code: string;
  readonly marks: readonly Mark[];
}

export interface OwnModule extends Source {
  readonly name: string;
  /** From the program's root, with forward slashes. */
  readonly path: string;
  /** On disk. */
  readonly file: string;
}

/** Raises a CompileError for bad source. */
export type Reader = (bytes: Uint8Array, file: string) => Source;

/** What the runtime itself imports, for warnings and for copying objects, and what `weakref.finalize` does. */
const ALWAYS = ['sys', '_warnings', 'copyreg', 'atexit'];

/** What a module needs for ordinary use, although the rules below would leave it out. */
const COMPANIONS = new Map([
  ['argparse', ['shutil']],
  ['unicodedata', ['_unicode_names', '_unicode_properties']],
  ['uuid', ['hashlib', 'random']],
]);

/** Large modules that the library imports only on rare paths. They are carried if the program imports them itself. */
const RARELY_NEEDED = new Set(
  `_pydatetime _pyrepl _sysconfig argparse asyncio concurrent doctest email gzip hashlib importlib.metadata
  importlib.readers importlib.resources logging multiprocessing pdb pickle pkgutil platform pydoc shutil socket
  statistics subprocess sysconfig tarfile tempfile unittest zipfile zipimport`.split(/\s+/),
);

const TYPE_SYNTAX = /^\s*(?:type \w+|(?:async )?def \w+\s*\[|class \w+\s*\[)/m;
const WORD_IN_QUOTES = /(?<=['"])[\w.-]+(?=['"])/g;

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

export class Coverage {
  readonly own = new Map<string, OwnModule>();
  readonly parts = new Map<string, Part>();
  readonly entry: OwnModule;
  /** The folders searched for the program's modules, from the root: the entry's own, then the root. */
  readonly searchPath: readonly string[];
  private readonly root: string;
  private readonly renamed: string | undefined;
  private readonly direct = new Set<string>();

  constructor(
    entryFile: string,
    private readonly read: Reader,
  ) {
    const file = resolve(entryFile);
    // A module inside a package is compiled as part of it, so that relative imports work.
    let root = dirname(file);
    while (isFile(join(root, '__init__.py')) && dirname(root) !== root) root = dirname(root);
    this.root = root;
    const folder = relative(root, dirname(file)).replaceAll(sep, '/');
    this.searchPath = folder === '' ? [''] : ['', folder];
    const stem = basename(file, extname(file)).replaceAll('.', '_');
    // Under the name of one of Python's modules, the entry would hide that module or be hidden by it.
    const isTaken = folder === '' && partsByName().has(stem);
    this.renamed = isTaken ? file : undefined;
    const path = posix.join(folder, `${stem}${isTaken ? '_' : ''}.py`);
    this.entry = this.addOwn(moduleAt(path).name, path, file);
    for (const name of withParents(this.entry.name)) this.add(name);
    for (const name of ALWAYS) this.addPart(name, true);
  }

  /** Carries a module, if there is one by that name, and what it needs. */
  add(name: string): void {
    if (this.own.has(name)) return;
    const paths = this.searchPath.flatMap((folder) => {
      const stem = [folder, ...name.split('.')].filter(Boolean).join('/');
      return [`${stem}/__init__.py`, `${stem}.py`];
    });
    const path = paths.find((candidate) => isFile(join(this.root, candidate)));
    const isNative = partsByName().has(name) && partsByName().get(name)?.path === undefined;
    if (path === undefined || isNative || join(this.root, path) === this.renamed) this.addPart(name);
    else this.addOwn(name, path, join(this.root, path));
  }

  /**
   * Imports inside the library's functions are followed only from the modules that the program uses directly, since
   * following them all leads to the whole library. `isIndirect` is for a module that was reached by one.
   */
  addPart(name: string, isIndirect = false): void {
    const part = partsByName().get(name);
    if (part === undefined || (isIndirect ? this.parts : this.direct).has(name)) return;
    this.parts.set(name, part);
    if (!isIndirect) this.direct.add(name);
    for (const parent of withParents(name)) this.addPart(parent, isIndirect);
    if (!isIndirect) for (const other of COMPANIONS.get(name) ?? []) this.addPart(other, true);
    const isRare = (other: string): boolean => RARELY_NEEDED.has(other) && !this.direct.has(other);
    for (const { name: other, when } of part.imports) {
      if (when !== 'call') this.addPart(other, isIndirect || when === 'postponed');
      else if (!isIndirect && !withParents(other).some(isRare)) this.addPart(other, true);
    }
  }

  private addOwn(name: string, path: string, file: string): OwnModule {
    const module = { name, path, file, ...this.read(readFileSync(file), file) };
    this.own.set(name, module);
    const home = path.endsWith('/__init__.py') ? name : name.split('.').slice(0, -1).join('.');
    for (const found of importsOf(module.tree, { home, isLibrary: false, exists: () => false })) this.add(found.name);
    if (TYPE_SYNTAX.test(module.text)) this.addPart('typing');
    return module;
  }

  /** The quoted words of the program, any of which may name a codec. */
  words(): string[] {
    return [...new Set([...this.own.values()].flatMap(({ text }) => text.match(WORD_IN_QUOTES) ?? []))];
  }
}
