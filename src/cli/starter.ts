// Loads the command's bundle as a plain script with V8's code cache, because Node's ES module loader and parsing the
// bundle would each cost more than the rest of start-up.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type CachingCompiler, cachingCompiler } from './caching-compiler.ts';

type Command = typeof import('./main.ts');

const LIBRARY_IMPORT = /^(?:from|import) (?!(?:sys|math|time|__future__)\b(?!,))/m;

function peek(path: string): string {
  try {
    // Reading a pipe would take the program out of it.
    return path.endsWith('.py') && statSync(path).isFile() ? readFileSync(path, 'utf8') : '';
  } catch {
    // The command reports it.
    return '';
  }
}

/** The library calls much more of the core, whose bytecode other programs would only wait for. Either cache works. */
function cacheFor([first = '', second = '']: readonly string[]): string {
  const program = first === '-c' ? second : peek(first);
  return first === '-m' || LIBRARY_IMPORT.test(program) ? 'cli.library.cache' : 'cli.cache';
}

/** The build passes a compiler of its own, to record the package's caches. */
export function loadCommand(
  argv: readonly string[],
  compiler: CachingCompiler = cachingCompiler(import.meta.dirname),
): Command {
  const dist = import.meta.dirname;
  const filename = join(dist, 'cli.js');
  const bundle = { exports: {} as Command };
  compiler.compile(filename, undefined, join(dist, cacheFor(argv))).runInThisContext()(bundle, require, filename, dist);
  bundle.exports.useScriptCompiler(compiler);
  return bundle.exports;
}
