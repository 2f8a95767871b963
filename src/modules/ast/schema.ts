/** The node classes of the `ast` module and the types of their fields. */

export interface Field {
  readonly name: string;
  /** A group or class of nodes, or `identifier`, `string`, `int` or `constant`. */
  readonly type: string;
  /** `*` for a list, `?` for an optional value. */
  readonly quantity: '' | '*' | '?';
}

export interface NodeClass {
  readonly name: string;
  /** Its abstract base, or itself if it has none. */
  readonly group: string;
  readonly fields: readonly Field[];
}

// A field is an `expr` unless it says otherwise.
const NAME = 'name:identifier';
const BODY = 'body:stmt*';
const BRANCHES = `${BODY} orelse:stmt*`;
const COMMENT = 'type_comment:string?';
const GENERIC = 'type_params:type_param*';
const CONTEXT = 'ctx:expr_context';
const CLAUSES = 'generators:comprehension*';

/** For each group, its classes: `Name|OtherName field...`. */
const GROUPS: Readonly<Record<string, readonly string[]>> = {
  mod: [
    `Module ${BODY} type_ignores:type_ignore*`,
    `Interactive ${BODY}`,
    'Expression body',
    'FunctionType argtypes* returns',
  ],
  stmt: [
    `FunctionDef|AsyncFunctionDef ${NAME} args:arguments ${BODY} decorator_list* returns? ${COMMENT} ${GENERIC}`,
    `ClassDef ${NAME} bases* keywords:keyword* ${BODY} decorator_list* ${GENERIC}`,
    'Return value?',
    'Delete targets*',
    `Assign targets* value ${COMMENT}`,
    `TypeAlias name ${GENERIC} value`,
    'AugAssign target op:operator value',
    'AnnAssign target annotation value? simple:int',
    `For|AsyncFor target iter ${BRANCHES} ${COMMENT}`,
    `While|If test ${BRANCHES}`,
    `With|AsyncWith items:withitem* ${BODY} ${COMMENT}`,
    'Match subject cases:match_case*',
    'Raise exc? cause?',
    `Try|TryStar ${BODY} handlers:excepthandler* orelse:stmt* finalbody:stmt*`,
    'Assert test msg?',
    'Import names:alias*',
    'ImportFrom module:identifier? names:alias* level:int?',
    'Global|Nonlocal names:identifier*',
    'Expr value',
    'Pass|Break|Continue',
  ],
  expr: [
    'BoolOp op:boolop values*',
    'NamedExpr target value',
    'BinOp left op:operator right',
    'UnaryOp op:unaryop operand',
    'Lambda args:arguments body',
    'IfExp test body orelse',
    'Dict keys* values*',
    'Set elts*',
    `ListComp|SetComp elt ${CLAUSES}`,
    `DictComp key value ${CLAUSES}`,
    `GeneratorExp elt ${CLAUSES}`,
    'Await value',
    'Yield value?',
    'YieldFrom value',
    'Compare left ops:cmpop* comparators*',
    'Call func args* keywords:keyword*',
    'FormattedValue value conversion:int format_spec?',
    'JoinedStr values*',
    'Constant value:constant kind:string?',
    `Attribute value attr:identifier ${CONTEXT}`,
    `Subscript value slice ${CONTEXT}`,
    `Starred value ${CONTEXT}`,
    `Name id:identifier ${CONTEXT}`,
    `List|Tuple elts* ${CONTEXT}`,
    'Slice lower? upper? step?',
  ],
  expr_context: ['Load|Store|Del'],
  boolop: ['And|Or'],
  operator: ['Add|Sub|Mult|MatMult|Div|Mod|Pow|LShift|RShift|BitOr|BitXor|BitAnd|FloorDiv'],
  unaryop: ['Invert|Not|UAdd|USub'],
  cmpop: ['Eq|NotEq|Lt|LtE|Gt|GtE|Is|IsNot|In|NotIn'],
  comprehension: ['comprehension target iter ifs* is_async:int'],
  excepthandler: [`ExceptHandler type? ${NAME}? ${BODY}`],
  arguments: ['arguments posonlyargs:arg* args:arg* vararg:arg? kwonlyargs:arg* kw_defaults* kwarg:arg? defaults*'],
  arg: [`arg arg:identifier annotation? ${COMMENT}`],
  keyword: ['keyword arg:identifier? value'],
  alias: [`alias ${NAME} asname:identifier?`],
  withitem: ['withitem context_expr optional_vars?'],
  match_case: [`match_case pattern:pattern guard? ${BODY}`],
  pattern: [
    'MatchValue value',
    'MatchSingleton value:constant',
    'MatchSequence patterns:pattern*',
    'MatchMapping keys* patterns:pattern* rest:identifier?',
    'MatchClass cls patterns:pattern* kwd_attrs:identifier* kwd_patterns:pattern*',
    `MatchStar ${NAME}?`,
    `MatchAs pattern:pattern? ${NAME}?`,
    'MatchOr patterns:pattern*',
  ],
  type_ignore: ['TypeIgnore lineno:int tag:string'],
  type_param: [`TypeVar ${NAME} bound? default_value?`, `ParamSpec|TypeVarTuple ${NAME} default_value?`],
};

function readField(text: string): Field {
  const [name, type = 'expr'] = text.replace(/[*?]/, '').split(':');
  return { name, type, quantity: text.replace(/[^*?]/g, '') as Field['quantity'] };
}

function readClasses(group: string, text: string): NodeClass[] {
  const [names, ...fields] = text.split(' ');
  return names.split('|').map((name) => ({ name, group, fields: fields.map(readField) }));
}

export const CLASSES_BY_GROUP: ReadonlyMap<string, readonly NodeClass[]> = new Map(
  Object.entries(GROUPS).map(([group, lines]) => [group, lines.flatMap((line) => readClasses(group, line))]),
);

export const CLASSES: Readonly<Record<string, NodeClass>> = Object.fromEntries(
  [...CLASSES_BY_GROUP.values()].flat().map((nodeClass) => [nodeClass.name, nodeClass]),
);

/** The groups whose members have no fields, and which the compiler's tree holds as plain strings. */
export const ENUMERATIONS = new Set(['expr_context', 'boolop', 'operator', 'unaryop', 'cmpop']);

export const POSITIONS = ['lineno', 'col_offset', 'end_lineno', 'end_col_offset'];

/** The groups that have a position, and whether its end is optional. */
export const POSITIONED: Readonly<Record<string, { optionalEnd: boolean } | undefined>> = Object.fromEntries(
  ['stmt', 'expr', 'excepthandler', 'arg', 'keyword', 'alias', 'pattern', 'type_param'].map((group) => [
    group,
    { optionalEnd: group !== 'pattern' && group !== 'type_param' },
  ]),
);

/** The compiler's tree uses `kind` for a node's class. */
export const treeKey = ({ name }: Field): string => (name === 'kind' ? 'stringKind' : name);
