import type { Node } from '../ast.ts';

/** Visits every node of a tree, children before their parent. */
export function eachNode(node: Node, visit: (node: Node) => void): void {
  for (const field of Object.values(node)) {
    for (const child of Array.isArray(field) ? field : [field]) if (child?.kind !== undefined) eachNode(child, visit);
  }
  visit(node);
}
