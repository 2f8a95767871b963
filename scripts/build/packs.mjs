// Sorts what a browser loads on demand into packs; see src/browser/packs.ts. Few requests and few unused bytes both
// matter, so each popular module gets a pack of whatever it needs that no more popular module has taken.
import { deflateRawSync } from 'node:zlib';
import { minifyExpression } from './chunks.mjs';
import { compiledPath, readCompiled } from './library.mjs';
import { chunksOfNativeModules, libraryIndex, librarySource } from './module-graph.mjs';

const POPULAR = `sys time,_warnings math itertools heapq,bisect collections functools enum re string json
  typing dataclasses random,os datetime io,contextlib,copy,textwrap,warnings decimal fractions statistics traceback
  codecs,encodings inspect pathlib asyncio unittest`.split(/\s+/);

const NAMED_PACKS = 5;

/** In characters before compression. */
const SMALLEST_PACK = 150_000;
const SMALLEST_SOURCE_PACK = 250_000;

export function payloadOf(files) {
  const json = Buffer.from(JSON.stringify(files));
  return `voom-pack:${json.length}:${deflateRawSync(json, { level: 9 }).toString('base64')}`;
}

const chunkPath = (chunk) => `chunks/${chunk.name}.js`;

/** For each module, the files that importing it reads. */
function filesByModule(chunks, graph) {
  const natives = chunksOfNativeModules(chunks);
  const fileOf = (name) =>
    graph.has(name) ? compiledPath(graph.get(name).path) : natives.get(name) ? chunkPath(natives.get(name)) : [];
  return new Map(
    [...natives.keys(), ...graph.keys()].map((first) => {
      const names = new Set([first]);
      for (const name of names) {
        if (name.includes('.')) names.add(name.slice(0, name.lastIndexOf('.')));
        for (const found of graph.get(name)?.imports ?? []) if (found.when === 'load') names.add(found.name);
      }
      return [first, [...names].flatMap(fileOf)];
    }),
  );
}

/** Neighbours share a pack until it is large enough. A large file stays alone. */
function inRuns(paths, files, smallest) {
  const large = paths.filter((path) => files[path].length >= smallest / 2);
  const runs = [];
  let size = Number.POSITIVE_INFINITY;
  for (const path of paths.filter((other) => !large.includes(other))) {
    if (size >= smallest) size = 0;
    if (size === 0) runs.push([]);
    runs.at(-1).push(path);
    size += files[path].length + 1;
  }
  return [...large.map((path) => [path]), ...runs];
}

/** The files of each pack. The first is the manifest, and the others that src/browser/packs.ts names are left empty. */
export async function planPacks(chunks, graph) {
  const { paths, missing } = libraryIndex();
  const files = Object.fromEntries(chunks.map((chunk) => [chunkPath(chunk), chunk.code]));
  for (const path of paths) files[compiledPath(path)] = await minifyExpression(await readCompiled(path));
  const needed = filesByModule(chunks, graph);
  const unplaced = new Set(Object.keys(files));
  const take = (wanted) => wanted.filter((path) => unplaced.delete(path));
  const groups = [
    ...chunks.filter(({ name }) => !name.startsWith('modules-')).map((chunk) => take([chunkPath(chunk)])),
    ...POPULAR.map((names) => take(names.split(',').flatMap((name) => needed.get(name)))),
    ...inRuns([...unplaced], files, SMALLEST_PACK),
  ];
  for (const path of paths) files[`source/${path}`] = librarySource(path);
  const sources = paths.map((path) => `source/${path}`);
  groups.push(...inRuns(sources, files, SMALLEST_SOURCE_PACK));

  const contents = [...Array.from({ length: NAMED_PACKS }, () => []), ...groups.filter((group) => group.length > 0)];
  const homes = new Map(contents.flatMap((group, pack) => group.map((path) => [path, pack])));
  const packsOf = (wanted) => [...new Set(wanted.map((path) => homes.get(path)))].sort((a, b) => a - b);
  const needs = Object.fromEntries([...needed].map(([name, wanted]) => [name, packsOf(wanted)]));
  const packs = contents.map((group) => Object.fromEntries(group.map((path) => [path, files[path]])));
  packs[0].manifest = JSON.stringify({ contents, needs, missing });
  return packs;
}
