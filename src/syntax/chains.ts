/** Chains such as `a + b + c` and `a.b().c[0]` lean left, and can be too long to walk by recursion. */
import type * as ast from './ast.ts';

export type Link = ast.BinOp | ast.Attribute | ast.Call | Extract<ast.Expr, { kind: 'Subscript' }>;

export const isLink = (node: ast.Expr): node is Link =>
  node.kind === 'BinOp' || node.kind === 'Attribute' || node.kind === 'Call' || node.kind === 'Subscript';

/** The part that is evaluated first. */
export const headOf = (link: Link): ast.Expr =>
  link.kind === 'BinOp' ? link.left : link.kind === 'Call' ? link.func : link.value;
