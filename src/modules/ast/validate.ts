/** Refuses trees that the parser could not have made, and that the compiler therefore doesn't expect. */
import { typeError, valueError } from '../../runtime/index.ts';
import type * as ast from '../../syntax/ast.ts';
import { CLASSES, type Field, treeKey } from './schema.ts';

const NEVER_EMPTY = new Set(['body', 'targets', 'items', 'cases', 'names']);
const STORED = new Set(['target', 'targets', 'optional_vars', 'name']);
const MAY_HOLD_NONE = new Set(['Dict.keys', 'arguments.kw_defaults']);

function insist(condition: unknown, message: string): void {
  if (!condition) throw valueError(message);
}

function checkName(name: string | null): void {
  insist(name !== 'None' && name !== 'True' && name !== 'False', `identifier field can't represent '${name}' constant`);
}

function checkCapture(name: string | null): void {
  insist(name !== '_', "can't capture name '_' in patterns");
  checkName(name);
}

function checkStatement(node: ast.Node): void {
  switch (node.kind) {
    case 'AnnAssign':
      if (node.simple && node.target.kind !== 'Name') throw typeError('AnnAssign with simple non-Name target');
      break;
    case 'AugAssign':
      insist(!/Tuple|List|Starred/.test(node.target.kind), 'invalid node type for augmented assignment');
      break;
    case 'TypeAlias':
      if (node.name.kind !== 'Name') throw typeError('TypeAlias with non-Name name');
      break;
    case 'Raise':
      insist(node.exc || !node.cause, 'Raise with cause but no exception');
      break;
    case 'Try':
    case 'TryStar':
      insist(node.body.length, `empty body on ${node.kind}`);
      insist(node.handlers.length || node.finalbody.length, `${node.kind} has neither except handlers nor finalbody`);
      insist(node.handlers.length || !node.orelse.length, `${node.kind} has orelse but no except handlers`);
      break;
    case 'ImportFrom':
      insist(node.level >= 0, 'Negative ImportFrom level');
  }
}

function checkDefaults({ defaults, posonlyargs, args, kw_defaults, kwonlyargs }: ast.Arguments): void {
  insist(defaults.length <= posonlyargs.length + args.length, 'more positional defaults than args on arguments');
  insist(kw_defaults.length === kwonlyargs.length, 'length of kwonlyargs is not the same as kw_defaults on arguments');
}

function checkExpression(node: ast.Node, context: ast.Context): void {
  if ('ctx' in node)
    insist(node.ctx === context, `expression must have ${context} context but has ${node.ctx} instead`);
  else insist(context === 'Load', `expression which can't be assigned to in ${context} context`);
  if ('generators' in node) insist(node.generators.length, 'comprehension with no generators');
  switch (node.kind) {
    case 'Name':
      checkName(node.id);
      break;
    case 'BoolOp':
      insist(node.values.length > 1, 'BoolOp with less than 2 values');
      break;
    case 'Dict':
      insist(node.keys.length === node.values.length, "Dict doesn't have the same number of keys as values");
      break;
    case 'Compare':
      insist(node.comparators.length, 'Compare with no comparators');
      insist(node.comparators.length === node.ops.length, 'Compare has a different number of comparators and operands');
      break;
    case 'FormattedValue':
      insist([-1, 97, 114, 115].includes(node.conversion), `Unrecognized conversion character ${node.conversion}`);
      break;
    case 'NamedExpr':
      if (node.target.kind !== 'Name') throw typeError("NamedExpr target isn't a Name");
  }
}

function checkPatternValue(node: ast.Expr): void {
  if (node.kind === 'Constant') {
    insist(!/None|bool|Ellipsis/.test(node.value.type), 'unexpected constant inside of a literal pattern');
  } else {
    insist(
      /Attribute|UnaryOp|BinOp|JoinedStr/.test(node.kind),
      'patterns may only match literals and attribute lookups',
    );
  }
}

function checkPattern(node: ast.Node, parent: ast.Node | null): void {
  switch (node.kind) {
    case 'MatchValue':
      checkPatternValue(node.value);
      break;
    case 'MatchMapping':
      insist(
        node.keys.length === node.patterns.length,
        "MatchMapping doesn't have the same number of keys as patterns",
      );
      checkCapture(node.rest);
      for (const key of node.keys) if (key !== null && key.kind !== 'Constant') checkPatternValue(key);
      break;
    case 'MatchClass': {
      const message = "MatchClass doesn't have the same number of keyword attributes as patterns";
      insist(node.kwd_attrs.length === node.kwd_patterns.length, message);
      let root = node.cls;
      while (root.kind === 'Attribute') root = root.value;
      insist(root.kind === 'Name', 'MatchClass cls field can only contain Name or Attribute nodes.');
      node.kwd_attrs.forEach(checkName);
      break;
    }
    case 'MatchStar':
      insist(parent?.kind === 'MatchSequence', "can't use MatchStar here");
      checkCapture(node.name);
      break;
    case 'MatchAs':
      checkCapture(node.name);
      insist(node.name !== null || node.pattern === null, 'MatchAs must specify a target name if a pattern is given');
      break;
    case 'MatchOr':
      insist(node.patterns.length > 1, 'MatchOr requires at least 2 patterns');
  }
}

function contextOf(node: ast.Node, { name, type }: Field, own: ast.Context): ast.Context {
  if (node.kind === 'Delete') return 'Del';
  if (name === 'elts' || node.kind === 'Starred') return own;
  return type === 'expr' && STORED.has(name) ? 'Store' : 'Load';
}

export function validate(node: ast.Node, context: ast.Context = 'Load', parent: ast.Node | null = null): void {
  const { group, fields } = CLASSES[node.kind];
  if (group === 'expr') checkExpression(node, context);
  else if (group === 'pattern') checkPattern(node, parent);
  else checkStatement(node);
  // A comprehension's clauses come last among its fields, but their faults are reported first.
  for (const field of 'generators' in node ? [...fields].reverse() : fields) {
    if (node.kind === 'arguments' && field.name === 'kw_defaults') checkDefaults(node);
    const value: unknown = Reflect.get(node, treeKey(field));
    const isList = Array.isArray(value);
    if (isList && group !== 'mod' && NEVER_EMPTY.has(field.name))
      insist(value.length, `empty ${field.name} on ${node.kind}`);
    for (const child of isList ? value : [value]) {
      if (isList && child === null && !MAY_HOLD_NONE.has(`${node.kind}.${field.name}`)) {
        throw valueError(
          `None disallowed in ${{ stmt: 'statement', expr: 'expression' }[field.type] ?? field.type} list`,
        );
      }
      if (child?.kind !== undefined) validate(child, contextOf(node, field, context), node);
    }
  }
}
