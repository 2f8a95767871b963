/**
 * The intermediate representation (IR): a whole function as data, with no JavaScript text in it.
 *
 * Control flow is structured. Work is done by two kinds of expression. An operation is something that Python does, such
 * as `a + b`, and stands for a helper in the runtime that knows all its rules. A primitive is something that the machine
 * does, such as reading a field. Lowering makes mostly operations, and the specialiser turns them into primitives.
 */
import type { Abi } from '../../runtime/abi.ts';

export type Helper = keyof Abi;

/** What a variable is for. The printer names it by this. */
export type Role =
  /** One of the program's variables, or the cell that holds it. */
  | 'python'
  /** A cell that a class body makes for its methods, such as `__class__`. */
  | 'classCell'
  | 'temporary'
  | 'function'
  | 'namespace'
  | 'depth'
  /** The exception that was being handled when the function was called. */
  | 'outerException'
  /** A generator's record of the exceptions that it and its caller are handling. */
  | 'handlers';

export interface Variable {
  readonly kind: 'variable';
  readonly role: Role;
  /** The Python name, if it has one. */
  readonly name: string;
  /** Tells apart the variables that have the same role and name. */
  ordinal: number;
  /** Whether it holds a cell that no call can change, because only the function that owns the cell assigns to it. */
  isSteadyCell?: boolean;
}

export interface Literal {
  readonly kind: 'literal';
  readonly value: number | bigint | string | boolean | undefined | null;
}

/** Something in the runtime's ABI. */
export interface RuntimeName {
  readonly kind: 'runtime';
  readonly name: Helper;
}

/** The running routine, or the linkage of its module. */
export interface Ambient {
  readonly kind: 'ambient';
  readonly name: 'routine' | 'linkage';
}

/** The cell that holds a global variable. */
export interface GlobalName {
  readonly kind: 'global';
  readonly name: string;
}

/** A constant that is made once, when the module is linked. */
export interface Shared {
  readonly kind: 'shared';
  readonly value: Expression;
}

/** An object of the running interpreter. Only specialised code has these. */
export interface Embedded {
  readonly kind: 'embedded';
  readonly value: unknown;
}

/** A call of a helper. One that has a site may raise or run any Python code, and is given the site last. */
export interface Operation {
  readonly kind: 'operation';
  readonly name: Helper;
  readonly operands: readonly Expression[];
  readonly site: number | undefined;
}

export type InfixName =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'remainder'
  | 'bitAnd'
  | 'bitOr'
  | 'bitXor'
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftUnsigned'
  | 'same'
  | 'differs'
  | 'less'
  | 'atMost'
  | 'greater'
  | 'atLeast'
  | 'instanceOf'
  // These three evaluate each operand only if those before it leave the result open.
  | 'and'
  | 'or'
  | 'orElse';

export type PrimitiveName =
  | InfixName
  | 'not'
  | 'negate'
  /** The second operand or the third, as the first is true or false. */
  | 'choose'
  /** Whether the operand is the kind of JS value that `key` names. */
  | 'isType'
  | 'field'
  | 'element'
  | 'array'
  /** An object whose fields are named by the words of `key`. */
  | 'record'
  /** These call the first operand, or its method `key`, with the others. */
  | 'call'
  | 'callMethod'
  /** These do the same, but have no effect, so they can be moved or dropped. */
  | 'compute'
  | 'computeMethod'
  | 'create'
  /** The receiver that the latest method lookup found. */
  | 'receiver'
  /** Suspends a generator, and gives what it is resumed with. */
  | 'yield';

export interface Primitive {
  readonly kind: 'primitive';
  readonly name: PrimitiveName;
  readonly operands: readonly Expression[];
  readonly key: string;
}

export type Expression =
  Variable | Literal | RuntimeName | Ambient | GlobalName | Shared | Embedded | Operation | Primitive;

/** Without a target, the value is evaluated for its effects. */
export interface Assign {
  readonly kind: 'assign';
  readonly target: Variable | undefined;
  readonly value: Expression;
}

/** `place` is a field or an element. */
export interface Store {
  readonly kind: 'store';
  readonly place: Primitive;
  readonly value: Expression;
}

export interface If {
  readonly kind: 'if';
  readonly test: Expression;
  whenTrue: Statement[];
  whenFalse: Statement[];
}

/** A block runs once and a loop runs until a jump leaves it. */
export interface Region {
  readonly kind: 'block' | 'loop';
  body: Statement[];
}

export interface Jump {
  readonly kind: 'break' | 'continue';
  readonly region: Region;
}

/** `thrown` gets whatever was thrown, which need not be a Python exception yet. */
export interface Try {
  readonly kind: 'try';
  body: Statement[];
  readonly thrown: Variable;
  handler: Statement[];
}

export interface Leave {
  readonly kind: 'return' | 'throw';
  readonly value: Expression;
}

/** Starts each turn of a loop. It counts a step, and is where a hot loop moves to specialised code. */
export interface Turn {
  readonly kind: 'turn';
  readonly site: number;
  /** What a `for` loop takes its items from. */
  readonly source: Variable | undefined;
}

/** Where the next statement is in the Python source, for a source map. */
export interface Position {
  readonly kind: 'position';
  readonly line: number;
  readonly column: number;
}

/** Where specialised code goes when a guard fails. */
export interface Exit {
  /** What it takes along, to rebuild the first tier's variables. */
  values: Expression[];
}

/** Leaves specialised code unless the test holds. */
export interface Guard {
  readonly kind: 'guard';
  readonly test: Expression;
  readonly exit: Exit;
}

/** Where a specialised generator goes on. These are numbered from 1, in the order in which they stand. */
export interface ResumePoint {
  readonly kind: 'resume';
  readonly index: number;
}

export type Statement = Assign | Store | If | Region | Jump | Try | Leave | Turn | Position | Guard | ResumePoint;

export interface IrFunction {
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** All of them, parameters first. */
  readonly variables: readonly Variable[];
  readonly body: Statement[];
  /** For a generator or coroutine: its class, and a set of `GeneratorTrait` bits. */
  readonly generator?: { readonly layout: Helper; readonly traits: number };
  /** Whether it has `del name`, after which no hidden variable may keep the object alive. */
  readonly deletesNames?: boolean;
}
