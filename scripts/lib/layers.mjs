// The project's layers, and what each may import.
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

const HOST_TYPES = 'type src/host/host.ts';
const SYNTAX_TYPES = 'type src/syntax/';
const RUNTIME_FACE = 'src/runtime/index.ts';
const FRONT_END = ['src/compiler/', 'src/scope/', 'src/syntax/'];
const BELOW_API = [
  ...FRONT_END,
  'src/specializer/',
  'src/trace/',
  'src/python2/',
  'src/modules/',
  'src/runtime/',
  'src/host/',
];

/** For each layer, the other paths that it may import. `type PATH` allows only `import type`. */
const ALLOWED = {
  'src/syntax/': [],
  'src/scope/': ['src/syntax/'],
  // Generated code calls the runtime; the compiler itself only needs to know by what names.
  'src/compiler/': ['src/scope/', 'src/syntax/', 'type src/runtime/'],
  'src/specializer/': [...FRONT_END, 'src/runtime/'],
  'src/host/': [],
  'src/runtime/': [HOST_TYPES, SYNTAX_TYPES],
  'src/modules/': [RUNTIME_FACE, HOST_TYPES, SYNTAX_TYPES],
  'src/python2/': ['src/syntax/', 'src/runtime/', HOST_TYPES],
  'src/trace/': [RUNTIME_FACE, 'type src/api/errors.ts'],
  'src/api/': ['src/browser/', ...BELOW_API],
  'src/browser/': ['src/api/library.ts', RUNTIME_FACE],
  'src/aot/': ['src/api/', ...BELOW_API],
  'src/sandbox/': ['src/api/', 'src/browser/', ...BELOW_API],
  'src/style/': ['src/syntax/'],
  'src/cli/': ['package.json', 'src/aot/', 'src/style/', 'src/sandbox/', 'src/api/', ...BELOW_API],
  'playground/': [],
};

const RUNTIME_BODY = [
  'src/runtime/define/index.ts',
  'src/runtime/types/',
  'src/runtime/builtins/',
  'src/runtime/system/',
];

/** The same for the layers inside the runtime, about its own files. docs/runtime.md describes them. */
const INSIDE_RUNTIME = {
  'src/runtime/core/': [],
  'src/runtime/define/': ['src/runtime/core/index.ts'],
  'src/runtime/types/': RUNTIME_BODY,
  'src/runtime/builtins/': RUNTIME_BODY,
  'src/runtime/system/': RUNTIME_BODY,
  'src/runtime/abi/': ['src/runtime/core/index.ts', ...RUNTIME_BODY],
};

const MAY_USE_NODE = ['src/host/node/', 'src/host/node.ts', 'src/cli/', 'src/sandbox/', 'src/aot/'];

/** Development dependencies that the build copies into the bundle. */
const BUNDLED_PACKAGES = ['@noble/hashes/', 'pako'];

/** The playground is built on the package's public entries. */
const PLAYGROUND_PACKAGES = ['voom-python/', '@codemirror/', '@lezer/'];

const STATEMENT = /^(?:import|export)\s+(type\s)?(?:[\w$\s,*{}]*?\bfrom\s*)?['"]([^'"]+)['"]/gm;
const CALL = /^(?!\s*(?:\/\/|\/?\*)).*?(\btypeof\s+)?(?<![\w$.])(?:import|require)\(\s*['"]([^'"]+)['"]\s*\)/gm;

const isUnder = (path, prefixes) => prefixes.some((prefix) => path.startsWith(prefix));

function whyForbidden(file, layer, specifier, typeOnly) {
  // The browser build takes X.browser.ts in place of X.node.ts, so any file may import one.
  const mayUseNode = isUnder(file, MAY_USE_NODE) || file.endsWith('.node.ts');
  if (isBuiltin(specifier)) return mayUseNode ? undefined : "this layer may not use Node's modules";
  if (layer === 'src/modules/' && isUnder(specifier, BUNDLED_PACKAGES)) return undefined;
  if (layer === 'playground/' && isUnder(specifier, PLAYGROUND_PACKAGES)) return undefined;
  if (!specifier.startsWith('.')) return 'the package has no run-time dependencies';
  const target = posix.join(posix.dirname(file), specifier);
  if (isUnder(target, MAY_USE_NODE) && !mayUseNode) return 'that file depends on Node';
  const inner = target.startsWith(layer)
    ? Object.keys(INSIDE_RUNTIME).find((part) => file.startsWith(part))
    : undefined;
  const allowed = inner ? [inner, ...INSIDE_RUNTIME[inner]] : [layer, ...ALLOWED[layer]];
  if (isUnder(target, allowed) || (typeOnly && isUnder(`type ${target}`, allowed))) return undefined;
  return `${inner ?? layer} may import only ${allowed.join(', ')}`;
}

/** The parts of the containers' layout that the type checker can't keep private, and the files that may use them. */
const LAYOUT = /\.item[012]\b|[Tt]uple\)?\.array\b|\.objects\(\)|\.setFloats\(/;
const KNOW_LAYOUT = [
  'src/runtime/core/',
  'src/runtime/types/containers/',
  'src/runtime/abi/',
  'src/modules/heapq.ts',
  'src/modules/bisect.ts',
];

/** A message if a file relies on how lists and tuples are stored, when it shouldn't. */
export function layoutFaults(file, source) {
  const isChecked = isUnder(file, ['src/runtime/', 'src/modules/', 'src/python2/', 'src/api/', 'src/trace/']);
  const [use] = (isChecked && !isUnder(file, KNOW_LAYOUT) && LAYOUT.exec(source)) || [];
  return use ? [`${file}: uses ${use}, but only the containers may rely on their layout`] : [];
}

const ONLY_TYPES = /^\w+\s+\{(\s*type\s[\w$\s]+,?)+\s*\}/;

/** The project's files that must have run before a file does. Types and `import()` calls ask for no such order. */
export function valueImports(file, source) {
  return [...source.matchAll(STATEMENT)]
    .filter(([statement, type, specifier]) => !type && !ONLY_TYPES.test(statement) && specifier.startsWith('.'))
    .map(([, , specifier]) => posix.join(posix.dirname(file), specifier));
}

/** One message for each forbidden import in a file, whose path is given from the project's root. */
export function importFaults(file, source) {
  const layer = Object.keys(ALLOWED).find((folder) => file.startsWith(folder));
  if (layer === undefined) return [`${file}: belongs to no layer`];
  return [...source.matchAll(STATEMENT), ...source.matchAll(CALL)].flatMap(([, type, specifier]) => {
    const reason = whyForbidden(file, layer, specifier, type !== undefined);
    return reason ? `${file}: imports ${specifier}, but ${reason}` : [];
  });
}
