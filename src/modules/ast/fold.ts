/** Constant folding for `ast.parse(..., optimize=1)`. It works in place on a tree that nobody else has seen yet. */
import {
  type BinaryOperation,
  binary,
  call,
  Exc,
  frozenSetOf,
  getAttr,
  getItem,
  intValue,
  lengthOf,
  makeStr,
  None,
  Op,
  PyList,
  rescue,
  setAttr,
  textValue,
  truthy,
  tupleOf,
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

const OPPOSITES: Readonly<Record<string, string | undefined>> = { In: 'NotIn', NotIn: 'In', Is: 'IsNot', IsNot: 'Is' };
const TEMPLATE_PART = /(?:[^%]|%%)+|%([-+ #0]*)(\d{0,2})(\.\d{0,2})?([sra])|%/g;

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
    kind === 'Tuple' ? (getAttr(node, 'elts') as PyList).view().map(valueIn) : [operand('value'), operand('slice')];
  if (!parts.every((part) => part !== undefined)) return undefined;
  return kind === 'Tuple' ? tupleOf(parts) : getItem(parts[0], parts[1]);
}

/** A new node in the place of `original`. */
function replacement(original: Value, kind: string, ...fields: Value[]): Value {
  const node = call(nodeClasses().types[kind], fields);
  for (const name of POSITIONS) setAttr(node, name, getAttr(original, name));
  return node;
}

const constantFor = (original: Value, value: Value): Value => replacement(original, 'Constant', value, None);
const listIn = (node: Value, name: string): Value[] => (getAttr(node, name) as PyList).toArray();
const isStarred = (node: Value): boolean => kindOf(node) === 'Starred';

/** A display that is only searched or iterated can be immutable. */
function frozen(node: Value): Value {
  const kind = kindOf(node);
  if ((kind !== 'List' && kind !== 'Set') || listIn(node, 'elts').some(isStarred)) return node;
  const values = listIn(node, 'elts').map(valueIn);
  if (values.every((value) => value !== undefined))
    return constantFor(node, kind === 'Set' ? frozenSetOf(tupleOf(values)) : tupleOf(values));
  return kind === 'Set' ? node : replacement(node, 'Tuple', getAttr(node, 'elts'), getAttr(node, 'ctx'));
}

/** `'%s and %5r' % (a, b)` as an f-string, if it has only such conversions. */
function interpolated(node: Value, template: string, args: Value[]): Value {
  const parts: Value[] = [];
  let used = 0;
  for (const [whole, flags, width, precision, conversion] of template.matchAll(TEMPLATE_PART)) {
    if (whole === '%' || (conversion !== undefined && used === args.length)) return node;
    if (conversion === undefined) parts.push(constantFor(node, makeStr(whole.replaceAll('%%', '%'))));
    else {
      const spec = `${width && !flags.includes('-') ? '>' : ''}${width}${precision === '.' ? '.0' : (precision ?? '')}`;
      const arg = args[used++];
      parts.push(
        replacement(arg, 'FormattedValue', arg, conversion.charCodeAt(0), spec ? constantFor(arg, spec) : None),
      );
    }
  }
  return used === args.length ? replacement(node, 'JoinedStr', new PyList(parts)) : node;
}

/** Rewrites a node that is not a constant. */
function simplify(node: Value): Value {
  const kind = kindOf(node);
  const op = kind === 'UnaryOp' || kind === 'BinOp' ? kindOf(getAttr(node, 'op')) : undefined;
  if (kind === 'For' || kind === 'comprehension') setAttr(node, 'iter', frozen(getAttr(node, 'iter')));
  else if (kind === 'Compare' && kindOf(listIn(node, 'ops').at(-1) as Value).endsWith('In')) {
    const comparators = listIn(node, 'comparators');
    comparators.push(frozen(comparators.pop() as Value));
    setAttr(node, 'comparators', new PyList(comparators));
  } else if (op === 'Not') {
    const operand = getAttr(node, 'operand');
    const ops = kindOf(operand) === 'Compare' ? listIn(operand, 'ops') : [];
    const opposite = ops.length === 1 ? OPPOSITES[kindOf(ops[0])] : undefined;
    if (opposite === undefined) return node;
    const inverted = new PyList([nodeClasses().singletons[opposite]]);
    return replacement(node, 'Compare', getAttr(operand, 'left'), inverted, getAttr(operand, 'comparators'));
  } else if (op === 'Mod') {
    const [template, right] = [textValue(valueIn(getAttr(node, 'left'))), getAttr(node, 'right')];
    if (template !== undefined && kindOf(right) === 'Tuple' && !listIn(right, 'elts').some(isStarred))
      return interpolated(node, template, listIn(right, 'elts'));
  }
  return node;
}

export function fold(node: Value, isDebug: boolean): Value {
  if (node instanceof PyList) return new PyList(node.view().map((item) => fold(item, isDebug)));
  const nodeClass = CLASSES[kindOf(node)];
  if (nodeClass === undefined || nodeClass.name === 'Constant') return node;
  for (const { name } of nodeClass.fields) setAttr(node, name, fold(getAttr(node, name), isDebug));
  const value = rescue(Exc.Exception, () => evaluate(node, isDebug));
  return value === undefined ? simplify(node) : constantFor(node, value);
}
