// SyntaxWarnings for expressions that are legal but surely not what was meant.
import type * as ast from '../syntax/ast.ts';
import type { Findings } from './findings.ts';

const CONSTANT_TYPES: Record<string, string | undefined> = {
  imaginary: 'complex',
  None: 'NoneType',
  Ellipsis: 'ellipsis',
};
const DISPLAY_TYPES: Record<string, string | undefined> = {
  Tuple: 'tuple',
  List: 'list',
  ListComp: 'list',
  Dict: 'dict',
  DictComp: 'dict',
  Set: 'set',
  SetComp: 'set',
  GeneratorExp: 'generator',
  Lambda: 'function',
  JoinedStr: 'str',
};
const NUMBERS = ['bool', 'int', 'float', 'complex'];
const SEQUENCES = ['str', 'bytes', 'tuple', 'list'];

/** The type of an expression that CPython folds into a constant. */
function constantType(node: ast.Expr): string | undefined {
  switch (node.kind) {
    case 'Constant':
      return CONSTANT_TYPES[node.value.type] ?? node.value.type;
    case 'Tuple':
      return node.elts.every(constantType) ? 'tuple' : undefined;
    case 'UnaryOp': {
      const type = constantType(node.operand);
      if (type === undefined || node.op === 'Not') return type && 'bool';
      return NUMBERS.includes(type) ? type.replace('bool', 'int') : undefined;
    }
    case 'BinOp': {
      const right = constantType(node.right);
      const left = right && constantType(node.left);
      if (left === undefined || right === undefined) return undefined;
      if (!NUMBERS.includes(left)) return node.op === 'Add' && left === right ? left : undefined;
      const rank = Math.max(NUMBERS.indexOf(left), NUMBERS.indexOf(right), node.op === 'Div' ? 2 : 1);
      return NUMBERS.includes(right) ? NUMBERS[rank] : undefined;
    }
    default:
      return undefined;
  }
}

const evidentType = (node: ast.Expr): string | undefined => DISPLAY_TYPES[node.kind] ?? constantType(node);

export function checkIdentityTest(node: ast.Compare, findings: Findings): void {
  for (let index = 0; index < node.ops.length; index++) {
    const op = node.ops[index];
    if (op !== 'Is' && op !== 'IsNot') continue;
    const literal = [node.comparators[index - 1] ?? node.left, node.comparators[index]]
      .map(constantType)
      .find((type) => type !== undefined && type !== 'NoneType' && type !== 'bool' && type !== 'ellipsis');
    if (literal === undefined) continue;
    const [written, meant] = op === 'Is' ? ['is', '=='] : ['is not', '!='];
    findings.warning(node, `"${written}" with '${literal}' literal. Did you mean "${meant}"?`);
    return;
  }
}

function suspectMissingComma(node: ast.Expr, problem: string, findings: Findings): void {
  findings.warning(node, `${problem}; perhaps you missed a comma?`);
}

export function checkCallee({ func }: ast.Call, findings: Findings): void {
  if (func.kind === 'Name' || func.kind === 'Attribute' || func.kind === 'Lambda') return;
  const type = evidentType(func);
  if (type !== undefined) suspectMissingComma(func, `'${type}' object is not callable`, findings);
}

export function checkSubscript({ value, slice }: ast.Subscript, findings: Findings): void {
  const type = value.kind === 'Name' ? undefined : evidentType(value);
  if (type === undefined || type === 'dict') return;
  const indexType = evidentType(slice) ?? 'int';
  if (!SEQUENCES.includes(type)) suspectMissingComma(value, `'${type}' object is not subscriptable`, findings);
  else if (indexType !== 'int' && indexType !== 'bool') {
    suspectMissingComma(value, `${type} indices must be integers or slices, not ${indexType}`, findings);
  }
}
