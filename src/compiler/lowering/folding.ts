/** Working out constant expressions while compiling. */
import type * as ast from '../../syntax/ast.ts';

type Int = number | bigint;

/** Larger results are left for the program to compute, where they count against its limits. */
const MAX_BITS = 128;
const LARGEST = 1n << BigInt(MAX_BITS);

function compute(operator: ast.BinaryOperator, a: bigint, b: bigint): bigint | undefined {
  if (operator === 'Add') return a + b;
  if (operator === 'Sub') return a - b;
  if (operator === 'Mult') return a * b;
  if (b < 0 || b > MAX_BITS) return undefined;
  return operator === 'Pow' ? a ** b : operator === 'LShift' ? a << b : undefined;
}

const isModest = (value: Int | undefined): value is Int => value !== undefined && value <= LARGEST && value >= -LARGEST;

export function foldInts(operator: ast.BinaryOperator, a: Int | undefined, b: Int | undefined): Int | undefined {
  const result = isModest(a) && isModest(b) ? compute(operator, BigInt(a), BigInt(b)) : undefined;
  if (!isModest(result)) return undefined;
  return Number.isSafeInteger(Number(result)) ? Number(result) : result;
}

function foldedInt(node: ast.Expr): Int | undefined {
  if (node.kind === 'Constant') return node.value.type === 'int' ? node.value.value : undefined;
  if (node.kind === 'UnaryOp') {
    const operand = node.op === 'USub' ? foldedInt(node.operand) : undefined;
    return operand && -operand;
  }
  if (node.kind !== 'BinOp') return undefined;
  const b = foldedInt(node.right);
  return b === undefined ? undefined : foldInts(node.op, foldedInt(node.left), b);
}

/** Whether lowering gives a constant. */
export function isFoldable(node: ast.Expr): boolean {
  if (node.kind === 'Constant' || foldedInt(node) !== undefined) return true;
  if (node.kind === 'Tuple') return node.elts.every(isFoldable);
  if (node.kind !== 'UnaryOp' || node.op !== 'USub' || node.operand.kind !== 'Constant') return false;
  return node.operand.value.type === 'float' || node.operand.value.type === 'int';
}
