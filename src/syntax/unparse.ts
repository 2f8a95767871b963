// An expression back to text, spelled as CPython spells postponed annotations.
import type * as ast from './ast.ts';
import { BINARY_OPERATORS, COMPARISONS } from './grammar/expressions.ts';

const enum Level {
  Tuple,
  Test,
  Or,
  And,
  Not,
  Compare,
  /** The six levels of binary operators start here. */
  Binary,
  Factor = Binary + 6,
  Power,
  Await,
  Atom,
}

const UNARY = { Invert: '~', Not: 'not ', UAdd: '+', USub: '-' };
const ESCAPES: Record<string, string | undefined> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

function quoted(codes: Iterable<number>, unprintable: RegExp): string {
  const characters = Array.from(codes, (code) => String.fromCodePoint(code));
  const quote = characters.includes("'") && !characters.includes('"') ? '"' : "'";
  const spell = (character: string): string => {
    if (character === quote) return `\\${quote}`;
    if (character === ' ' || !unprintable.test(character)) return ESCAPES[character] ?? character;
    const hex = (character.codePointAt(0) as number).toString(16);
    const [letter, width] = hex.length <= 2 ? ['x', 2] : hex.length <= 4 ? ['u', 4] : ['U', 8];
    return ESCAPES[character] ?? `\\${letter}${hex.padStart(width, '0')}`;
  };
  return quote + characters.map(spell).join('') + quote;
}

function stringRepr(text: string, codePoints = Array.from(text, (character) => character.codePointAt(0) as number)) {
  return quoted(codePoints, /[\p{C}\p{Z}]/u);
}

function floatRepr(value: number, suffix: string): string {
  if (value === Number.POSITIVE_INFINITY) return '1e309';
  if (value !== 0 && (value < 1e-4 || value >= 1e16)) return value.toExponential().replace(/e(.)(\d)$/, 'e$10$2');
  return Number.isInteger(value) ? value + suffix : String(value);
}

export function constantRepr(constant: ast.ConstantValue): string {
  switch (constant.type) {
    case 'str':
      return stringRepr(constant.value, constant.codePoints);
    case 'bytes':
      return `b${quoted(constant.value, /[^ -~]/)}`;
    case 'int':
      return String(constant.value);
    case 'float':
      return floatRepr(constant.value, '.0');
    case 'imaginary':
      return `${floatRepr(constant.value, '')}j`;
    case 'bool':
      return constant.value ? 'True' : 'False';
    default:
      return constant.type === 'Ellipsis' ? '...' : 'None';
  }
}

const list = (nodes: ast.Expr[]): string => nodes.map((node) => unparse(node)).join(', ');

const optional = (prefix: string, node: ast.Expr | null | undefined): string => (node ? prefix + unparse(node) : '');

function clauses(generators: ast.Comprehension[]): string {
  const clause = ({ is_async, target, iter, ifs }: ast.Comprehension): string =>
    `${is_async ? ' async' : ''} for ${unparse(target, Level.Tuple)} in ${[iter, ...ifs].map((node) => unparse(node, Level.Or)).join(' if ')}`;
  return generators.map(clause).join('');
}

function parameters({ posonlyargs, args, vararg, kwonlyargs, kw_defaults, kwarg, defaults }: ast.Arguments): string {
  const positional = [...posonlyargs, ...args];
  const parts = positional.map(
    ({ arg }, index) => arg + optional('=', defaults[index - positional.length + defaults.length]),
  );
  if (posonlyargs.length > 0) parts.splice(posonlyargs.length, 0, '/');
  if (vararg !== null || kwonlyargs.length > 0) parts.push(`*${vararg?.arg ?? ''}`);
  parts.push(...kwonlyargs.map(({ arg }, index) => arg + optional('=', kw_defaults[index])));
  if (kwarg !== null) parts.push(`**${kwarg.arg}`);
  return (positional.length > 0 ? ' ' : '') + parts.join(', ');
}

function fstringBody(node: ast.Expr): string {
  if (node.kind === 'JoinedStr') return node.values.map(fstringBody).join('');
  if (node.kind === 'Constant' && node.value.type === 'str') return node.value.value.replace(/[{}]/g, '$&$&');
  if (node.kind !== 'FormattedValue') return unparse(node);
  const value = unparse(node.value, Level.Or);
  const conversion = node.conversion < 0 ? '' : `!${String.fromCharCode(node.conversion)}`;
  return `{${value.startsWith('{') ? ' ' : ''}${value}${conversion}${node.format_spec ? `:${fstringBody(node.format_spec)}` : ''}}`;
}

function comparisonText(op: ast.CompareOperator): string {
  if (op === 'IsNot' || op === 'NotIn') return op === 'IsNot' ? 'is not' : 'not in';
  return [...COMPARISONS].find((entry) => entry[1] === op)?.[0] as string;
}

function callArguments({ args, keywords }: ast.Call): string {
  if (args.length === 1 && keywords.length === 0 && args[0].kind === 'GeneratorExp') return unparse(args[0]);
  const named = keywords.map(({ arg, value }) => (arg === null ? '**' : `${arg}=`) + unparse(value));
  return `(${[...args.map((node) => unparse(node)), ...named].join(', ')})`;
}

/** The text of an expression that has an operator, and how tightly that binds. */
function operation(node: ast.Expr): [string, Level] {
  switch (node.kind) {
    case 'BoolOp': {
      const level = node.op === 'Or' ? Level.Or : Level.And;
      return [node.values.map((value) => unparse(value, level + 1)).join(` ${node.op.toLowerCase()} `), level];
    }
    case 'BinOp': {
      if (node.op === 'Pow')
        return [`${unparse(node.left, Level.Await)} ** ${unparse(node.right, Level.Power)}`, Level.Power];
      const [[text, [, precedence]]] = [...BINARY_OPERATORS].filter((entry) => entry[1][0] === node.op);
      const level = Level.Compare + precedence;
      return [`${unparse(node.left, level)} ${text} ${unparse(node.right, level + 1)}`, level];
    }
    case 'UnaryOp': {
      const level = node.op === 'Not' ? Level.Not : Level.Factor;
      return [UNARY[node.op] + unparse(node.operand, level), level];
    }
    case 'Compare': {
      const rest = node.ops.map(
        (op, index) => ` ${comparisonText(op)} ${unparse(node.comparators[index], Level.Binary)}`,
      );
      return [unparse(node.left, Level.Binary) + rest.join(''), Level.Compare];
    }
    case 'Lambda':
      return [`lambda${parameters(node.args)}: ${unparse(node.body)}`, Level.Test];
    case 'IfExp':
      return [
        `${unparse(node.body, Level.Or)} if ${unparse(node.test, Level.Or)} else ${unparse(node.orelse)}`,
        Level.Test,
      ];
    case 'NamedExpr':
      return [`${node.target.id} := ${unparse(node.value, Level.Atom)}`, Level.Tuple];
    case 'Await':
      return [`await ${unparse(node.value, Level.Atom)}`, Level.Await];
    case 'Tuple':
      return node.elts.length === 0
        ? ['()', Level.Atom]
        : [list(node.elts) + (node.elts.length === 1 ? ',' : ''), Level.Tuple];
    default:
      return [atom(node), Level.Atom];
  }
}

function atom(node: ast.Expr): string {
  switch (node.kind) {
    case 'Name':
      return node.id;
    case 'Constant':
      return (node.stringKind ?? '') + constantRepr(node.value);
    case 'Attribute':
      return `${unparse(node.value, Level.Atom)}${node.value.kind === 'Constant' && node.value.value.type === 'int' ? ' ' : ''}.${node.attr}`;
    case 'Subscript':
      return `${unparse(node.value, Level.Atom)}[${unparse(node.slice, Level.Tuple)}]`;
    case 'Slice':
      return `${optional('', node.lower)}:${optional('', node.upper)}${optional(':', node.step)}`;
    case 'Call':
      return unparse(node.func, Level.Atom) + callArguments(node);
    case 'Starred':
      return `*${unparse(node.value, Level.Binary)}`;
    case 'List':
      return `[${list(node.elts)}]`;
    case 'Set':
      return `{${list(node.elts)}}`;
    case 'Dict': {
      const pair = (key: ast.Expr | null, index: number): string =>
        key === null
          ? `**${unparse(node.values[index], Level.Binary)}`
          : `${unparse(key)}: ${unparse(node.values[index])}`;
      return `{${node.keys.map(pair).join(', ')}}`;
    }
    case 'ListComp':
      return `[${unparse(node.elt)}${clauses(node.generators)}]`;
    case 'SetComp':
      return `{${unparse(node.elt)}${clauses(node.generators)}}`;
    case 'GeneratorExp':
      return `(${unparse(node.elt)}${clauses(node.generators)})`;
    case 'DictComp':
      return `{${unparse(node.key)}: ${unparse(node.value)}${clauses(node.generators)}}`;
    case 'Yield':
      return `(yield${optional(' ', node.value)})`;
    case 'YieldFrom':
      return `(yield from ${unparse(node.value)})`;
    case 'JoinedStr':
      return `f${stringRepr(fstringBody(node))}`;
    default:
      return fstringBody(node);
  }
}

/** `context` is the loosest operator that may appear without brackets. */
export function unparse(node: ast.Expr, context: number = Level.Test): string {
  const [text, level] = operation(node);
  return level < context ? `(${text})` : text;
}
