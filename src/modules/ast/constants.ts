/** A `Constant` made by a program may hold values that no literal can spell. The compiler gets expressions for those. */
import {
  Ellipsis,
  frozensetType,
  None,
  PyBytes,
  PyComplex,
  PyFloat,
  toArray,
  tupleType,
  typeError,
  typeOf,
  type Value,
  WideStr,
} from '../../runtime/index.ts';
import type { ConstantValue, Expr, Span } from '../../syntax/ast.ts';

export function constantExpression(value: Value, span: Span): Expr {
  const literal = (constant: ConstantValue): Expr => ({ ...span, kind: 'Constant', value: constant, stringKind: null });
  const negated = (operand: Expr): Expr => ({ ...span, kind: 'UnaryOp', op: 'USub', operand });
  const isNegative = (number: number): boolean => number < 0 || Object.is(number, -0);
  const float = (number: number): Expr =>
    isNegative(number) ? negated(float(-number)) : literal({ type: 'float', value: number });
  const call = (func: Expr, ...args: Expr[]): Expr => ({ ...span, kind: 'Call', func, args, keywords: [] });
  const attribute = (owner: Expr, attr: string): Expr => ({
    ...span,
    kind: 'Attribute',
    value: owner,
    attr,
    ctx: 'Load',
  });

  if (typeof value === 'boolean') return literal({ type: 'bool', value });
  if (typeof value === 'string') return literal({ type: 'str', value });
  if (typeof value !== 'object')
    return value < 0 ? negated(literal({ type: 'int', value: -value })) : literal({ type: 'int', value });
  if (value === None || value === Ellipsis) return literal({ type: value === None ? 'None' : 'Ellipsis' });
  if (value instanceof WideStr) return literal({ type: 'str', value: value.text, codePoints: [...value.codePoints] });
  if (!value.type.isHeap) {
    if (value instanceof PyFloat) return float(value.value);
    if (value instanceof PyBytes) return literal({ type: 'bytes', value: value.data });
    if (value instanceof PyComplex) {
      const imaginary = literal({ type: 'imaginary', value: Math.abs(value.imag) });
      if (Object.is(value.real, 0) && !isNegative(value.imag)) return imaginary;
      return call(attribute(imaginary, '__class__'), float(value.real), float(value.imag));
    }
  }
  if (value.type !== tupleType && value.type !== frozensetType)
    throw typeError(`got an invalid type in Constant: ${typeOf(value).name}`);
  const items: Expr = {
    ...span,
    kind: 'Tuple',
    elts: toArray(value).map((item) => constantExpression(item, span)),
    ctx: 'Load',
  };
  if (value.type === tupleType) return items;
  const builtins = call(
    { ...span, kind: 'Name', id: '__import__', ctx: 'Load' },
    literal({ type: 'str', value: 'builtins' }),
  );
  return call(attribute(builtins, 'frozenset'), items);
}
