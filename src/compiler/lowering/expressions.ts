/**
 * Lowering expressions. Each function gives an IR expression, and may first emit statements that have to run before it.
 * Whoever lowers several operands goes through `Context.inOrder`, which keeps them in Python's order.
 */
import type * as ast from '../../syntax/ast.ts';
import { headOf, isLink } from '../../syntax/chains.ts';
import { element, literal, NONE, not, operation } from '../ir/build.ts';
import type { Expression, Helper } from '../ir/nodes.ts';
import { lowerCall } from './calls.ts';
import { lowerComprehension, lowerGeneratorExpression } from './comprehensions.ts';
import { lowerComparison, lowerConditional, lowerLogical, truthOf } from './conditions.ts';
import { floatIn, intIn, lowerConstant } from './constants.ts';
import type { Context } from './context.ts';
import { lowerLambda } from './definitions.ts';
import { lowerDict, lowerFormatted, lowerJoined, lowerSequence, lowerSet, lowerSlice } from './displays.ts';
import { foldInts } from './folding.ts';
import { reachesFrame } from './introspection.ts';
import { loadName, storeName } from './names.ts';
import { markResult } from './ownership.ts';
import { Fate } from './sites.ts';
import { suspend } from './tracing.ts';

export const BINARY: Readonly<Record<ast.BinaryOperator, readonly [plain: Helper, inPlace: Helper]>> = {
  Add: ['add', 'iadd'],
  Sub: ['sub', 'isub'],
  Mult: ['mul', 'imul'],
  MatMult: ['matmul', 'imatmul'],
  Div: ['div', 'idiv'],
  Mod: ['mod', 'imod'],
  Pow: ['pow', 'ipow'],
  LShift: ['lshift', 'ilshift'],
  RShift: ['rshift', 'irshift'],
  BitOr: ['or', 'ior'],
  BitXor: ['xor', 'ixor'],
  BitAnd: ['and', 'iand'],
  FloorDiv: ['floordiv', 'ifloordiv'],
};
const UNARY = { Invert: 'invert', UAdd: 'pos', USub: 'neg' } as const;

/** An operand that is still to be lowered, one that has been, or a way to lower one. */
export type Operand = ast.Expr | { readonly lowered: Expression } | (() => Expression);

export function lowerAll(c: Context, operands: readonly Operand[]): Expression[] {
  return c.inOrder(operands, (operand) => {
    if (typeof operand === 'function') return operand();
    return 'lowered' in operand ? operand.lowered : lower(c, operand);
  });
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

export function lower(c: Context, node: ast.Expr): Expression {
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
  for (const cut of cuts.reverse()) c.lowered.set(cut, c.hold(lowerNode(c, cut)));
  const result = lowerNode(c, node);
  for (const cut of cuts) c.lowered.delete(cut);
  return result;
}

function lowerNode(c: Context, node: ast.Expr): Expression {
  switch (node.kind) {
    case 'Constant':
      return lowerConstant(node.value);
    case 'Name':
      return loadName(c, node.id, node);
    case 'BinOp': {
      const operands = lowerAll(c, [node.left, node.right]);
      const folded = foldInts(node.op, intIn(operands[0]), intIn(operands[1]));
      return folded === undefined ? operation(BINARY[node.op][0], operands, c.site(node)) : literal(folded);
    }
    case 'UnaryOp':
      return lowerUnary(c, node);
    case 'BoolOp':
      return lowerLogical(c, node);
    case 'IfExp':
      return lowerConditional(c, node, lower);
    case 'Compare':
      return lowerComparison(c, node, false);
    case 'Attribute': {
      const object = lower(c, node.value);
      return operation('attr', [object, attributeName(c, node)], c.site(fromAttributeName(node, node)));
    }
    case 'Subscript':
      return operation('item', lowerAll(c, [node.value, node.slice]), c.site(node));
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
      const value = c.hold(lower(c, node.value));
      storeName(c, node.target.id, value, node.target, false);
      return value;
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
      return lowerYield(c, node.value === null ? NONE : lower(c, node.value), node);
    case 'YieldFrom':
      markResult(c, node.value, Fate.Consumed);
      return suspend(c, operation('yieldFrom', [lower(c, node.value)], c.site(node, Fate.Iterated)));
    case 'Await':
      markResult(c, node.value, Fate.Awaited);
      return suspend(c, operation('awaiting', [lower(c, node.value)], c.site(node)));
    case 'JoinedStr':
      return lowerJoined(c, node);
    case 'FormattedValue':
      return lowerFormatted(c, node);
    case 'Starred':
      // Only the annotation of `*args` gets here.
      return element(operation('unpack', [lower(c, node.value), literal(1)], c.site(node)), literal(0));
  }
}

export function attributeName(c: Context, node: ast.Attribute): Expression {
  if (reachesFrame(node)) c.introspecting.add(c.scope);
  return literal(c.scope.mangle(node.attr));
}

export function lowerYield(c: Context, value: Expression, span: ast.Span): Expression {
  return suspend(c, operation('yielding', [value], c.site(span)));
}

function lowerUnary(c: Context, node: ast.UnaryOp): Expression {
  const operand = lower(c, node.operand);
  if (node.op === 'Not') return not(truthOf(c, operand, node));
  if (node.op === 'USub') {
    const [int, float] = [intIn(operand), floatIn(operand)];
    if (int !== undefined) return literal(int === 0 ? 0 : -int);
    if (float !== undefined) return lowerConstant({ type: 'float', value: -float });
  }
  return operation(UNARY[node.op], [operand], c.site(node));
}
