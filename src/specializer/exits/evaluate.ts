/** Working out the value of an IR expression without compiling it. */
import type { Expression, Primitive, Variable } from '../../compiler/ir/nodes.ts';
import { S } from '../../runtime/index.ts';

export interface Environment {
  readonly source: { readonly helpers: Readonly<Record<string, unknown>>; constant(expression: Expression): unknown };
  read(variable: Variable): unknown;
}

type Callable = (...args: unknown[]) => unknown;
type Fields = Record<string | number, unknown>;

function evaluateAll(expressions: readonly Expression[], start: number, environment: Environment): unknown[] {
  const values: unknown[] = [];
  for (let i = start; i < expressions.length; i++) values.push(evaluate(expressions[i], environment));
  return values;
}

export function evaluate(expression: Expression, environment: Environment): unknown {
  if (expression.kind === 'variable') return environment.read(expression);
  if (expression.kind === 'primitive') return evaluatePrimitive(expression, environment);
  if (expression.kind !== 'operation') return environment.source.constant(expression);
  const args = evaluateAll(expression.operands, 0, environment);
  if (expression.site !== undefined) args.push(expression.site);
  return (environment.source.helpers[expression.name] as Callable)(...args);
}

/** Knows the primitives that lowering makes, and those with which an exit rebuilds a value. */
function evaluatePrimitive({ name, operands, key }: Primitive, environment: Environment): unknown {
  if (name === 'array') return evaluateAll(operands, 0, environment);
  if (name === 'receiver') return S.self;
  const first = evaluate(operands[0], environment);
  if (name === 'choose') return evaluate(operands[first ? 1 : 2], environment);
  const rest = evaluateAll(operands, 1, environment);
  switch (name) {
    case 'field':
      return (first as Fields)[key];
    case 'element':
      return (first as Fields)[rest[0] as number];
    case 'call':
    case 'compute':
      return (first as Callable)(...rest);
    case 'callMethod':
    case 'computeMethod':
      return (first as Record<string, Callable>)[key](...rest);
    case 'create':
      return new (first as new (...args: unknown[]) => unknown)(...rest);
    case 'same':
      return first === rest[0];
    case 'differs':
      return first !== rest[0];
    case 'atLeast':
      return (first as number) >= (rest[0] as number);
    case 'add':
      return (first as number) + (rest[0] as number);
    case 'not':
      return !first;
    default:
      throw new Error(`the interpreter has no primitive ${name}`);
  }
}
