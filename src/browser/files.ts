/** The files that load on demand in a browser: the library, native modules, the specialiser and dialects. */
import { createLibrary } from '../api/library.ts';
import { Exc, error, type Library, S } from '../runtime/index.ts';
import { MANIFEST_PACK, PROBE_PACK, payloadLater, payloadNow, RARE_PACK, unpack } from './packs.ts';

interface Manifest {
  /** For each pack, the paths of its files. */
  readonly contents: readonly (readonly string[])[];
  /** For each module, the packs that importing it reads. */
  readonly needs: Readonly<Record<string, readonly number[]>>;
  readonly missing: Readonly<Record<string, string>>;
}

const LIBRARY_ROOT = '/lib/python3.13';
const SOURCES = 'source/';
const IMPORT_LINE = /\b(?:from\s+[\w.]+\s+)?import\s[^\n;]*/g;

const opened: Record<string, string>[] = [];
let manifest: Manifest | undefined;
/** Whether a pack can be read without waiting. Unknown until one has been tried. */
let canBlock: boolean | undefined;

function open(pack: number, wanted: string): Record<string, string> {
  if (opened[pack] !== undefined) return opened[pack];
  const payload = payloadNow(pack);
  if (payload !== undefined) {
    opened[pack] = unpack(payload);
    return opened[pack];
  }
  canBlock = false;
  const message = `cannot load ${wanted} synchronously here; use runAsync() or a Sandbox, and check that all of the bundle's files are served`;
  throw S.interpreter ? error(Exc.ImportError, message) : new Error(message);
}

function readManifest(): Manifest {
  manifest ??= JSON.parse(open(MANIFEST_PACK, 'the standard library').manifest) as Manifest;
  return manifest;
}

function read(path: string): string {
  const pack = readManifest().contents.findIndex((paths) => paths.includes(path));
  return open(pack, path)[path];
}

const evaluate = <Result>(path: string): Result =>
  new Function(`return ${read(path)}\n//# sourceURL=voom/${path}`)() as Result;

/** Runs one part that the build split off, and gives the exports of its entries. */
export function loadChunk(name: string, imports: unknown[]): object[] {
  const exports: object[] = [];
  evaluate<(...args: unknown[]) => void>(`chunks/${name}.js`)(exports, imports);
  return exports;
}

/** Runs the part of the core that the build took out because it is rarely used, and gives its functions. */
export function loadRareCode(pack: number, imports: unknown[]): unknown[] {
  const { code } = open(pack, 'this part of Python');
  const exports = {} as { link(...imports: unknown[]): unknown[] };
  new Function('exports', `${code}\n//# sourceURL=voom/rare.js`)(exports);
  return exports.link(...imports);
}

export function packedLibrary(): Library {
  return createLibrary({
    root: LIBRARY_ROOT,
    index() {
      const { contents, missing } = readManifest();
      const sources = contents.flat().filter((path) => path.startsWith(SOURCES));
      return { paths: sources.map((path) => path.slice(SOURCES.length)).sort(), missing };
    },
    source: (path) => read(SOURCES + path),
    factory: (path) => evaluate(`compiled/${path.slice(0, -'.py'.length)}.js`),
  });
}

let isProbeRead: boolean | undefined;

const triesBlocking = (): boolean => (isProbeRead ??= payloadNow(PROBE_PACK) !== undefined);

/**
 * Fetches, without blocking, what a source is likely to import. Where nothing can be fetched later, that is
 * everything. A failure is left for the `import` statement to report.
 */
export async function prefetch(source: string): Promise<void> {
  const fetchAll = (packs: Iterable<number>): Promise<unknown> => Promise.allSettled(Array.from(packs, payloadLater));
  if (!source.includes('import') && canBlock !== false) {
    if (!triesBlocking()) await fetchAll([RARE_PACK]);
    return;
  }
  const names = Array.from(source.match(IMPORT_LINE) ?? []).flatMap(namesIn);
  canBlock ??= triesBlocking();
  const isLastChance = !canBlock;
  await fetchAll([MANIFEST_PACK, RARE_PACK]);
  if (payloadNow(MANIFEST_PACK) === undefined) return;
  const { contents, needs } = readManifest();
  if (isLastChance) await fetchAll(contents.flatMap((paths, pack) => (paths.length > 0 ? pack : [])));
  else await fetchAll(new Set(names.flatMap((name) => (Object.hasOwn(needs, name) ? needs[name] : []))));
}

/** What may name a module in an import statement. */
function namesIn(statement: string): string[] {
  const [keyword, first, ...rest] = statement.match(/[\w.]+/g) as string[];
  return keyword === 'from' ? [first, ...rest.map((name) => `${first}.${name}`)] : [first, ...rest];
}
