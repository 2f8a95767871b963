/**
 * The syntax tree. It mirrors Python's `ast` module: `kind` is the node's class name and the fields keep their names.
 * Operators and contexts are plain strings and absent optionals are null. Lines count from 1, columns from 0 in code
 * points, and the end is exclusive.
 *
 * A few interfaces carry a suffix (`SetExpr`, `ListExpr`...) so as not to hide JavaScript's globals; `kind` does not.
 */

export interface Span {
  line: number;
  col: number;
  endLine: number;
  endCol: number;
}

export type Context = 'Load' | 'Store' | 'Del';
export type BoolOperator = 'And' | 'Or';
export type BinaryOperator =
  | 'Add'
  | 'Sub'
  | 'Mult'
  | 'MatMult'
  | 'Div'
  | 'Mod'
  | 'Pow'
  | 'LShift'
  | 'RShift'
  | 'BitOr'
  | 'BitXor'
  | 'BitAnd'
  | 'FloorDiv';
export type UnaryOperator = 'Invert' | 'Not' | 'UAdd' | 'USub';
export type CompareOperator = 'Eq' | 'NotEq' | 'Lt' | 'LtE' | 'Gt' | 'GtE' | 'Is' | 'IsNot' | 'In' | 'NotIn';

export interface StringValue {
  type: 'str';
  value: string;
  /** Given whenever the string holds an astral or surrogate code point, which `value` alone can't tell apart. */
  codePoints?: number[];
}

export type ConstantValue =
  /** A number when it is a safe integer, else a bigint. */
  | { type: 'int'; value: number | bigint }
  | { type: 'float'; value: number }
  | { type: 'imaginary'; value: number }
  | StringValue
  | { type: 'bytes'; value: Uint8Array }
  | { type: 'bool'; value: boolean }
  | { type: 'None' }
  | { type: 'Ellipsis' }
  /** A member of a dialect's ABI, or what that makes of the constant `from`. */
  | { type: 'provided'; name: string; from?: ConstantValue };

// Roots

export type Mod = Module | Interactive | Expression;

export interface Module {
  kind: 'Module';
  body: Stmt[];
}

export interface Interactive {
  kind: 'Interactive';
  body: Stmt[];
}

export interface Expression {
  kind: 'Expression';
  body: Expr;
}

// Statements

export type Stmt =
  | FunctionDef
  | AsyncFunctionDef
  | ClassDef
  | Return
  | Delete
  | Assign
  | TypeAlias
  | AugAssign
  | AnnAssign
  | For
  | AsyncFor
  | While
  | If
  | With
  | AsyncWith
  | Match
  | Raise
  | Try
  | TryStar
  | Assert
  | Import
  | ImportFrom
  | Global
  | Nonlocal
  | ExprStmt
  | Pass
  | Break
  | Continue;

export interface FunctionDef extends Span {
  kind: 'FunctionDef';
  name: string;
  args: Arguments;
  body: Stmt[];
  decorator_list: Expr[];
  returns: Expr | null;
  type_params: TypeParam[];
}

export interface AsyncFunctionDef extends Span {
  kind: 'AsyncFunctionDef';
  name: string;
  args: Arguments;
  body: Stmt[];
  decorator_list: Expr[];
  returns: Expr | null;
  type_params: TypeParam[];
}

export interface ClassDef extends Span {
  kind: 'ClassDef';
  name: string;
  bases: Expr[];
  keywords: Keyword[];
  body: Stmt[];
  decorator_list: Expr[];
  type_params: TypeParam[];
}

export interface Return extends Span {
  kind: 'Return';
  value: Expr | null;
}

export interface Delete extends Span {
  kind: 'Delete';
  targets: Expr[];
}

export interface Assign extends Span {
  kind: 'Assign';
  targets: Expr[];
  value: Expr;
}

export interface TypeAlias extends Span {
  kind: 'TypeAlias';
  name: Name;
  type_params: TypeParam[];
  value: Expr;
}

export interface AugAssign extends Span {
  kind: 'AugAssign';
  target: Expr;
  op: BinaryOperator;
  value: Expr;
}

export interface AnnAssign extends Span {
  kind: 'AnnAssign';
  target: Expr;
  annotation: Expr;
  value: Expr | null;
  simple: 0 | 1;
}

export interface For extends Span {
  kind: 'For';
  target: Expr;
  iter: Expr;
  body: Stmt[];
  orelse: Stmt[];
}

export interface AsyncFor extends Span {
  kind: 'AsyncFor';
  target: Expr;
  iter: Expr;
  body: Stmt[];
  orelse: Stmt[];
}

export interface While extends Span {
  kind: 'While';
  test: Expr;
  body: Stmt[];
  orelse: Stmt[];
}

export interface If extends Span {
  kind: 'If';
  test: Expr;
  body: Stmt[];
  orelse: Stmt[];
}

export interface With extends Span {
  kind: 'With';
  items: WithItem[];
  body: Stmt[];
}

export interface AsyncWith extends Span {
  kind: 'AsyncWith';
  items: WithItem[];
  body: Stmt[];
}

export interface Match extends Span {
  kind: 'Match';
  subject: Expr;
  cases: MatchCase[];
}

export interface Raise extends Span {
  kind: 'Raise';
  exc: Expr | null;
  cause: Expr | null;
}

export interface Try extends Span {
  kind: 'Try';
  body: Stmt[];
  handlers: ExceptHandler[];
  orelse: Stmt[];
  finalbody: Stmt[];
}

export interface TryStar extends Span {
  kind: 'TryStar';
  body: Stmt[];
  handlers: ExceptHandler[];
  orelse: Stmt[];
  finalbody: Stmt[];
}

export interface Assert extends Span {
  kind: 'Assert';
  test: Expr;
  msg: Expr | null;
}

export interface Import extends Span {
  kind: 'Import';
  names: Alias[];
}

export interface ImportFrom extends Span {
  kind: 'ImportFrom';
  module: string | null;
  names: Alias[];
  level: number;
}

export interface Global extends Span {
  kind: 'Global';
  names: string[];
}

export interface Nonlocal extends Span {
  kind: 'Nonlocal';
  names: string[];
}

export interface ExprStmt extends Span {
  kind: 'Expr';
  value: Expr;
}

export interface Pass extends Span {
  kind: 'Pass';
}

export interface Break extends Span {
  kind: 'Break';
}

export interface Continue extends Span {
  kind: 'Continue';
}

// Expressions

export type Expr =
  | BoolOp
  | NamedExpr
  | BinOp
  | UnaryOp
  | Lambda
  | IfExp
  | DictExpr
  | SetExpr
  | ListComp
  | SetComp
  | DictComp
  | GeneratorExp
  | Await
  | Yield
  | YieldFrom
  | Compare
  | Call
  | FormattedValue
  | JoinedStr
  | Constant
  | Attribute
  | Subscript
  | Starred
  | Name
  | ListExpr
  | TupleExpr
  | Slice;

export interface BoolOp extends Span {
  kind: 'BoolOp';
  op: BoolOperator;
  values: Expr[];
}

export interface NamedExpr extends Span {
  kind: 'NamedExpr';
  target: Name;
  value: Expr;
}

export interface BinOp extends Span {
  kind: 'BinOp';
  left: Expr;
  op: BinaryOperator;
  right: Expr;
}

export interface UnaryOp extends Span {
  kind: 'UnaryOp';
  op: UnaryOperator;
  operand: Expr;
}

export interface Lambda extends Span {
  kind: 'Lambda';
  args: Arguments;
  body: Expr;
}

export interface IfExp extends Span {
  kind: 'IfExp';
  test: Expr;
  body: Expr;
  orelse: Expr;
}

export interface DictExpr extends Span {
  kind: 'Dict';
  /** Null for `**mapping`. */
  keys: (Expr | null)[];
  values: Expr[];
}

export interface SetExpr extends Span {
  kind: 'Set';
  elts: Expr[];
}

export interface ListComp extends Span {
  kind: 'ListComp';
  /** Loop variables that belong to the enclosing scope, as in Python 2. */
  leaked?: string[];
  elt: Expr;
  generators: Comprehension[];
}

export interface SetComp extends Span {
  kind: 'SetComp';
  elt: Expr;
  generators: Comprehension[];
}

export interface DictComp extends Span {
  kind: 'DictComp';
  key: Expr;
  value: Expr;
  generators: Comprehension[];
}

export interface GeneratorExp extends Span {
  kind: 'GeneratorExp';
  elt: Expr;
  generators: Comprehension[];
}

export interface Await extends Span {
  kind: 'Await';
  value: Expr;
}

export interface Yield extends Span {
  kind: 'Yield';
  value: Expr | null;
}

export interface YieldFrom extends Span {
  kind: 'YieldFrom';
  value: Expr;
}

export interface Compare extends Span {
  kind: 'Compare';
  left: Expr;
  ops: CompareOperator[];
  comparators: Expr[];
}

export interface Call extends Span {
  kind: 'Call';
  func: Expr;
  args: Expr[];
  keywords: Keyword[];
}

export interface FormattedValue extends Span {
  kind: 'FormattedValue';
  value: Expr;
  /** -1, or the character code of `s`, `r` or `a`. */
  conversion: number;
  format_spec: Expr | null;
}

export interface JoinedStr extends Span {
  kind: 'JoinedStr';
  values: Expr[];
}

export interface Constant extends Span {
  kind: 'Constant';
  value: ConstantValue;
  stringKind: 'u' | null;
}

export interface Attribute extends Span {
  kind: 'Attribute';
  value: Expr;
  attr: string;
  ctx: Context;
}

export interface Subscript extends Span {
  kind: 'Subscript';
  value: Expr;
  slice: Expr;
  ctx: Context;
}

export interface Starred extends Span {
  kind: 'Starred';
  value: Expr;
  ctx: Context;
}

export interface Name extends Span {
  kind: 'Name';
  id: string;
  ctx: Context;
}

export interface ListExpr extends Span {
  kind: 'List';
  elts: Expr[];
  ctx: Context;
}

export interface TupleExpr extends Span {
  kind: 'Tuple';
  elts: Expr[];
  ctx: Context;
}

export interface Slice extends Span {
  kind: 'Slice';
  lower: Expr | null;
  upper: Expr | null;
  step: Expr | null;
}

// Patterns

export type Pattern =
  MatchValue | MatchSingleton | MatchSequence | MatchMapping | MatchClass | MatchStar | MatchAs | MatchOr;

export interface MatchValue extends Span {
  kind: 'MatchValue';
  value: Expr;
}

export interface MatchSingleton extends Span {
  kind: 'MatchSingleton';
  /** None or a bool. */
  value: ConstantValue;
}

export interface MatchSequence extends Span {
  kind: 'MatchSequence';
  patterns: Pattern[];
}

export interface MatchMapping extends Span {
  kind: 'MatchMapping';
  keys: Expr[];
  patterns: Pattern[];
  rest: string | null;
}

export interface MatchClass extends Span {
  kind: 'MatchClass';
  cls: Expr;
  patterns: Pattern[];
  kwd_attrs: string[];
  kwd_patterns: Pattern[];
}

export interface MatchStar extends Span {
  kind: 'MatchStar';
  name: string | null;
}

export interface MatchAs extends Span {
  kind: 'MatchAs';
  pattern: Pattern | null;
  name: string | null;
}

export interface MatchOr extends Span {
  kind: 'MatchOr';
  patterns: Pattern[];
}

// Type parameters

export type TypeParam = TypeVar | ParamSpec | TypeVarTuple;

export interface TypeVar extends Span {
  kind: 'TypeVar';
  name: string;
  bound: Expr | null;
  default_value: Expr | null;
}

export interface ParamSpec extends Span {
  kind: 'ParamSpec';
  name: string;
  default_value: Expr | null;
}

export interface TypeVarTuple extends Span {
  kind: 'TypeVarTuple';
  name: string;
  default_value: Expr | null;
}

// Parts of other nodes

export interface Comprehension {
  kind: 'comprehension';
  target: Expr;
  iter: Expr;
  ifs: Expr[];
  is_async: 0 | 1;
}

export interface ExceptHandler extends Span {
  kind: 'ExceptHandler';
  type: Expr | null;
  name: string | null;
  body: Stmt[];
}

export interface Arguments {
  kind: 'arguments';
  posonlyargs: Arg[];
  args: Arg[];
  vararg: Arg | null;
  kwonlyargs: Arg[];
  kw_defaults: (Expr | null)[];
  kwarg: Arg | null;
  defaults: Expr[];
}

export interface Arg extends Span {
  kind: 'arg';
  arg: string;
  annotation: Expr | null;
}

export interface Keyword extends Span {
  kind: 'keyword';
  /** Null for `**mapping`. */
  arg: string | null;
  value: Expr;
}

export interface Alias extends Span {
  kind: 'alias';
  name: string;
  asname: string | null;
}

export interface WithItem {
  kind: 'withitem';
  context_expr: Expr;
  optional_vars: Expr | null;
}

export interface MatchCase {
  kind: 'match_case';
  pattern: Pattern;
  guard: Expr | null;
  body: Stmt[];
}

export type ComprehensionExpr = ListComp | SetComp | DictComp | GeneratorExp;

export type Node =
  | Mod
  | Stmt
  | Expr
  | Pattern
  | TypeParam
  | Comprehension
  | ExceptHandler
  | Arguments
  | Arg
  | Keyword
  | Alias
  | WithItem
  | MatchCase;
