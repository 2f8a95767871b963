/** Constant folding for `ast.parse(..., optimize=1)`. It works in place on a tree that nobody else has seen yet. */
import {
  type BinaryOperation,
  binary,
  Exc,
  getAttr,
  getItem,
  intValue,
  lengthOf,
  None,
  Op,
  PyList,
  PyTuple,
  rescue,
  setAttr,
  truthy,
  typeOf,
  unary,
  type Value,
} from '../../runtime/index.ts';
import { nodeClasses } from './classes.ts';
import { CLASSES, POSITIONS } from './schema.ts';

const MAX_INT_BITS = 128;
const MAX_LENGTH = 4096;

const OPERATIONS: Readonly<Record<string, BinaryOperation | undefined>> = {
  Add: Op.add,
  Sub: Op.sub,
  Mult: Op.mul,
  Div: Op.truediv,
  FloorDiv: Op.floordiv,
  Mod: Op.mod,
  Pow: Op.pow,
  LShift: Op.lshift,
  RShift: Op.rshift,
  BitOr: Op.or,
  BitXor: Op.xor,
  BitAnd: Op.and,
};

const kindOf = (node: Value): string => typeOf(node).name;
const valueIn = (node: Value): Value | undefined => (kindOf(node) === 'Constant' ? getAttr(node, 'value') : undefined);
const isSequence = (value: Value): boolean => typeOf(value).slots.__len__ !== undefined;

/** Whether the result is small enough to be worth keeping. */
function isModest(op: string, left: Value, right: Value): boolean {
  const [a, b] = [intValue(left), intValue(right)];
  if (a !== undefined && b !== undefined) {
    const bits = a.toString(2).length;
    return !((op === 'Pow' && bits * Number(b) > MAX_INT_BITS) || (op === 'LShift' && bits + Number(b) > MAX_INT_BITS));
  }
  const sequence = [left, right].find(isSequence);
  if (sequence === undefined) return true;
  return op !== 'Mod' && (op !== 'Mult' || lengthOf(sequence) * Number(a ?? b ?? 0) <= MAX_LENGTH);
}

function evaluate(node: Value, isDebug: boolean): Value | undefined {
  const operand = (name: string): Value | undefined => valueIn(getAttr(node, name));
  const kind = kindOf(node);
  if (kind === 'UnaryOp') {
    const [op, value] = [kindOf(getAttr(node, 'op')), operand('operand')];
    if (value === undefined) return undefined;
    return op === 'Not'
      ? !truthy(value)
      : unary(op === 'USub' ? '__neg__' : op === 'UAdd' ? '__pos__' : '__invert__', value);
  }
  if (kind === 'BinOp') {
    const [op, left, right] = [kindOf(getAttr(node, 'op')), operand('left'), operand('right')];
    const operation = OPERATIONS[op];
    return operation && left !== undefined && right !== undefined && isModest(op, left, right)
      ? binary(operation, left, right)
      : undefined;
  }
  if (!/^(?:Name|Tuple|Subscript)$/.test(kind) || kindOf(getAttr(node, 'ctx')) !== 'Load') return undefined;
  if (kind === 'Name') return getAttr(node, 'id') === '__debug__' ? isDebug : undefined;
  const parts =
    kind === 'Tuple' ? (getAttr(node, 'elts') as PyList).items.map(valueIn) : [operand('value'), operand('slice')];
  if (!parts.every((part) => part !== undefined)) return undefined;
  return kind === 'Tuple' ? new PyTuple(parts) : getItem(parts[0], parts[1]);
}

export function fold(node: Value, isDebug: boolean): Value {
  if (node instanceof PyList) return new PyList(node.items.map((item) => fold(item, isDebug)));
  const nodeClass = CLASSES[kindOf(node)];
  if (nodeClass === undefined || nodeClass.name === 'Constant') return node;
  for (const { name } of nodeClass.fields) setAttr(node, name, fold(getAttr(node, name), isDebug));
  const value = rescue(Exc.Exception, () => evaluate(node, isDebug));
  if (value === undefined) return node;
  const constant = nodeClasses().types.Constant.c2(value, None);
  for (const name of POSITIONS) setAttr(constant, name, getAttr(node, name));
  return constant;
}
