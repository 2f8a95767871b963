// Takes what only the chunks need out of the browser's core, to be loaded as one pack when any of it is first used.
//
// A function that rarely-used.mjs names keeps its place and its identity, but its body becomes a call into the pack.
// Every declaration that the core then has no way to reach moves there whole.
// Like a chunk, the pack is a function whose parameters are what it uses from the core.
import { assignedNames, edited, isFunction, namesIn, parseModule, walk } from '../lib/javascript.mjs';
import { root } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { isRare } from './rarely-used.mjs';

/** A shorter function takes no more room than the call that would replace it. In characters, before minifying. */
const SHORTEST_MOVED = 110;

const INERT_PARTS =
  /^(Literal|Identifier|Property|Template(Literal|Element)|(Array|Object|Unary|Binary|Class)Expression|ClassBody|MethodDefinition)$/;

/** Whether an expression does nothing but make its value, and would make the same one later. */
function isInert(expression) {
  let isSo = true;
  walk(expression, (node) => {
    if (isFunction(node) || (node.type === 'PropertyDefinition' && !node.static)) return false;
    isSo &&=
      INERT_PARTS.test(node.type) || (node.type === 'NewExpression' && /^(Weak)?(Set|Map)$/.test(node.callee.name));
    return isSo;
  });
  return isSo;
}

function declaredNames(node) {
  if (node.type === 'FunctionDeclaration') return [node.id.name];
  return node.type === 'VariableDeclaration' ? node.declarations.flatMap(({ id }) => [...namesIn(id)]) : [];
}

const isMovable = (node) =>
  node.type === 'FunctionDeclaration' ||
  (node.type === 'VariableDeclaration' && node.declarations.every(({ init }) => init === null || isInert(init)));

/** Whether a function would mean the same outside its class or object. */
function standsAlone(node, parent) {
  let isSo = (parent?.kind ?? 'init') === 'init' || parent.kind === 'method';
  walk(node, ({ type }) => {
    isSo &&= !/^(Super|PrivateIdentifier|MetaProperty)$/.test(type);
  });
  return isSo;
}

/** The outermost functions of a statement that are rarely used. They see no variables but the bundle's top-level ones. */
function rareFunctions(statement, file) {
  const found = [];
  walk(statement, (node, parent) => {
    if (!isFunction(node)) return !/^(For.*|BlockStatement|PropertyDefinition|StaticBlock)$/.test(node.type);
    const isMethod = parent?.type === 'MethodDefinition' || parent?.method === true;
    if (node.end - node.start >= SHORTEST_MOVED && isRare(file) && standsAlone(node, parent))
      found.push({ node, start: isMethod ? parent.start : node.start, method: isMethod ? parent : undefined });
    return false;
  });
  return found;
}

/** The top-level statements. esbuild starts the code of each file with a comment that names it. */
function statementsOf(code, program) {
  let file = '';
  return program.body.map((node, i) => {
    file = /^\/\/ (\S+)$/m.exec(code.slice(program.body[i - 1]?.end ?? 0, node.start))?.[1] ?? file;
    return { node, declared: declaredNames(node), isMovable: isMovable(node), rare: rareFunctions(node, file) };
  });
}

function reachableInCore(statements, homes) {
  const kept = new Set(statements.filter((statement) => !statement.isMovable));
  for (const { node, rare } of kept) {
    const skipped = rare.map((found) => found.node);
    for (const name of namesIn(node, skipped)) if (homes.has(name)) kept.add(homes.get(name));
  }
  return kept;
}

/** The pack gets the values of the core's variables, so code that uses one which changes has to stay in the core. */
function chooseCore(statements, homes, assigned) {
  for (;;) {
    const kept = reachableInCore(statements, homes);
    const mustStay = (node) => [...namesIn(node)].some((name) => assigned.has(name) && kept.has(homes.get(name)));
    let isSettled = true;
    for (const statement of statements) {
      const { rare, node } = statement;
      if (kept.has(statement)) statement.rare = rare.filter((found) => !mustStay(found.node));
      else if (mustStay(node)) statement.isMovable = false;
      isSettled &&= statement.rare.length === rare.length && (kept.has(statement) || statement.isMovable);
    }
    if (isSettled) return kept;
  }
}

/** Gives the code that replaces a function, and the function as an expression. `callee` is that one in the pack. */
function forward(code, { node, method }, callee) {
  const text = code.slice(node.start, node.end);
  let usesThis = false;
  walk(node, ({ type }) => {
    usesThis ||= type === 'ThisExpression';
  });
  const call = usesThis ? `${callee}.apply(this, args)` : `${callee}(...args)`;
  if (node.type === 'ArrowFunctionExpression') return [`(...args) => ${call}`, text];
  const keyword = `${node.async ? 'async ' : ''}function${node.generator ? '*' : ''}`;
  const rest = `(...args) { return ${call}; }`;
  if (method === undefined) return [`function ${node.id?.name ?? ''}${rest}`, keyword + text.slice(text.indexOf('('))];
  const key = code.slice(method.key.start, method.key.end);
  return [`${method.static ? 'static ' : ''}${method.computed ? `[${key}]` : key}${rest}`, `${keyword} ${text}`];
}

/** Gives `core`, an ES module, and `rare`, an expression, neither minified. `pack` is where `rare` will be. */
export async function bundleWithoutRareCode(entry, pack, options) {
  const contents = `export * from './${entry}'; import { loadRareCode } from './src/browser/files.ts'; LINK(loadRareCode);`;
  const stdin = { contents, resolveDir: root };
  const { code } = await bundle(undefined, { ...options, entryPoints: [], stdin, minify: false, minifySyntax: false });
  const program = parseModule(code);
  const statements = statementsOf(code, program);
  const homes = new Map(statements.flatMap((statement) => statement.declared.map((name) => [name, statement])));
  const kept = chooseCore(statements, homes, assignedNames(program));

  const moved = statements.filter((statement) => !kept.has(statement)).map(({ node }) => node);
  const declarations = moved.map((node) => edited(code, node, []));
  const parts = [];
  const core = statements.flatMap((statement) => {
    if (!kept.has(statement)) return [];
    const edits = statement.rare.map((found) => {
      const [text, part] = forward(code, found, `rareCode()[${parts.length}]`);
      parts.push(part);
      moved.push(found.node);
      return { start: found.start, end: found.node.end, text };
    });
    return edited(
      code,
      statement.node,
      edits.sort((a, b) => a.start - b.start),
    );
  });

  const used = new Set(moved.flatMap((node) => [...namesIn(node)]));
  const imports = [...homes.keys()].filter((name) => used.has(name) && kept.has(homes.get(name)));
  const link = `var rareParts;
    function rareCode() { return rareParts ??= loadRareCode(${pack}, [${imports}]); }`;
  return {
    core: core.join('\n').replace('LINK(loadRareCode);', () => link),
    rare: `function (${imports}) {"use strict";\n${declarations.join('\n')}\nreturn [${parts.join(',\n')}];}`,
  };
}
