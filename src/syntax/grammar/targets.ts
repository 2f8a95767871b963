// Targets are parsed as expressions, then checked and given their context: nothing is read twice.
import type { Context, Expr } from '../ast.ts';

/** The first part of `node` that can't be assigned to (or deleted), if any. */
export function invalidTarget(node: Expr, context: Context): Expr | null {
  switch (node.kind) {
    case 'Name':
    case 'Attribute':
    case 'Subscript':
      return null;
    case 'Starred':
      return context === 'Del' ? node : invalidTarget(node.value, context);
    case 'List':
    case 'Tuple':
      for (const element of node.elts) {
        const invalid = invalidTarget(element, context);
        if (invalid !== null) return invalid;
      }
      return null;
    default:
      return node;
  }
}

function setContext(node: Expr, context: Context): void {
  if ('ctx' in node) node.ctx = context;
  if (node.kind === 'Starred') setContext(node.value, context);
  else if (node.kind === 'List' || node.kind === 'Tuple') for (const element of node.elts) setContext(element, context);
}

export function asTarget(node: Expr | null, context: Context): Expr | null {
  if (node === null || invalidTarget(node, context) !== null) return null;
  setContext(node, context);
  return node;
}

export const isSingleTarget = ({ kind }: Expr): boolean =>
  kind === 'Name' || kind === 'Attribute' || kind === 'Subscript';
