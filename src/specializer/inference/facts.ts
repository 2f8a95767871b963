/** What inference knows about a value, and how specialised code holds it. */
import { choose, create, literal, primitive } from '../../compiler/ir/build.ts';
import type { Expression, Primitive, Variable } from '../../compiler/ir/nodes.ts';
import {
  boolType,
  intType,
  PyFloat,
  PyObject,
  type PyType,
  type Shape,
  strType,
  WideStr,
} from '../../runtime/index.ts';

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;
export const MAX_INT32 = 2 ** 31 - 1;

/** `int` is a JS number, `big` a bigint and `integer` either. `str` is a JS string. */
export type KnownShape = 'int' | 'big' | 'integer' | 'str' | 'bool' | PyType;

/** Any knowledge at all also says that the value is not undefined. */
export interface Knowledge {
  readonly shape?: KnownShape;
  /** The bounds of an int. */
  readonly min?: number;
  readonly max?: number;
  /** Whether an instance keeps its attributes in JS properties. */
  readonly isPlain?: boolean;
  /** Without a shape: it is a plain instance of one of these classes. */
  readonly among?: readonly PyType[];
  /** The same value without its box. */
  readonly unboxed?: Fact;
  /** The objects that it is likely to be, and whether it can be nothing else. */
  readonly oneOf?: { readonly objects: readonly PyObject[]; readonly isComplete: boolean };
}

export const PRESENT: Knowledge = {};
export const BOOL: Knowledge = { shape: 'bool' };
export const STR: Knowledge = { shape: 'str' };

export const intBetween = (min: number, max: number): Knowledge => ({ shape: 'int', min, max });
export const ANY_INT = intBetween(-MAX_SAFE, MAX_SAFE);

/** How an object that never changes was made. Reading a part of it then needs no object. */
export interface Origin {
  readonly maker: string;
  readonly parts: readonly Fact[];
}

/** A variable of specialised code. It is assigned once, unless it is where paths meet. */
export class Local implements Variable {
  readonly kind = 'variable';
  readonly role = 'temporary';
  readonly name = '';
  origin: Origin | undefined = undefined;
  /** For a test: notes what follows from its outcome. */
  implies: ((outcome: boolean) => void) | undefined = undefined;
  /** What it is assigned, if that reads nothing which can change, and so could be done later or by an exit. */
  recipe: Expression | undefined = undefined;

  constructor(
    public ordinal: number,
    /** What holds wherever it is used. */
    readonly known: Knowledge | undefined,
  ) {}
}

/** A way to take the items of an iterable without an iterator object. */
export interface SourceLayout {
  /** For each part, whether taking an item changes it. */
  readonly varies: readonly boolean[];
  /** Makes the object that the first tier would have. */
  rebuild(parts: readonly Expression[]): Expression;
}

/** Each expression in a fact is a variable or a constant. */
export type Fact =
  /** As the runtime holds it. */
  | { readonly kind: 'value'; readonly value: Expression }
  /** A float as a raw double. */
  | { readonly kind: 'float'; readonly value: Expression; readonly boxed?: Expression }
  /** An int or a float as a raw double. */
  | { readonly kind: 'number'; readonly value: Expression; readonly isInt: Expression; readonly boxed?: Expression }
  | { readonly kind: 'source'; readonly layout: SourceLayout; readonly parts: readonly Expression[] };

export const valueFact = (value: Expression): Fact => ({ kind: 'value', value });
export const floatFact = (value: Expression): Fact => ({ kind: 'float', value });

export function embed(value: unknown): Expression {
  const isObject = (typeof value === 'object' && value !== null) || typeof value === 'function';
  return isObject ? { kind: 'embedded', value } : literal(value as undefined);
}

export function constantFact(value: unknown): Fact {
  const isFloat = value instanceof PyFloat && value.constructor === PyFloat;
  return isFloat ? { kind: 'float', value: literal(value.value), boxed: embed(value) } : valueFact(embed(value));
}

export const isConstant = (fact: Fact): boolean => fact.kind === 'value' && fact.value.kind !== 'variable';

/** The value of a constant, and otherwise undefined. */
export function constantIn(fact: Fact): unknown {
  return fact.kind === 'value' && (fact.value.kind === 'literal' || fact.value.kind === 'embedded')
    ? fact.value.value
    : undefined;
}

export function originOf(fact: Fact, maker?: string): Origin | undefined {
  const origin = fact.kind === 'value' && fact.value instanceof Local ? fact.value.origin : undefined;
  return maker === undefined || origin?.maker === maker ? origin : undefined;
}

export function knowledgeOfConstant(value: unknown): Knowledge | undefined {
  if (typeof value === 'number') return intBetween(value, value);
  if (typeof value === 'string') return STR;
  if (typeof value === 'boolean') return BOOL;
  if (typeof value === 'bigint') return { shape: 'big' };
  if (value === undefined) return undefined;
  if (!(value instanceof PyObject) || value instanceof WideStr) return PRESENT;
  const { type } = value;
  if (!type.isHeap) return { shape: type };
  return type.isRestless ? PRESENT : { shape: type, isPlain: value.tag === type.version };
}

export function typeOfShape(shape: Shape | KnownShape): PyType | undefined {
  if (typeof shape !== 'string') return shape;
  if (shape === 'other') return undefined;
  return shape === 'str' ? strType : shape === 'bool' ? boolType : intType;
}

/** A call of a function that has no effect. */
export const computing = (helper: unknown, ...args: Expression[]): Primitive =>
  primitive('compute', [embed(helper), ...args]);
export const calling = (helper: unknown, ...args: Expression[]): Primitive =>
  primitive('call', [embed(helper), ...args]);

/** An expression for the value as the runtime holds it. */
export function boxing(fact: Fact): Expression {
  if (fact.kind === 'value') return fact.value;
  if (fact.kind === 'source') return fact.layout.rebuild(fact.parts);
  if (fact.boxed !== undefined) return fact.boxed;
  const box = create(embed(PyFloat), fact.value);
  return fact.kind === 'float' ? box : choose(fact.isInt, fact.value, box);
}

export function isSameAtom(a: Expression, b: Expression): boolean {
  if (a === b) return true;
  return (
    a.kind === b.kind && (a.kind === 'literal' || a.kind === 'embedded') && Object.is(a.value, (b as typeof a).value)
  );
}
