/**
 * A list comprehension's variables belong to the scope around it. Sharing them is slower than keeping them private,
 * so only those are shared that some other code could read.
 */

import type * as ast from '../../syntax/ast.ts';
import { bindingClause, nameNode, namesIn, opensScope, tupleNode, walk } from './nodes.ts';

const INSPECTORS = new Set(['locals', 'globals', 'vars', 'dir', 'eval', 'exec']);

const isComprehension = (node: ast.Node): node is ast.ComprehensionExpr => 'generators' in node;
const variablesOf = ({ generators }: ast.ComprehensionExpr): string[] =>
  generators.flatMap(({ target }) => namesIn(target));

/** The list comprehensions whose variables would go to this scope. */
function comprehensionsOf(scope: ast.Node): ast.ListComp[] {
  const found: ast.ListComp[] = [];
  walk(scope, (node) => {
    if (node.kind === 'ListComp') found.push(node);
    return !opensScope(node) && (node.kind === 'ListComp' || !isComprehension(node));
  });
  return found;
}

function boundIn(scope: ast.FunctionDef | ast.Lambda): string[] {
  const names = new Set<string>();
  const globals: string[] = [];
  walk(scope, (node) => {
    if (node.kind === 'arg') names.add(node.arg);
    else if (node.kind === 'Name' && node.ctx === 'Store') names.add(node.id);
    else if (node.kind === 'Global') globals.push(...node.names);
    return !opensScope(node) && !isComprehension(node);
  });
  return [...names].filter((name) => !globals.includes(name));
}

/** Adds the names read under `node` whose value may have come from a comprehension. `fresh` ones can't have. */
function noteReads(node: ast.Node, fresh: readonly string[], reads: Set<string>): void {
  const visitAll = (nodes: readonly ast.Node[], names: readonly string[]): void => {
    for (const child of nodes) noteReads(child, names, reads);
  };
  if (node.kind === 'Name') {
    if (node.ctx !== 'Store' && !fresh.includes(node.id)) reads.add(node.id);
  } else if (node.kind === 'Global') {
    for (const name of node.names) reads.add(name);
  } else if (node.kind === 'For') {
    const rebound = comprehensionsOf(node).flatMap(variablesOf);
    visitAll([node.target, node.iter, ...node.orelse], fresh);
    visitAll(node.body, [...fresh, ...namesIn(node.target).filter((name) => !rebound.includes(name))]);
  } else {
    let inner = fresh;
    if (node.kind === 'AugAssign' && node.target.kind === 'Name')
      noteReads({ ...node.target, ctx: 'Load' }, fresh, reads);
    else if (node.kind === 'FunctionDef' || node.kind === 'Lambda') {
      visitAll(node.args.defaults, fresh);
      inner = [...fresh, ...boundIn(node)];
    } else if (isComprehension(node)) {
      noteReads(node.generators[0].iter, fresh, reads);
      inner = [...fresh, ...variablesOf(node)];
    }
    walk(node, (child) => {
      noteReads(child, inner, reads);
      return false;
    });
  }
}

/** `isOpen` says that other code shares the scope, as at a prompt. */
export function leakVariables(scope: ast.Node, isOpen: boolean): void {
  const comprehensions = comprehensionsOf(scope);
  if (comprehensions.length === 0) return;
  const reads = new Set<string>();
  walk(scope, (child) => {
    noteReads(child, [], reads);
    return false;
  });
  const leaksAll = isOpen || [...reads].some((name) => INSPECTORS.has(name));
  for (const node of comprehensions) {
    const leaked = variablesOf(node).filter((name) => leaksAll || reads.has(name));
    if (leaked.length > 0) node.leaked = leaked;
  }
}

/** In a class body, hands each list comprehension the class's variables that it reads. */
export function shareClassVariables(definition: ast.ClassDef): void {
  const bound = new Set<string>();
  for (const statement of definition.body) {
    for (const node of statement.kind === 'Assign' ? comprehensionsOf(statement).slice(0, 1) : []) {
      const reads = new Set<string>();
      noteReads(node, [], reads);
      const shared = [...reads].filter((name) => bound.has(name));
      const names = (ctx: ast.Context): ast.Expr =>
        tupleNode(
          shared.map((name) => nameNode(name, ctx, node)),
          ctx,
          node,
        );
      if (shared.length > 0) node.generators.unshift(bindingClause(names('Store'), names('Load')));
    }
    if (statement.kind === 'Assign') for (const name of statement.targets.flatMap(namesIn)) bound.add(name);
    else if (statement.kind === 'FunctionDef' || statement.kind === 'ClassDef') bound.add(statement.name);
  }
}
