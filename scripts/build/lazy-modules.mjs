// Makes the top-level code of native modules run on first use instead of at start-up.
//
// esbuild defers a file that is reached by `require`, but also everything that the file imports, and deferred
// bindings are assigned variables, which V8 can't treat as constants. So the registry is bundled first, on its own,
// with its imports turned into `require` calls and with the files that start-up needs anyway left external. The real
// bundle then links that result to the runtime directly.
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { transform } from 'esbuild';
import { projectPath, root } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';

const REGISTRY = 'src/modules/index.ts';
const NAMED_IMPORT = /^import \{([^}]*)\} from "(\.\/[^"]+)";$/gm;

/** The files that `entry` reaches other than through the registry's imports of native modules. */
function eagerFiles(entry, inputs) {
  const eager = new Set([entry]);
  for (const file of eager) {
    for (const { path, external } of inputs[file].imports) {
      if (!external && !(file === REGISTRY && path.startsWith('src/modules/'))) eager.add(path);
    }
  }
  return eager;
}

/** The registry, with each use of an imported name loading that name's file. */
async function deferredRegistry(eager) {
  const { code } = await transform(readFileSync(join(root, REGISTRY), 'utf8'), { loader: 'ts' });
  const define = {};
  const getters = [];
  const body = code.replace(NAMED_IMPORT, (statement, names, path) => {
    if (eager.has(projectPath(resolve(root, dirname(REGISTRY), path)))) return statement;
    for (const name of names.split(',').filter((text) => text.trim())) {
      const [exported, local = exported] = name.trim().split(' as ');
      define[local] = `deferred.${local}`;
      getters.push(`get ${local}() { return require("${path}").${exported}; }`);
    }
    return '';
  });
  return `const deferred = { ${getters.join(', ')} };\n${(await transform(body, { define })).code}`;
}

function replaceRegistry(contents) {
  return {
    name: 'replace-registry',
    setup(build) {
      build.onLoad({ filter: /index\.ts$/ }, ({ path }) =>
        projectPath(path) === REGISTRY ? { contents, loader: 'js' } : undefined,
      );
    },
  };
}

function leaveExternal(files) {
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

/** The esbuild plugins with which to bundle `entry`. */
export async function lazyModulePlugins(entry) {
  const { inputs } = (await bundle(entry, { metafile: true, logLevel: 'error' })).metafile;
  if (!(REGISTRY in inputs)) return [];
  const eager = eagerFiles(entry, inputs);
  const plugins = [replaceRegistry(await deferredRegistry(eager)), leaveExternal(eager)];
  return [replaceRegistry((await bundle(REGISTRY, { plugins })).code)];
}
