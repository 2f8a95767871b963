/** Building and walking syntax trees. */
import type * as ast from '../../syntax/ast.ts';
import type { Provided } from '../abi.ts';

export const spanOf = ({ line, col, endLine, endCol }: ast.Span): ast.Span => ({ line, col, endLine, endCol });

export function constantNode(value: ast.ConstantValue, at: ast.Span): ast.Constant {
  return { kind: 'Constant', value, stringKind: null, ...spanOf(at) };
}

export const noneNode = (at: ast.Span): ast.Expr => constantNode({ type: 'None' }, at);
export const boolNode = (value: boolean, at: ast.Span): ast.Expr => constantNode({ type: 'bool', value }, at);
export const textNode = (value: string, at: ast.Span): ast.Expr => constantNode({ type: 'str', value }, at);

/** A member of the dialect's ABI, or what it makes of a constant. No Python name can hide it. */
export function providedNode(name: Provided, at: ast.Span, from?: ast.ConstantValue): ast.Constant {
  return constantNode({ type: 'provided', name, from }, at);
}

export function helperCall(name: Provided, args: ast.Expr[], at: ast.Span): ast.Call {
  return { kind: 'Call', func: providedNode(name, at), args, keywords: [], ...spanOf(at) };
}

export function nameNode(id: string, ctx: ast.Context, at: ast.Span): ast.Name {
  return { kind: 'Name', id, ctx, ...spanOf(at) };
}

export function tupleNode(elts: ast.Expr[], ctx: ast.Context, at: ast.Span): ast.Expr {
  return { kind: 'Tuple', elts, ctx, ...spanOf(at) };
}

export function choiceNode(test: ast.Expr, body: ast.Expr, orelse: ast.Expr): ast.Expr {
  return { kind: 'IfExp', test, body, orelse, ...spanOf(orelse) };
}

export const statementOf = (value: ast.Expr): ast.Stmt => ({ kind: 'Expr', value, ...spanOf(value) });

export function assignmentOf(target: ast.Expr, value: ast.Expr): ast.Stmt {
  return { kind: 'Assign', targets: [target], value, ...spanOf(target) };
}

/** A comprehension's clause that binds `target` once. */
export function bindingClause(target: ast.Expr, value: ast.Expr): ast.Comprehension {
  return { kind: 'comprehension', target, iter: tupleNode([value], 'Load', value), ifs: [], is_async: 0 };
}

export const hasDocstring = ([first]: readonly ast.Stmt[]): boolean =>
  first?.kind === 'Expr' && first.value.kind === 'Constant' && first.value.value.type === 'str';

const isNode = (value: unknown): value is ast.Node => typeof value === 'object' && value !== null && 'kind' in value;

/** Replaces each node directly under `node` by what `change` gives. */
export function mapChildren(node: ast.Node, change: (child: ast.Node) => ast.Node): void {
  const fields = node as unknown as Record<string, unknown>;
  for (const key in fields) {
    const value = fields[key];
    if (typeof value !== 'object') continue;
    if (isNode(value)) fields[key] = change(value);
    else if (Array.isArray(value))
      for (let i = 0; i < value.length; i++) if (isNode(value[i])) value[i] = change(value[i]);
  }
}

/** Visits the nodes under `node`, parents first, and skips what is under one for which `visit` gives false. */
export function walk(node: ast.Node, visit: (child: ast.Node) => unknown): void {
  mapChildren(node, (child) => {
    if (visit(child) !== false) walk(child, visit);
    return child;
  });
}

export const opensScope = ({ kind }: ast.Node): boolean =>
  kind === 'FunctionDef' || kind === 'ClassDef' || kind === 'Lambda';

/** The names that a target binds. */
export function namesIn(target: ast.Expr): string[] {
  if (target.kind === 'Name') return [target.id];
  return target.kind === 'Tuple' || target.kind === 'List' ? target.elts.flatMap(namesIn) : [];
}
