/** Lowering constants. */
import type { ConstantValue } from '../../syntax/ast.ts';
import { ABSENT, array, create, literal, operation, runtime, shared } from '../ir/build.ts';
import type { Expression, Helper } from '../ir/nodes.ts';

const SURROGATE = /[\ud800-\udfff]/;
const SHORT_TUPLES = ['tuple1', 'tuple2', 'tuple3'] as const;

export function str(text: string): Expression {
  return SURROGATE.test(text) ? shared(operation('makeStr', [literal(text)])) : literal(text);
}

/** The names of a call's keywords. */
export function keywordNames(names: readonly string[]): Expression {
  return names.length === 0 ? ABSENT : shared(array(names.map(literal)));
}

export function lowerConstant(constant: ConstantValue): Expression {
  switch (constant.type) {
    case 'int':
    case 'bool':
      return literal(constant.value);
    case 'float':
      return shared(create(runtime('PyFloat'), literal(constant.value)));
    case 'imaginary':
      return shared(create(runtime('PyComplex'), literal(0), literal(constant.value)));
    case 'str':
      if (constant.codePoints?.some((point) => point >= 0xd800 && point <= 0xdfff))
        return shared(operation('strFromCodePoints', [array(Array.from(constant.codePoints, literal))]));
      return str(constant.value);
    case 'bytes':
      return shared(
        operation('bytesOf', [literal(Array.from(constant.value, (byte) => String.fromCharCode(byte)).join(''))]),
      );
    case 'provided': {
      const name = constant.name as Helper;
      return constant.from === undefined ? runtime(name) : shared(operation(name, [lowerConstant(constant.from)]));
    }
    default:
      return runtime(constant.type);
  }
}

export const isConstant = ({ kind }: Expression): boolean =>
  kind === 'literal' || kind === 'shared' || kind === 'runtime';

export function intIn(expression: Expression): number | bigint | undefined {
  if (expression.kind !== 'literal') return undefined;
  const { value } = expression;
  return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
}

export function floatIn(expression: Expression): number | undefined {
  if (expression.kind !== 'shared' || expression.value.kind !== 'primitive') return undefined;
  const { name, operands } = expression.value;
  const isFloat = name === 'create' && operands[0].kind === 'runtime' && operands[0].name === 'PyFloat';
  return isFloat ? (intIn(operands[1]) as number) : undefined;
}

export function tupleDisplay(items: readonly Expression[]): Expression {
  if (items.length === 0) return runtime('emptyTuple');
  const short = SHORT_TUPLES[items.length - 1];
  return short === undefined ? operation('tupleOf', [array(items)]) : operation(short, items);
}
