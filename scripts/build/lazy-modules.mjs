// Makes the top-level code of native modules, and of other rarely used parts, run on first use instead of at start-up.
//
// esbuild defers a file that is reached by `require`, but also everything that the file imports, and deferred
// bindings are assigned variables, which V8 can't treat as constants. So for a single bundle, each file that defers
// imports is bundled first, on its own, with those imports turned into `require` calls and with the files that
// start-up needs anyway left external. The real bundle then links that result to the runtime directly.
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { transform } from 'esbuild';
import { projectPath, root } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';

/** For each file that defers imports, the paths that it defers. It must use their names only inside functions. */
const DEFERRED = {
  'src/modules/index.ts': /^src\/modules\//,
  'src/api/dialects.ts': /^src\/python2\//,
  'src/api/compile.ts': /^src\/syntax\/tooling\//,
  'src/api/syntax-tools.ts': /^src\/syntax\/tooling\//,
  'src/api/tiers.ts': /^src\/specializer\//,
  'src/api/tracing.ts': /^src\/trace\//,
  'src/cli/run.ts': /^src\/(cli\/prompt|modules\/windows)\//,
};

const NAMED_IMPORT = /^import \{([^}]*)\} from "(\.[^"]+)";$/gm;

/** Sorts what `entry` reaches into the files that start-up needs, and the entries of the parts that can wait. */
export async function findDeferred(entry, plugins = []) {
  const { inputs } = (await bundle(entry, { plugins, metafile: true, logLevel: 'error' })).metafile;
  const eager = new Set([entry]);
  const later = new Set();
  for (const file of eager) {
    for (const { path, external } of inputs[file].imports) {
      if (!external) (DEFERRED[file]?.test(path) ? later : eager).add(path);
    }
  }
  const importers = Object.keys(DEFERRED).filter((file) => eager.has(file));
  return { inputs, eager, importers, entries: [...later].filter((file) => !eager.has(file)) };
}

/** A file's code, in which each use of a name from one of `entries` evaluates `load(entry)`. */
export async function deferImports(file, entries, load) {
  const { code } = await transform(readFileSync(join(root, file), 'utf8'), { loader: 'ts' });
  const define = {};
  const getters = [];
  const body = code.replace(NAMED_IMPORT, (statement, names, path) => {
    const entry = projectPath(resolve(root, dirname(file), path));
    if (!entries.includes(entry)) return statement;
    for (const name of names.split(',').filter((text) => text.trim())) {
      const [exported, local = exported] = name.trim().split(' as ');
      define[local] = `deferred.${local}`;
      getters.push(`get ${local}() { return ${load(entry)}.${exported}; }`);
    }
    return '';
  });
  return `const deferred = { ${getters.join(', ')} };\n${(await transform(body, { define })).code}`;
}

export function replaceFiles(contentsByPath) {
  return {
    name: 'replace-files',
    setup(build) {
      const names = Object.keys(contentsByPath).map((path) => path.split('/').slice(-2).join('.'));
      build.onLoad({ filter: new RegExp(`(${names.join('|')})$`) }, ({ path }) => {
        const contents = contentsByPath[projectPath(path)];
        return contents === undefined ? undefined : { contents, loader: 'js' };
      });
    },
  };
}

export function leaveExternal(files) {
  return {
    name: 'leave-external',
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const file = resolve(resolveDir, path);
        return kind !== 'entry-point' && files.has(projectPath(file)) ? { path: file, external: true } : undefined;
      });
    },
  };
}

/** The esbuild plugins with which to make one bundle of `entry`. */
export async function lazyModulePlugins(entry) {
  const { eager, importers, entries } = await findDeferred(entry);
  const load = (file) => `require(${JSON.stringify(join(root, file))})`;
  const bundled = {};
  for (const file of importers) {
    const plugins = [replaceFiles({ [file]: await deferImports(file, entries, load) }), leaveExternal(eager)];
    bundled[file] = (await bundle(file, { plugins })).code;
  }
  return [replaceFiles(bundled)];
}
