/** The points at which an older version of the language can differ. Python 3 has no dialect, and skips them all. */
import type { PyException } from './errors.ts';
import type { PyFunction } from './function.ts';
import type { CompileOptions, SyntaxTree } from './interpreter.ts';
import type { PyType } from './type.ts';
import type { Arguments, KeywordNames, PyObject, Str, Value } from './values.ts';

/** Holds for a whole interpreter, library included. The first three give undefined to leave a value to its type. */
export interface ValueDialect {
  repr(value: Value): Value | undefined;
  str(value: Value): Value | undefined;
  format(value: Value, spec: Str): Value | undefined;
  /** The sign of `left - right`, for values whose types have no order between them. */
  order(left: Value, right: Value): number;
  /** Gives an exception the dialect's type and words, in place, and lays out its traceback. */
  report(exception: PyException): string;
  /** The value for text from an embedding host, and the text that a JS string stands for there. */
  fromHost(text: string): Value;
  toHost(value: string): string;
}

/** Holds for the code compiled from one source. */
export interface CodeDialect {
  /** What the generated code gets instead of the runtime's ABI. */
  readonly abi: object;
  /** Whether `/` floors the quotient of two ints. */
  readonly floorsDivision: boolean;
  /** The builtins to use, given those that the globals name. */
  builtins(named: Value): Value;
  argumentError(callee: PyFunction, args: Arguments, names: KeywordNames): PyException;

  // The rest tells the specialiser where `abi` departs from the runtime's.

  /** What replaces `type.lookup(name)` for an instance. */
  attribute(type: PyType, name: string): Value | undefined;
  /** What reading the name from the class itself gives, for as long as the class keeps its version. */
  classAttribute(cls: PyType, name: string): Value | undefined;
  /** If calling `callee` only checks the type of the first argument and calls something else: these two. */
  forwarding(callee: PyObject): readonly [receiver: PyType, target: PyObject] | undefined;
  /** Whether `left symbol x` is other than a call of the left type's slot. */
  ownsOperator(symbol: string, left: PyType): boolean;
  /** Whether `isinstance` treats the type otherwise than its MRO says. */
  ownsType(type: PyType): boolean;
}

/** Reads a dialect's source as a Python 3 tree, or throws a SourceError. */
export type DialectReader = (text: string, options: CompileOptions) => { tree: SyntaxTree; dialect: CodeDialect };
