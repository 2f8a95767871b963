/**
 * Finding the generators that only a loop or a consuming built-in holds.
 *
 * CPython closes such a generator as soon as the loop lets go, because its reference count reaches zero. There are no
 * counts here, so lowering marks the calls whose results go nowhere else, and the runtime's `holding.ts` does the rest.
 */
import { Use } from '../../scope/index.ts';
import type * as ast from '../../syntax/ast.ts';
import type { Context } from './context.ts';
import { Fate } from './sites.ts';

/** Which arguments a built-in iterates over, and what it does with them. */
interface Consumer {
  /** A wrapper gives an iterator that holds them. The others let go of them on returning, some before their end. */
  readonly kind: 'wrapper' | 'stopsEarly' | 'exhausts';
  readonly first: number;
  readonly last: number;
}

function consumers(kind: Consumer['kind'], first: number, last: number, names: string): [string, Consumer][] {
  return names.split(' ').map((name) => [name, { kind, first, last }]);
}

const BUILTINS = new Map([
  ...consumers('wrapper', 0, 0, 'iter enumerate'),
  ...consumers('wrapper', 0, Infinity, 'zip'),
  ...consumers('wrapper', 1, Infinity, 'map filter'),
  ...consumers('stopsEarly', 0, 0, 'next any all'),
  ...consumers('exhausts', 0, 0, 'list tuple set frozenset dict sorted sum min max'),
]);
const ITERTOOLS = new Map([
  ...consumers('wrapper', 0, 0, 'islice pairwise batched accumulate cycle'),
  ...consumers('wrapper', 0, Infinity, 'chain zip_longest compress'),
  ...consumers('wrapper', 1, 1, 'takewhile dropwhile filterfalse starmap'),
]);

const isGlobal = (c: Context, id: string): boolean =>
  c.scope.kind === 'module' || (c.scope.frame.lookup(id)?.binding ?? 'globalImplicit') === 'globalImplicit';

function importsFromItertools({ program }: Context, id: string): boolean {
  const { node } = program.analysis.module;
  const isImport = (statement: ast.Stmt): boolean =>
    (statement.kind === 'Import' || (statement.kind === 'ImportFrom' && statement.module === 'itertools')) &&
    statement.names.some(({ name, asname }) => name === id && asname === null);
  return node.kind === 'Module' && node.body.some(isImport);
}

/** Goes by the callee's name, so the module must not bind that name to anything else. */
function consumerCalledBy(c: Context, { func, args }: ast.Call): Consumer | undefined {
  const root = func.kind === 'Attribute' ? func.value : func;
  if (root.kind !== 'Name' || (func !== root && root.id !== 'itertools')) return undefined;
  const name = func.kind === 'Attribute' ? func.attr : root.id;
  const builtin = func === root ? BUILTINS.get(name) : undefined;
  const consumer = builtin ?? ITERTOOLS.get(name);
  if (consumer === undefined || args.some((arg) => arg.kind === 'Starred')) return undefined;
  // With more arguments, these compare or call the first one instead.
  if (args.length > 1 && (name === 'min' || name === 'max' || name === 'iter')) return undefined;
  const bindings = (c.program.analysis.module.lookup(root.id)?.uses ?? 0) & Use.Bound;
  const isOriginal = builtin ? bindings === 0 : bindings === Use.Imported && importsFromItertools(c, root.id);
  return isOriginal && isGlobal(c, root.id) ? consumer : undefined;
}

function markArguments(c: Context, { args }: ast.Call, { first, last }: Consumer, fate: Fate): void {
  for (let i = first; i <= last && i < args.length; i++) markResult(c, args[i], fate);
}

/** Notes where an expression's value goes. Call it before lowering the expression. */
export function markResult(c: Context, node: ast.Expr, fate: Fate): void {
  if (node.kind === 'GeneratorExp') c.fates.set(node, fate);
  if (node.kind !== 'Call') return;
  const consumer = consumerCalledBy(c, node);
  if (consumer === undefined) c.fates.set(node, fate);
  else if (consumer.kind === 'wrapper') {
    if (fate === Fate.Consumed) c.fates.set(node, Fate.Iterated);
    markArguments(c, node, consumer, fate);
  }
}

/** Whether the expression is a wrapper such as `zip(...)`, which may end before the generators in it do. */
export function isWrapper(c: Context, node: ast.Expr): boolean {
  return node.kind === 'Call' && consumerCalledBy(c, node)?.kind === 'wrapper';
}

/** Marks the arguments of a call that consumes them. Tells whether it may leave a generator unfinished. */
export function markConsumedArguments(c: Context, node: ast.Call): boolean {
  const consumer = consumerCalledBy(c, node);
  if (consumer === undefined || consumer.kind === 'wrapper' || node.args.length === 0) return false;
  markArguments(c, node, consumer, Fate.Consumed);
  if (consumer.kind === 'exhausts') return isWrapper(c, node.args[0]);
  const isNext = (node.func as ast.Name).id === 'next';
  if (!isNext) c.fates.set(node, Fate.Iterated);
  return !isNext || c.fates.has(node.args[0]);
}
