/** Lowering expressions to terms. */

import type * as ast from '../syntax/ast.ts';
import { headOf, isLink } from '../syntax/chains.ts';
import { lowerCall, spreadItems } from './calls.ts';
import { lowerComprehension, lowerGeneratorExpression } from './comprehensions.ts';
import type { Context } from './context.ts';
import { lowerLambda } from './definitions.ts';
import { foldInts, isFoldable } from './folding.ts';
import { reachesFrame } from './introspection.ts';
import { loadName, storeName } from './names.ts';
import { after, inOrder, opaque, stable, type Term } from './terms.ts';
import { quote } from './text.ts';
import { yielding } from './tracing.ts';

export function constantTerm(c: Context, value: ast.ConstantValue): Term {
  return { op: 'constant', code: c.unit.constant(value), value };
}

/** JS for an expression's value. */
export function valueCode(c: Context, node: ast.Expr): string {
  return c.value(lower(c, node));
}

/** A JS boolean for an expression's truth. */
export function testCode(c: Context, node: ast.Expr): string {
  return c.backend.test(lowerTest(c, node), c.site(node));
}

/** Where only the truth matters, a failing `__bool__` is blamed on the operand rather than on the whole expression. */
function lowerTest(c: Context, node: ast.Expr): Term {
  if (node.kind === 'BoolOp') return lowerLogical(c, node, true);
  if (node.kind !== 'UnaryOp' || node.op !== 'Not') return lower(c, node);
  return { op: 'not', operand: lowerTest(c, node.operand), site: c.site(node.operand) };
}

function lowerLogical(c: Context, node: ast.BoolOp, isTest: boolean): Term {
  const operands = node.values.map((value) => (isTest ? lowerTest : lower)(c, value));
  const sites = node.values.map((value) => c.site(isTest ? value : node));
  return { op: node.op === 'And' ? 'and' : 'or', operands, sites };
}

/** In a chain that spans lines, an attribute's errors point at the line of its name. */
export function fromAttributeName(span: ast.Span, { attr, endLine, endCol }: ast.Attribute): ast.Span {
  if (span.line === endLine) return span;
  return {
    line: endLine,
    col: Math.max(0, endCol - attr.length),
    endLine: Math.max(span.endLine, endLine),
    endCol: span.endCol,
  };
}

/** Engines parse nested calls by recursion, so a chain is cut into pieces of this many links. */
const PIECE_LENGTH = 50;

export function lower(c: Context, node: ast.Expr): Term {
  if (!isLink(node)) return lowerNode(c, node);
  const known = c.lowered.get(node);
  if (known !== undefined) return known;
  const cuts: ast.Expr[] = [];
  let length = 0;
  for (let link: ast.Expr = node; isLink(link) && !c.lowered.has(link); link = headOf(link)) {
    if (length++ === PIECE_LENGTH * (cuts.length + 1)) cuts.push(link);
  }
  // The first links stay together, since `super().name()` is lowered as a whole.
  if (length - PIECE_LENGTH * cuts.length < 3) cuts.pop();
  return cuts.length === 0 ? lowerNode(c, node) : lowerPieces(c, node, cuts.reverse());
}

/** Passes the value of each piece to the next in a temporary. */
function lowerPieces(c: Context, node: ast.Expr, cuts: ast.Expr[]): Term {
  const steps = cuts.map((cut) => {
    const value = c.value(lowerNode(c, cut));
    const temp = c.temp();
    c.lowered.set(cut, stable(temp));
    return `${temp}=${value}`;
  });
  const result = lowerNode(c, node);
  for (const cut of cuts) c.lowered.delete(cut);
  return after(inOrder(...steps), result);
}

function lowerNode(c: Context, node: ast.Expr): Term {
  switch (node.kind) {
    case 'Constant':
      return constantTerm(c, node.value);
    case 'Name':
      return loadName(c, node.id, node);
    case 'BinOp':
      return lowerBinary(c, node);
    case 'UnaryOp':
      return lowerUnary(c, node);
    case 'BoolOp':
      return lowerLogical(c, node, false);
    case 'IfExp': {
      const test = lowerTest(c, node.test);
      return {
        op: 'conditional',
        test,
        site: c.site(node.test),
        whenTrue: lower(c, node.body),
        whenFalse: lower(c, node.orelse),
      };
    }
    case 'Compare':
      return lowerComparison(c, node);
    case 'Attribute':
      if (reachesFrame(node)) c.introspects = true;
      return {
        op: 'attribute',
        object: lower(c, node.value),
        name: c.scope.mangle(node.attr),
        site: c.site(fromAttributeName(node, node)),
      };
    case 'Subscript':
      return { op: 'item', object: lower(c, node.value), key: lower(c, node.slice), site: c.site(node) };
    case 'Slice':
      return lowerSlice(c, node);
    case 'Call':
      return lowerCall(c, node);
    case 'Tuple':
    case 'List':
      return lowerSequence(c, node);
    case 'Set':
      return lowerSet(c, node);
    case 'Dict':
      return lowerDict(c, node);
    case 'NamedExpr': {
      c.hasWalrus = true;
      const [setup, value] = c.backend.hold(lower(c, node.value));
      return after(inOrder(setup, storeName(c, node.target.id, value, node.target, false)), value);
    }
    case 'Lambda':
      return lowerLambda(c, node);
    case 'ListComp':
    case 'SetComp':
    case 'DictComp':
      return lowerComprehension(c, node);
    case 'GeneratorExp':
      return lowerGeneratorExpression(c, node);
    case 'Yield':
      return yieldTerm(c, node.value === null ? stable(c.use('None')) : lower(c, node.value), node);
    case 'YieldFrom':
      return suspend(c, c.call('yieldFrom', valueCode(c, node.value), c.site(node)));
    case 'Await':
      return suspend(c, c.call('awaiting', valueCode(c, node.value), c.site(node)));
    case 'JoinedStr':
      if (node.values.length <= 1) return node.values.length === 0 ? stable('""') : lower(c, node.values[0]);
      return opaque(c.call('joinText', `[${node.values.map((part) => valueCode(c, part)).join(',')}]`));
    case 'FormattedValue':
      return lowerFormatted(c, node);
    case 'Starred':
      // Only the annotation of `*args` gets here.
      return opaque(`${c.call('unpack', valueCode(c, node.value), 1, c.site(node))}[0]`);
  }
}

export function suspend(c: Context, yielded: string): Term {
  for (let js: typeof c.js | undefined = c.js; js !== undefined; js = js.outer) js.suspends = js.needsClosure = true;
  return opaque(yielding(c, yielded));
}

export function yieldTerm(c: Context, value: Term, span: ast.Span): Term {
  return c.backend.offer(value, (held) => suspend(c, c.call('at', c.value(held), c.site(span))));
}

export function constantInt(term: Term): number | bigint | undefined {
  return term.op === 'constant' && term.value.type === 'int' ? term.value.value : undefined;
}

export function smallInt(term: Term): number | undefined {
  const value = constantInt(term);
  return typeof value === 'number' ? value : undefined;
}

function lowerBinary(c: Context, node: ast.BinOp): Term {
  const left = lower(c, node.left);
  const right = lower(c, node.right);
  const folded = foldInts(node.op, constantInt(left), constantInt(right));
  if (folded !== undefined) return constantTerm(c, { type: 'int', value: folded });
  return { op: 'binary', operator: node.op, inPlace: false, left, right, site: c.site(node) };
}

function lowerUnary(c: Context, node: ast.UnaryOp): Term {
  const operand = lower(c, node.operand);
  if (node.op === 'Not') return { op: 'not', operand, site: c.site(node) };
  if (node.op === 'USub' && operand.op === 'constant') {
    const { value } = operand;
    if (value.type === 'float') return constantTerm(c, { type: 'float', value: -value.value });
    if (value.type === 'int') return constantTerm(c, { type: 'int', value: value.value === 0 ? 0 : -value.value });
  }
  return { op: 'unary', operator: node.op, operand, site: c.site(node) };
}

/** A list or set display that is only searched or looped over, and has only constants, is made once. */
export function lowerCollection(c: Context, node: ast.Expr): Term {
  if ((node.kind !== 'List' && node.kind !== 'Set') || !node.elts.every(isFoldable)) return lower(c, node);
  if (node.kind === 'List') return lowerSequence(c, { ...node, kind: 'Tuple' });
  return stable(c.unit.shared(c.call('constantSet', c.backend.array(node.elts.map((item) => lower(c, item))))));
}

function lowerComparison(c: Context, node: ast.Compare): Term {
  const last = node.ops.length - 1;
  const operands: Term[] = [];
  const sites: number[] = [];
  let left = lower(c, node.left);
  for (const [i, operator] of node.ops.entries()) {
    const isSearch = i === last && (operator === 'In' || operator === 'NotIn');
    const right = (isSearch ? lowerCollection : lower)(c, node.comparators[i]);
    if (last === 0) return { op: 'compare', operator, left, right, site: c.site(node) };
    const [first, heldLeft] = i === 0 ? c.backend.holdBriefly(left) : ['', left];
    const [second, heldRight] = i === last ? ['', right] : c.backend.holdBriefly(right);
    operands.push(
      after(inOrder(first, second), { op: 'compare', operator, left: heldLeft, right: heldRight, site: c.site(node) }),
    );
    sites.push(c.site(node));
    left = heldRight;
  }
  return { op: 'and', operands, sites };
}

function lowerSlice(c: Context, node: ast.Slice): Term {
  const parts = [node.lower, node.upper, node.step].map((part) =>
    part === null ? constantTerm(c, { type: 'None' }) : lower(c, part),
  );
  const code = `new ${c.call('PySlice', ...parts.map((part) => c.value(part)))}`;
  return parts.every((part) => part.op === 'constant') ? stable(c.unit.shared(code)) : opaque(code);
}

/** Whether a term is a literal, or a tuple of them. Shared values are named `k` and a number. */
const isLiteral = (term: Term): boolean => term.op === 'constant' || (term.op === 'code' && /^k\d+$/.test(term.code));

function lowerSequence(c: Context, node: ast.TupleExpr | ast.ListExpr): Term {
  if (node.elts.some((item) => item.kind === 'Starred')) {
    const spread = spreadItems(c, node.elts, node);
    return opaque(node.kind === 'Tuple' ? c.call('tupleOf', spread) : `new ${c.call('PyList', spread)}`);
  }
  const items = node.elts.map((item) => lower(c, item));
  if (node.kind === 'List') return { op: 'list', items };
  if (items.length === 0) return stable(c.use('emptyTuple'));
  return items.every(isLiteral) ? stable(c.unit.shared(c.value({ op: 'tuple', items }))) : { op: 'tuple', items };
}

function lowerSet(c: Context, node: ast.SetExpr): Term {
  // CPython builds these from a frozenset constant, which shows in their order.
  if (node.elts.length > 2 && node.elts.every(isFoldable)) {
    return opaque(c.call('copySet', c.value(lowerCollection(c, node))));
  }
  return opaque(c.call('makeSet', spreadItems(c, node.elts, node), c.site(node)));
}

function plainText(key: ast.Expr | null): string | undefined {
  if (key?.kind !== 'Constant' || key.value.type !== 'str') return undefined;
  return key.value.codePoints === undefined ? key.value.value : undefined;
}

function lowerDict(c: Context, node: ast.DictExpr): Term {
  const texts = new Set(node.keys.map(plainText));
  if (texts.size > 0 && texts.size === node.keys.length && !texts.has(undefined)) {
    const values = node.values.map((value) => valueCode(c, value));
    return opaque(c.call('textDict', JSON.stringify([...texts]), `[${values.join(',')}]`));
  }
  const site = c.site(node);
  const dict = c.temp();
  const steps: string[] = [];
  let pairs: string[] = [];
  const flush = (): void => {
    const target = steps.length === 0 ? `new ${c.call('PyDict')}` : dict;
    if (pairs.length > 0) steps.push(`${dict}=${c.call('addPairs', target, `[${pairs.join(',')}]`, site)}`);
    else if (steps.length === 0) steps.push(`${dict}=${target}`);
    pairs = [];
  };
  for (const [i, key] of node.keys.entries()) {
    if (key !== null) pairs.push(valueCode(c, key), valueCode(c, node.values[i]));
    else {
      flush();
      steps.push(c.call('addMapping', dict, valueCode(c, node.values[i]), site));
    }
  }
  flush();
  return opaque(steps.length === 1 ? steps[0].slice(dict.length + 1) : `(${steps.join(',')},${dict})`);
}

function lowerFormatted(c: Context, node: ast.FormattedValue): Term {
  const site = c.site(node);
  let value = valueCode(c, node.value);
  if (node.conversion !== -1) value = c.call('convert', value, quote(String.fromCharCode(node.conversion)), site);
  return opaque(c.call('formatted', value, node.format_spec === null ? '""' : valueCode(c, node.format_spec), site));
}
