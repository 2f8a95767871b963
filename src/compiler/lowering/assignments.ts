/** Assignment and `del`. */
import type * as ast from '../../syntax/ast.ts';
import { ABSENT, assign, element, literal, operation } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { SCRUBBED_REGISTERS } from '../printer/functions.ts';
import { str } from './constants.ts';
import type { Context } from './context.ts';
import { lowerAnnotation } from './definitions.ts';
import { attributeName, BINARY, fromAttributeName, lower, lowerAll } from './expressions.ts';
import { deleteName, loadName, storeName } from './names.ts';
import { markResult } from './ownership.ts';
import { Fate } from './sites.ts';

type Sequence = ast.TupleExpr | ast.ListExpr;

const isSequence = (node: ast.Expr): node is Sequence => node.kind === 'Tuple' || node.kind === 'List';
const starIn = ({ elts }: Sequence): number => elts.findIndex((item) => item.kind === 'Starred');

/** Splits a value into `count` items. With a `star`, the item at that position is a list of all that are left over. */
export function unpack(c: Context, value: Expression, count: number, star: number, site: number): Expression[] {
  const counts = star < 0 ? [count] : [star, count - star - 1];
  const items = c.inTemp(operation(star < 0 ? 'unpack' : 'unpackStar', [value, ...counts.map(literal)], site));
  return Array.from({ length: count }, (_, i) => element(items, literal(i)));
}

export function assignTo(c: Context, target: ast.Expr, value: Expression): void {
  if (target.kind === 'Name') storeName(c, target.id, value, target);
  else if (target.kind === 'Attribute') {
    const operands = [...lowerAll(c, [{ lowered: value }, target.value]), literal(c.scope.mangle(target.attr))];
    c.run(operation('setAttribute', operands, c.site(fromAttributeName(target, target))));
  } else if (target.kind === 'Subscript') {
    c.run(operation('setSubscript', lowerAll(c, [{ lowered: value }, target.value, target.slice]), c.site(target)));
  } else if (target.kind === 'Starred') assignTo(c, target.value, value);
  else if (isSequence(target)) {
    const items = unpack(c, value, target.elts.length, starIn(target), c.site(target));
    for (const [i, item] of target.elts.entries()) assignTo(c, item, items[i]);
  }
}

export function assignStatement(c: Context, { targets, value }: ast.Assign): void {
  const [first] = targets;
  if (targets.length > 1) {
    const held = c.hold(lower(c, value));
    for (const target of targets) assignTo(c, target, held);
    return;
  }
  if (isSequence(first)) markResult(c, value, Fate.Consumed);
  const isParallel = isSequence(first) && value.kind === 'Tuple' && value.elts.length === first.elts.length;
  if (isParallel && starIn(first) < 0 && starIn(value) < 0) {
    // `a, b = b, a` needs no tuple.
    const items = value.elts.map((item) => c.hold(lower(c, item)));
    for (const [i, item] of first.elts.entries()) assignTo(c, item, items[i]);
  } else assignTo(c, first, lower(c, value));
}

export function augmentedAssign(c: Context, node: ast.AugAssign): void {
  const { target } = node;
  const combine = (left: Expression): Expression =>
    operation(BINARY[node.op][1], lowerAll(c, [{ lowered: left }, node.value]), c.site(node));
  if (target.kind === 'Name') storeName(c, target.id, combine(loadName(c, target.id, target)), target);
  else if (target.kind === 'Attribute') {
    const place = [c.hold(lower(c, target.value)), attributeName(c, target)];
    const span = fromAttributeName(target, target);
    c.run(operation('setAttribute', [combine(operation('attr', place, c.site(span))), ...place], c.site(span)));
  } else if (target.kind === 'Subscript') {
    const place = [c.hold(lower(c, target.value)), c.hold(lower(c, target.slice))];
    c.run(operation('setSubscript', [combine(operation('item', place, c.site(target))), ...place], c.site(target)));
  }
}

export function annotatedAssign(c: Context, node: ast.AnnAssign): void {
  const { target, value, annotation } = node;
  if (value !== null) assignTo(c, target, lower(c, value));
  else if (target.kind === 'Attribute' || target.kind === 'Subscript') {
    c.run(lower(c, target.value));
    if (target.kind === 'Subscript') c.run(lower(c, target.slice));
  }
  if (!c.hasNamespace) return;
  const annotated = lowerAnnotation(c, annotation);
  if (!node.simple || target.kind !== 'Name') c.run(annotated);
  else c.run(operation('annotate', [annotated, c.named('namespace'), str(c.scope.mangle(target.id))], c.site(node)));
}

/** Sees that no temporary, and none of the engine's registers, still holds what earlier statements have let go of. */
export function scrub(c: Context, span: ast.Span): void {
  c.deletesNames = true;
  for (const stale of c.temps.slice(c.tempsInUse, c.tempsInUse + SCRUBBED_REGISTERS)) c.emit(assign(stale, ABSENT));
  c.run(operation('dropped', [operation('at', [ABSENT], c.site(span)), ...Array(SCRUBBED_REGISTERS).fill(literal(0))]));
}

/** After `del name`, the program expects the object to be free. */
export function deleteStatement(c: Context, node: ast.Delete): void {
  for (const target of node.targets) deleteTarget(c, target);
  if (!node.targets.every(({ kind }) => kind === 'Attribute' || kind === 'Subscript')) scrub(c, node);
}

function deleteTarget(c: Context, target: ast.Expr): void {
  if (target.kind === 'Name') deleteName(c, target.id, target);
  else if (target.kind === 'Attribute') {
    const operands = [lower(c, target.value), literal(c.scope.mangle(target.attr))];
    c.run(operation('deleteAttribute', operands, c.site(target)));
  } else if (target.kind === 'Subscript')
    c.run(operation('deleteSubscript', lowerAll(c, [target.value, target.slice]), c.site(target)));
  else if (isSequence(target)) for (const item of target.elts) deleteTarget(c, item);
}
