/** Finds the modules that a source text imports, without running it. */
import { amenderOf, isPostponable } from '../runtime/index.ts';
import type * as ast from '../syntax/ast.ts';

export interface Import {
  /** Absolute. It need not exist: in `from a import b`, `a.b` may be only an attribute. */
  readonly name: string;
  /** `postponed` is when the module must be there from the start, but is loaded only on first use. */
  readonly when: 'load' | 'postponed' | 'call';
}

export interface Importer {
  /** The package that relative imports start from. */
  readonly home: string;
  readonly isLibrary: boolean;
  exists(name: string): boolean;
}

/** Functions of the library that only its own command line and self-tests call. */
const SELF_TEST = /^_?(main|test\w*|cli)$/;

/** `a.b.c` gives `a`, `a.b` and `a.b.c`. */
export const withParents = (name: string): string[] =>
  name.split('.').map((_, i, parts) => parts.slice(0, i + 1).join('.'));

function namesOf(node: ast.Import | ast.ImportFrom, home: string): string[] {
  if (node.kind === 'Import') return node.names.flatMap(({ name }) => withParents(name));
  const parts = home === '' ? [] : home.split('.');
  const base = node.level ? parts.slice(0, Math.max(0, parts.length + 1 - node.level)) : [];
  const module = [...base, ...(node.module ? [node.module] : [])].join('.');
  return module === '' ? [] : [...withParents(module), ...node.names.map(({ name }) => `${module}.${name}`)];
}

const isName = (node: ast.Expr, id: string): boolean =>
  (node.kind === 'Name' && node.id === id) || (node.kind === 'Attribute' && node.attr === id);

/** Whether a test is false in a module that is being imported. */
function isNeverTrue(test: ast.Expr): boolean {
  if (test.kind !== 'Compare') return isName(test, 'TYPE_CHECKING');
  const [other] = test.comparators;
  const isMain = other.kind === 'Constant' && other.value.type === 'str' && other.value.value === '__main__';
  return isMain && isName(test.left, '__name__') && test.ops[0] === 'Eq';
}

/** The statements within a statement that can run. */
export function blocksOf(node: ast.Stmt, importer?: Importer): (readonly ast.Stmt[])[] {
  if (node.kind === 'If' && isNeverTrue(node.test)) return [node.orelse];
  if (node.kind === 'Match') return node.cases.map(({ body }) => body);
  if (node.kind === 'Try' || node.kind === 'TryStar') {
    // The library falls back on a pure-Python module where a native one is missing.
    const [first] = node.body;
    const isSettled = importer?.isLibrary && first.kind === 'ImportFrom' && importer.exists(first.module ?? '');
    return [node.body, node.orelse, node.finalbody, ...(isSettled ? [] : node.handlers.map(({ body }) => body))];
  }
  return ['body' in node ? node.body : [], 'orelse' in node ? node.orelse : []];
}

/** What a file of the library needs beyond its own import statements. */
export function impliedImports(path: string): Import[] {
  const name = amenderOf(path);
  return name === undefined ? [] : [{ name, when: 'load' }];
}

export function importsOf(tree: ast.Mod, importer: Importer): Import[] {
  const found: Import[] = [];
  function walk(block: readonly ast.Stmt[], when: Import['when'], isTop = false): void {
    for (const node of block) {
      if (node.kind === 'Import' || node.kind === 'ImportFrom') {
        const mayWait = isTop && importer.isLibrary && node.kind === 'Import';
        for (const name of namesOf(node, importer.home))
          found.push({ name, when: mayWait && isPostponable(name) ? 'postponed' : when });
      } else if (node.kind === 'FunctionDef' || node.kind === 'AsyncFunctionDef') {
        if (!(importer.isLibrary && SELF_TEST.test(node.name))) walk(node.body, 'call');
      } else for (const inner of blocksOf(node, importer)) walk(inner, when);
    }
  }
  if (tree.kind === 'Module') walk(tree.body, 'load', true);
  return found;
}

/** The module that a path such as `json/decoder.py` holds, and the package that its relative imports start from. */
export function moduleAt(path: string): { readonly name: string; readonly home: string } {
  const parts = path.slice(0, -'.py'.length).split('/');
  const home = parts.slice(0, -1).join('.');
  return { name: parts.at(-1) === '__init__' ? home : parts.join('.'), home };
}
