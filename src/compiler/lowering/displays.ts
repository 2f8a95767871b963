/** Lowering displays of tuples, lists, sets and dicts, slices and f-strings. */
import type * as ast from '../../syntax/ast.ts';
import { array, create, literal, NONE, operation, runtime, shared } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { isConstant, tupleDisplay } from './constants.ts';
import type { Context } from './context.ts';
import { lower, lowerAll, type Operand } from './expressions.ts';
import { isFoldable } from './folding.ts';
import { isWrapper, markResult } from './ownership.ts';
import { Fate } from './sites.ts';

const isStarred = (item: Operand): item is ast.Starred => 'kind' in item && item.kind === 'Starred';

/** A JS array of items, some of which may be starred. */
export function spreadItems(c: Context, items: readonly Operand[], span: ast.Span): Expression {
  if (!items.some(isStarred)) return array(lowerAll(c, items));
  const name = 'kind' in span && span.kind === 'Set' ? 'spreadInSet' : 'spread';
  const spread = ({ value }: ast.Starred): Expression => {
    markResult(c, value, Fate.Consumed);
    const all = operation(name, [lower(c, value)], c.site(span));
    return isWrapper(c, value) ? operation('letGo', [all], c.sites.count - 1) : all;
  };
  const parts = c.inOrder(items, (item) => (isStarred(item) ? spread(item) : array(lowerAll(c, [item]))));
  return operation('joinItems', [array(parts)]);
}

export function lowerSequence(c: Context, node: ast.TupleExpr | ast.ListExpr): Expression {
  if (node.kind === 'List') return operation('listOf', [spreadItems(c, node.elts, node)]);
  if (node.elts.some(isStarred)) return operation('tupleOf', [spreadItems(c, node.elts, node)]);
  const items = lowerAll(c, node.elts);
  return items.length > 0 && items.every(isConstant) ? shared(tupleDisplay(items)) : tupleDisplay(items);
}

/** A list or set display that is only searched or looped over, and has only constants, is made once. */
export function lowerCollection(c: Context, node: ast.Expr): Expression {
  if ((node.kind !== 'List' && node.kind !== 'Set') || !node.elts.every(isFoldable)) return lower(c, node);
  if (node.kind === 'List') return lowerSequence(c, { ...node, kind: 'Tuple' });
  return shared(operation('constantSet', [array(lowerAll(c, node.elts))]));
}

export function lowerSet(c: Context, node: ast.SetExpr): Expression {
  // CPython builds these from a frozenset constant, which shows in their order.
  if (node.elts.length > 2 && node.elts.every(isFoldable)) return operation('copySet', [lowerCollection(c, node)]);
  return operation('makeSet', [spreadItems(c, node.elts, node)], c.site(node));
}

export function lowerSlice(c: Context, node: ast.Slice): Expression {
  const parts = lowerAll(
    c,
    [node.lower, node.upper, node.step].map((part) => part ?? { lowered: NONE }),
  );
  const slice = create(runtime('PySlice'), ...parts);
  return parts.every(isConstant) ? shared(slice) : slice;
}

function plainText(key: ast.Expr | null): string | undefined {
  if (key?.kind !== 'Constant' || key.value.type !== 'str') return undefined;
  return key.value.codePoints === undefined ? key.value.value : undefined;
}

export function lowerDict(c: Context, node: ast.DictExpr): Expression {
  const texts = new Set(node.keys.map(plainText));
  if (texts.size > 0 && texts.size === node.keys.length && !texts.has(undefined))
    return operation('textDict', [array([...texts].map(literal)), array(lowerAll(c, node.values))]);
  const site = c.site(node);
  let dict: Expression = create(runtime('PyDict'));
  let pairs: ast.Expr[] = [];
  const addPairs = (): void => {
    if (pairs.length > 0) dict = operation('addPairs', [dict, array(lowerAll(c, pairs))], site);
    pairs = [];
  };
  for (const [i, key] of node.keys.entries()) {
    if (key !== null) pairs.push(key, node.values[i]);
    else {
      addPairs();
      dict = c.hold(dict);
      c.run(operation('addMapping', [dict, lower(c, node.values[i])], site));
    }
  }
  addPairs();
  return dict;
}

export function lowerJoined(c: Context, node: ast.JoinedStr): Expression {
  if (node.values.length <= 1) return node.values.length === 0 ? literal('') : lower(c, node.values[0]);
  return operation('joinText', [array(lowerAll(c, node.values))], c.site(node));
}

export function lowerFormatted(c: Context, node: ast.FormattedValue): Expression {
  const converted = (): Expression => {
    const value = lower(c, node.value);
    if (node.conversion === -1) return value;
    return operation('convert', [value, literal(String.fromCharCode(node.conversion))], c.site(node));
  };
  return operation('formatted', lowerAll(c, [converted, node.format_spec ?? { lowered: literal('') }]), c.site(node));
}
