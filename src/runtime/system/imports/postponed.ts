/**
 * Much of what a library module imports is for functions that a given program never calls. So its top-level `import x`
 * only finds the module, and the first use of the name loads it. Reading an unbound global is already the slow path.
 */
import { type GlobalCell, S, type Value } from '../../define/index.ts';
import { findModule, NEEDS_IMPORTLIB } from './finders.ts';
import { areFindersChanged, hasCustomFinder } from './importlib.ts';
import { loadModule } from './load.ts';
import { importFunction } from './statements.ts';

/** Modules that are slow to load and that change nothing outside themselves when they do. */
const POSTPONABLE = new Set(
  `argparse ast calendar contextlib copy dis fnmatch gettext glob inspect linecache locale os pdb pickle pprint
  random re selectors shutil signal socket subprocess tempfile textwrap token tokenize traceback weakref`.split(/\s+/),
);

export const isPostponable = (name: string): boolean => POSTPONABLE.has(name);

/** Tells whether it did. If not, the import must run as usual. */
export function postponeImport(name: string, cell: GlobalCell): boolean {
  const { modules, builtins } = S.interpreter;
  if (!isPostponable(name) || modules.has(name) || cell.position >= 0) return false;
  if (builtins.get('__import__') !== importFunction || areFindersChanged()) return false;
  const location = findModule(name, undefined, hasCustomFinder);
  if (location === NEEDS_IMPORTLIB || location?.kind !== 'library') return false;
  cell.postponed = (): Value => modules.get(name) ?? loadModule(name, location);
  return true;
}
