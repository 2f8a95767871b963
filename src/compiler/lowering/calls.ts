/** Lowering calls. */
import type * as ast from '../../syntax/ast.ts';
import { ABSENT, array, create, literal, operation, RECEIVER, runtime } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { keywordNames, str } from './constants.ts';
import type { Context } from './context.ts';
import { spreadItems } from './displays.ts';
import { attributeName, fromAttributeName, lower, lowerAll, type Operand } from './expressions.ts';
import { inspectsArgument } from './introspection.ts';
import { superArguments } from './names.ts';
import { markConsumedArguments } from './ownership.ts';
import { Fate } from './sites.ts';

const CALLS = ['call0', 'call1', 'call2', 'call3', 'call4'] as const;
const INVOKES = ['invoke0', 'invoke1', 'invoke2', 'invoke3'] as const;

interface ArgumentList {
  readonly args: readonly Operand[];
  readonly keywords: readonly ast.Keyword[];
}

function isBareSuper(node: ast.Expr): boolean {
  return (
    node.kind === 'Call' &&
    node.func.kind === 'Name' &&
    node.func.id === 'super' &&
    node.args.length + node.keywords.length === 0
  );
}

function hasStars({ args, keywords }: ArgumentList): boolean {
  return args.some((arg) => 'kind' in arg && arg.kind === 'Starred') || keywords.some(({ arg }) => arg === null);
}

/** Looks up a method, without binding it if `isUnbound`. The receiver is then what `RECEIVER` gives next. */
function lookUpMethod(c: Context, node: ast.Attribute, isUnbound: boolean): Expression {
  const { cell, self } = isBareSuper(node.value) ? superArguments(c) : { cell: undefined, self: undefined };
  const isSuper = cell !== undefined && self !== undefined;
  const operands = isSuper ? [lower(c, (node.value as ast.Call).func), cell, self] : [lower(c, node.value)];
  const helper = isSuper ? (isUnbound ? 'superMethod' : 'superAttr') : isUnbound ? 'method' : 'attr';
  return operation(helper, [...operands, attributeName(c, node)], c.site(fromAttributeName(node, node)));
}

export function lowerCall(c: Context, node: ast.Call): Expression {
  if (isBareSuper(node)) {
    const { cell = ABSENT, self = literal(null) } = superArguments(c);
    return operation('bareSuper', [lower(c, node.func), cell, self], c.site(node));
  }
  const { func } = node;
  const mayStopEarly = markConsumedArguments(c, node);
  const isMethod = func.kind === 'Attribute' && !c.lowered.has(func);
  const isUnbound = isMethod && !hasStars(node);
  const wasIntrospecting = c.introspecting.has(c.scope);
  const callee = isMethod ? lookUpMethod(c, func, isUnbound) : lower(c, func);
  if (!wasIntrospecting && inspectsArgument(node)) c.introspecting.delete(c.scope);
  const span = func.kind === 'Attribute' && !hasStars(node) ? fromAttributeName(node, func) : node;
  const call = lowerArguments(c, isUnbound ? [callee, RECEIVER] : [callee], node, span, c.fates.get(node));
  return mayStopEarly ? operation('letGo', [call], c.sites.count - 1) : call;
}

/** `callee` is what to call, and for a method also its receiver. */
export function lowerArguments(
  c: Context,
  callee: readonly Expression[],
  list: ArgumentList,
  span: ast.Span,
  fate = Fate.Unknown,
): Expression {
  if (hasStars(list)) return lowerSpreadCall(c, callee[0], list, span, fate);
  const { args, keywords } = list;
  const head = callee.map((lowered) => ({ lowered }));
  const operands = lowerAll(c, [...head, ...args, ...keywords.map(({ value }) => value)]);
  const isMethod = callee.length === 2;
  const helper = keywords.length === 0 ? (isMethod ? INVOKES : CALLS)[args.length] : undefined;
  if (helper !== undefined) return operation(helper, operands, c.site(span, fate));
  const values = array(operands.splice(callee.length));
  const names = keywordNames(keywords.map(({ arg }) => arg as string));
  return operation(isMethod ? 'invokeWith' : 'callWith', [...operands, values, names], c.site(span, fate));
}

function lowerSpreadCall(c: Context, callee: Expression, list: ArgumentList, span: ast.Span, fate: Fate): Expression {
  const { args, keywords } = list;
  const [first] = args;
  const isForwarded = args.length === 1 && 'kind' in first && first.kind === 'Starred';
  const positional = isForwarded ? first.value : (): Expression => operation('tupleOf', [spreadItems(c, args, span)]);
  const isMerged = keywords.length > 1 || (keywords.length === 1 && keywords[0].arg !== null);
  const callable = isMerged ? c.hold(callee) : callee;
  const merged = (): Expression => {
    const site = c.site(span);
    const dict = c.hold(create(runtime('PyDict')));
    for (const { arg, value } of keywords) {
      const entry = arg === null ? [lower(c, value)] : [str(arg), lower(c, value)];
      c.run(operation(arg === null ? 'addKeywords' : 'addKeyword', [dict, ...entry, callable], site));
    }
    return dict;
  };
  const named = isMerged ? merged : (keywords[0]?.value ?? { lowered: ABSENT });
  return operation('callSpread', lowerAll(c, [{ lowered: callable }, positional, named]), c.site(span, fate));
}
