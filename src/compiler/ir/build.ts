/** Shorthands for making IR. */
import type {
  Assign,
  Expression,
  Helper,
  If,
  Jump,
  Leave,
  Literal,
  Operation,
  Primitive,
  PrimitiveName,
  Region,
  Role,
  Statement,
  Store,
  Variable,
} from './nodes.ts';

export const variable = (role: Role, name = '', ordinal = 0): Variable => ({ kind: 'variable', role, name, ordinal });
export const literal = (value: Literal['value']): Literal => ({ kind: 'literal', value });
export const runtime = (name: Helper): Expression => ({ kind: 'runtime', name });
export const shared = (value: Expression): Expression => ({ kind: 'shared', value });
export const globalCell = (name: string): Expression => ({ kind: 'global', name });

export const ABSENT = literal(undefined);
export const TRUE = literal(true);
export const FALSE = literal(false);
export const NONE = runtime('None');
export const ROUTINE: Expression = { kind: 'ambient', name: 'routine' };
export const LINKAGE: Expression = { kind: 'ambient', name: 'linkage' };

export function operation(name: Helper, operands: readonly Expression[], site?: number): Operation {
  return { kind: 'operation', name, operands, site };
}

export function primitive(name: PrimitiveName, operands: readonly Expression[], key = ''): Primitive {
  return { kind: 'primitive', name, operands, key };
}

export const RECEIVER = primitive('receiver', []);

export const field = (object: Expression, key: string): Primitive => primitive('field', [object], key);
export const element = (items: Expression, index: Expression): Primitive => primitive('element', [items, index]);
export const array = (items: readonly Expression[]): Primitive => primitive('array', items);
export const same = (left: Expression, right: Expression): Primitive => primitive('same', [left, right]);
export const differs = (left: Expression, right: Expression): Primitive => primitive('differs', [left, right]);
export const create = (layout: Expression, ...args: Expression[]): Primitive => primitive('create', [layout, ...args]);

export function choose(test: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  if (test.kind === 'literal') return test.value ? whenTrue : whenFalse;
  return primitive('choose', [test, whenTrue, whenFalse]);
}

/** The operand must be a JS boolean. */
export function not(test: Expression): Expression {
  if (test.kind === 'literal') return literal(!test.value);
  if (test.kind !== 'primitive') return primitive('not', [test]);
  if (test.name === 'same' || test.name === 'differs')
    return primitive(test.name === 'same' ? 'differs' : 'same', test.operands);
  return test.name === 'not' ? test.operands[0] : primitive('not', [test]);
}

export const isLiteral = (expression: Expression, value: Literal['value']): boolean =>
  expression.kind === 'literal' && expression.value === value;

export const assign = (target: Variable | undefined, value: Expression): Assign => ({ kind: 'assign', target, value });
export const evaluate = (value: Expression): Assign => assign(undefined, value);
export const store = (place: Primitive, value: Expression): Store => ({ kind: 'store', place, value });
export const block = (body: Statement[] = []): Region => ({ kind: 'block', body });
export const loop = (body: Statement[] = []): Region => ({ kind: 'loop', body });
export const breakFrom = (region: Region): Jump => ({ kind: 'break', region });
export const continueIn = (region: Region): Jump => ({ kind: 'continue', region });
export const returning = (value: Expression): Leave => ({ kind: 'return', value });
export const throwing = (value: Expression): Leave => ({ kind: 'throw', value });

export function branch(test: Expression, whenTrue: Statement[], whenFalse: Statement[] = []): If {
  return { kind: 'if', test, whenTrue, whenFalse };
}

export function attempting(body: Statement[], thrown: Variable, handler: Statement[]): Statement {
  return { kind: 'try', body, thrown, handler };
}

/** Whether the statements plainly never run on past their end. */
export function endsAbruptly(statements: readonly Statement[]): boolean {
  const kind = statements.at(-1)?.kind;
  return kind === 'return' || kind === 'throw' || kind === 'break' || kind === 'continue';
}
