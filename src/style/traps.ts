/** The traps that Ruff has no rule for. */
import type * as ast from '../syntax/ast.ts';
import { unparse } from '../syntax/index.ts';
import { eachNode } from '../syntax/tooling/nodes.ts';
import type { Finding } from './finding.ts';

const VIEWS = new Set(['keys', 'values', 'items']);
const RESIZING_METHODS = new Set(['pop', 'popitem', 'clear', 'update', 'setdefault']);

function findingAt({ line, col, endLine, endCol }: ast.Span, code: string, message: string): Finding {
  return { code, message, line, column: col + 1, endLine, endColumn: endCol + 1 };
}

const isNot = (node: ast.Node): node is ast.UnaryOp => node.kind === 'UnaryOp' && node.op === 'Not';

/** The expressions of which only the truth is used. */
function conditionsIn(tree: ast.Node): Set<ast.Node> {
  const conditions = new Set<ast.Node>();
  eachNode(tree, (node) => {
    if ('test' in node) conditions.add(node.test);
    else if (node.kind === 'comprehension') for (const test of node.ifs) conditions.add(test);
    else if (node.kind === 'match_case' && node.guard !== null) conditions.add(node.guard);
    else if (isNot(node)) conditions.add(node.operand);
  });
  for (const node of conditions) if (node.kind === 'BoolOp') for (const value of node.values) conditions.add(value);
  return conditions;
}

function andOrTraps(tree: ast.Node): Finding[] {
  const conditions = conditionsIn(tree);
  const findings: Finding[] = [];
  eachNode(tree, (node) => {
    if (node.kind !== 'BoolOp' || node.op !== 'Or' || conditions.has(node)) return;
    const [first] = node.values;
    if (first.kind !== 'BoolOp' || first.op !== 'And') return;
    const chosen = first.values[first.values.length - 1];
    // With a comparison in the middle it is logic, and chooses nothing.
    if (chosen.kind === 'Compare' || isNot(chosen)) return;
    findings.push(findingAt(node, 'V001', '`x and a or b` gives `b` whenever `a` is false; write `a if x else b`'));
  });
  return findings;
}

/** The object that a statement adds to or takes from. Assigning to the key being visited changes no size. */
function resizedBy(statement: ast.Stmt, key: string | undefined): string[] {
  switch (statement.kind) {
    case 'Delete':
    case 'Assign':
      return statement.targets
        .flatMap((target) =>
          target.kind === 'Subscript' && (statement.kind === 'Delete' || unparse(target.slice) !== key)
            ? unparse(target.value)
            : [],
        )
        .concat(statement.kind === 'Assign' ? resizedByCall(statement.value) : []);
    case 'Expr':
      return resizedByCall(statement.value);
    default:
      return [];
  }
}

function resizedByCall(node: ast.Expr): string[] {
  if (node.kind !== 'Call' || node.func.kind !== 'Attribute' || !RESIZING_METHODS.has(node.func.attr)) return [];
  return [unparse(node.func.value)];
}

/** The statements of a loop's body after which the loop may go on. */
function* continuing(block: readonly ast.Stmt[]): Generator<ast.Stmt> {
  const last = block.at(-1)?.kind;
  if (last === 'Break' || last === 'Return' || last === 'Raise') return;
  for (const statement of block) {
    if (/Def$/.test(statement.kind)) continue;
    yield statement;
    if ('body' in statement) yield* continuing(statement.body);
    if ('orelse' in statement) yield* continuing(statement.orelse);
    if ('finalbody' in statement) yield* continuing(statement.finalbody);
    const clauses = 'handlers' in statement ? statement.handlers : 'cases' in statement ? statement.cases : [];
    for (const clause of clauses) yield* continuing(clause.body);
  }
}

/** Ruff sees a change to `d` in `for k in d`, but not in `for k in d.keys()`. */
function changesUnderViews(tree: ast.Node): Finding[] {
  const findings: Finding[] = [];
  eachNode(tree, (node) => {
    if (node.kind !== 'For' || node.iter.kind !== 'Call') return;
    const { func } = node.iter;
    if (func.kind !== 'Attribute' || !VIEWS.has(func.attr)) return;
    const mapping = unparse(func.value);
    const key = func.attr === 'items' && node.target.kind === 'Tuple' ? node.target.elts[0] : node.target;
    for (const statement of continuing(node.body)) {
      if (resizedBy(statement, key && unparse(key)).includes(mapping))
        findings.push(findingAt(statement, 'V002', `\`${mapping}\` changes during a loop over it; loop over a copy`));
    }
  });
  return findings;
}

export const findTraps = (tree: ast.Node): Finding[] => [...andOrTraps(tree), ...changesUnderViews(tree)];
