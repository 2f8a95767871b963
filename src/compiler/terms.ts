/**
 * Terms are Python operations on their way to JavaScript. Lowering makes the same terms for both tiers, and a backend
 * renders them: as helper calls, or behind guards. A site numbers an operation within its code object, for tracebacks
 * and for type feedback.
 */
import type { BinaryOperator, CompareOperator, ConstantValue, Span } from '../syntax/ast.ts';

/** JS that gives a Python value. Stable code (a temporary or a constant) may be evaluated any number of times. */
export interface CodeTerm {
  readonly op: 'code';
  readonly code: string;
  readonly isStable?: boolean;
  readonly isBoolean?: boolean;
}

export interface ConstantTerm {
  readonly op: 'constant';
  readonly code: string;
  readonly value: ConstantValue;
}

/** A variable of a function. `unbound` is the code that raises, unless the variable is sure to be bound. */
export interface VariableTerm {
  readonly op: 'local' | 'cell';
  readonly variable: string;
  readonly unbound: string | undefined;
}

export interface GlobalTerm {
  readonly op: 'global';
  readonly name: string;
  /** Module-level code looks in its namespace first, which `exec` may have made differ from the globals. */
  readonly viaNamespace: boolean;
  /** A method's `self`, for the suggestion in a NameError. */
  readonly self: Term | undefined;
  readonly site: number;
}

export interface BinaryTerm {
  readonly op: 'binary';
  readonly operator: BinaryOperator;
  readonly inPlace: boolean;
  readonly left: Term;
  readonly right: Term;
  readonly site: number;
}

export interface UnaryTerm {
  readonly op: 'unary';
  readonly operator: 'Invert' | 'UAdd' | 'USub';
  readonly operand: Term;
  readonly site: number;
}

export interface CompareTerm {
  readonly op: 'compare';
  readonly operator: CompareOperator;
  readonly left: Term;
  readonly right: Term;
  readonly site: number;
}

export interface AttributeTerm {
  readonly op: 'attribute';
  readonly object: Term;
  readonly name: string;
  readonly site: number;
}

export interface ItemTerm {
  readonly op: 'item';
  readonly object: Term;
  readonly key: Term;
  readonly site: number;
}

/** `super().name`, where `super` is almost certainly the builtin. */
export interface SuperTerm {
  readonly op: 'super';
  readonly callee: Term;
  /** The `__class__` cell. */
  readonly cell: string;
  readonly self: Term;
  readonly name: string;
  readonly site: number;
}

/** A call without `*` or `**`. The last arguments are the values of the keywords. */
export interface CallTerm {
  readonly op: 'call';
  readonly callee: Term;
  readonly args: readonly Term[];
  readonly keywords: readonly string[];
  readonly site: number;
}

export interface DisplayTerm {
  readonly op: 'tuple' | 'list';
  readonly items: readonly Term[];
}

export interface NotTerm {
  readonly op: 'not';
  readonly operand: Term;
  readonly site: number;
}

export interface LogicalTerm {
  readonly op: 'and' | 'or';
  readonly operands: readonly Term[];
  /** One for each operand's truth test. */
  readonly sites: readonly number[];
}

export interface ConditionalTerm {
  readonly op: 'conditional';
  readonly test: Term;
  readonly whenTrue: Term;
  readonly whenFalse: Term;
  readonly site: number;
}

/** Runs `setup`, a JS expression, and then gives `result`. */
export interface SequenceTerm {
  readonly op: 'sequence';
  readonly setup: string;
  readonly result: Term;
}

export type Term =
  | CodeTerm
  | ConstantTerm
  | VariableTerm
  | GlobalTerm
  | BinaryTerm
  | UnaryTerm
  | CompareTerm
  | AttributeTerm
  | ItemTerm
  | SuperTerm
  | CallTerm
  | DisplayTerm
  | NotTerm
  | LogicalTerm
  | ConditionalTerm
  | SequenceTerm;

export const opaque = (code: string): Term => ({ op: 'code', code });
export const stable = (code: string): Term => ({ op: 'code', code, isStable: true });

export function after(setup: string, result: Term): Term {
  return setup === '' ? result : { op: 'sequence', setup, result };
}

/** Joins JS expressions with the comma operator, leaving out the empty ones. */
export function inOrder(...expressions: string[]): string {
  const present = expressions.filter((expression) => expression !== '');
  return present.length > 1 ? `(${present.join(',')})` : (present[0] ?? '');
}

export const statement = (expression: string): string => (expression === '' ? '' : `${expression};\n`);

export interface Clause {
  readonly test: string;
  readonly body: string;
}

/** Engines parse `else if` by recursion, so a longer chain is written flat. */
const LONGEST_CHAIN = 40;

/** Runs the body of the first clause whose test passes, or else `orelse`. */
export function firstOf(clauses: readonly Clause[], orelse: string, { line, col }: Span): string {
  if (clauses.length > LONGEST_CHAIN) {
    const label = `c${line}_${col}`;
    return `${label}:{\n${clauses.map(({ test, body }) => `if(${test}){\n${body}break ${label}}\n`).join('')}${orelse}}\n`;
  }
  const chain = clauses.map(({ test, body }) => `if(${test}){\n${body}}`).join('else ');
  return orelse === '' ? `${chain}\n` : `${chain}else{\n${orelse}}\n`;
}
