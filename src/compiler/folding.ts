/** Working out constant expressions while compiling. */
import type * as ast from '../syntax/ast.ts';

/** The result is usable only if it is a safe integer. */
export function foldInts(operator: ast.BinaryOperator, a: number, b: number): number {
  if (operator === 'Add') return a + b;
  if (operator === 'Sub') return a - b;
  if (operator === 'Mult') return a * b + 0;
  if (b < 0 || b > 53 || (operator !== 'Pow' && operator !== 'LShift')) return Number.NaN;
  return Number(operator === 'Pow' ? BigInt(a) ** BigInt(b) : BigInt(a) << BigInt(b));
}

function foldedInt(node: ast.Expr): number | undefined {
  if (node.kind === 'Constant')
    return node.value.type === 'int' && typeof node.value.value === 'number' ? node.value.value : undefined;
  if (node.kind === 'UnaryOp') {
    const operand = node.op === 'USub' ? foldedInt(node.operand) : undefined;
    return operand && -operand;
  }
  if (node.kind !== 'BinOp') return undefined;
  const b = foldedInt(node.right);
  const a = b === undefined ? undefined : foldedInt(node.left);
  const result = a === undefined ? Number.NaN : foldInts(node.op, a, b as number);
  return Number.isSafeInteger(result) ? result : undefined;
}

/** Whether lowering gives a constant. */
export function isFoldable(node: ast.Expr): boolean {
  if (node.kind === 'Constant' || foldedInt(node) !== undefined) return true;
  if (node.kind === 'Tuple') return node.elts.every(isFoldable);
  if (node.kind !== 'UnaryOp' || node.op !== 'USub' || node.operand.kind !== 'Constant') return false;
  return node.operand.value.type === 'float' || node.operand.value.type === 'int';
}
