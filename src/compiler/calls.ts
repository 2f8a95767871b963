/** Lowering calls. */

import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { fromAttributeName, lower, valueCode } from './expressions.ts';
import { inspectsArgument } from './introspection.ts';
import { superArguments } from './names.ts';
import { opaque, type Term } from './terms.ts';

function isBareSuper(node: ast.Expr): boolean {
  return (
    node.kind === 'Call' &&
    node.func.kind === 'Name' &&
    node.func.id === 'super' &&
    node.args.length + node.keywords.length === 0
  );
}

function lowerCallee(c: Context, node: ast.Expr): Term {
  if (node.kind !== 'Attribute' || !isBareSuper(node.value)) return lower(c, node);
  const { cell, self } = superArguments(c);
  if (cell === undefined || self === undefined) return lower(c, node);
  const callee = lower(c, (node.value as ast.Call).func);
  return {
    op: 'super',
    callee,
    cell,
    self,
    name: c.scope.mangle(node.attr),
    site: c.site(fromAttributeName(node, node)),
  };
}

export function lowerCall(c: Context, node: ast.Call): Term {
  if (isBareSuper(node)) {
    const { cell = 'void 0', self } = superArguments(c);
    return opaque(
      c.call('bareSuper', valueCode(c, node.func), cell, self === undefined ? 'null' : c.value(self), c.site(node)),
    );
  }
  const { introspects } = c;
  const callee = lowerCallee(c, node.func);
  if (inspectsArgument(node)) c.introspects = introspects;
  const span = node.func.kind === 'Attribute' && !hasStars(node) ? fromAttributeName(node, node.func) : node;
  return lowerArguments(c, callee, node, span);
}

interface ArgumentList {
  readonly args: readonly ast.Expr[];
  readonly keywords: readonly ast.Keyword[];
}

function hasStars({ args, keywords }: ArgumentList): boolean {
  return args.some((arg) => arg.kind === 'Starred') || keywords.some((keyword) => keyword.arg === null);
}

/** Calls `callee`, with `before` ahead of the positional arguments and `behind` after them. */
export function lowerArguments(
  c: Context,
  callee: Term,
  list: ArgumentList,
  span: ast.Span,
  before: Term[] = [],
  behind: Term[] = [],
): Term {
  const { args, keywords } = list;
  if (!hasStars(list)) {
    const values = [
      ...before,
      ...args.map((arg) => lower(c, arg)),
      ...behind,
      ...keywords.map(({ value }) => lower(c, value)),
    ];
    return { op: 'call', callee, args: values, keywords: keywords.map(({ arg }) => arg as string), site: c.site(span) };
  }
  const site = c.site(span);
  const callable = c.temp();
  const target = `${callable}=${c.value(callee)}`;
  const [first] = args;
  const isForwarded = before.length + behind.length === 0 && args.length === 1 && first.kind === 'Starred';
  const positional = isForwarded
    ? valueCode(c, first.value)
    : c.call('tupleOf', spreadItems(c, args, span, before, behind));
  if (keywords.length === 0) return opaque(c.backend.callSpread(target, positional, 'void 0', site));
  if (keywords.length === 1 && keywords[0].arg === null) {
    return opaque(c.backend.callSpread(target, positional, valueCode(c, keywords[0].value), site));
  }
  const merged = c.temp();
  const merges = keywords.map(({ arg, value }) =>
    arg === null
      ? c.call('addKeywords', merged, valueCode(c, value), callable, site)
      : c.call('addKeyword', merged, c.unit.str(arg), valueCode(c, value), callable, site),
  );
  return opaque(
    c.backend.callSpread(target, positional, `(${merged}=new ${c.call('PyDict')},${merges.join(',')},${merged})`, site),
  );
}

/** A JS array of items, some of which may be starred. */
export function spreadItems(
  c: Context,
  items: readonly ast.Expr[],
  span: ast.Span,
  before: Term[] = [],
  behind: Term[] = [],
): string {
  const isSet = 'kind' in span && span.kind === 'Set';
  const parts = items.map((item) =>
    item.kind === 'Starred'
      ? `...${c.call(isSet ? 'spreadInSet' : 'spread', valueCode(c, item.value), c.site(span))}`
      : valueCode(c, item),
  );
  return `[${[...before.map((term) => c.value(term)), ...parts, ...behind.map((term) => c.value(term))].join(',')}]`;
}
