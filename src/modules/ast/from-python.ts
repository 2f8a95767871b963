/** `ast` objects as the compiler's tree. This checks the types of fields; validate.ts checks how they fit together. */
import {
  countSteps,
  intValue,
  isInstance,
  None,
  overflowError,
  PyList,
  reprText,
  textValue,
  tryGetAttr,
  typeError,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import type { Node, Span } from '../../syntax/ast.ts';
import { nodeClasses } from './classes.ts';
import { constantExpression } from './constants.ts';
import {
  CLASSES_BY_GROUP,
  ENUMERATIONS,
  type Field,
  type NodeClass,
  POSITIONED,
  POSITIONS,
  treeKey,
} from './schema.ts';

function integer(value: Value): number {
  const number = typeof value === 'boolean' ? Number(value) : intValue(value);
  if (number === undefined) throw valueError(`invalid integer value: ${reprText(value)}`);
  if (typeof number === 'bigint' || (number | 0) !== number)
    throw overflowError('Python int too large to convert to C int');
  return number;
}

function required(object: Value, name: string, owner: string): Value {
  const value = tryGetAttr(object, name);
  if (value === undefined) throw typeError(`required field "${name}" missing from ${owner}`);
  return value;
}

function spanOf(object: Value, group: string, optionalEnd: boolean): Span {
  const [line, col] = POSITIONS.slice(0, 2).map((name) => integer(required(object, name, group)));
  const [endLine, endCol] = POSITIONS.slice(2).map((name, index) => {
    const value = optionalEnd ? (tryGetAttr(object, name) ?? None) : required(object, name, group);
    return optionalEnd && value === None ? [line, col][index] : integer(value);
  });
  if (line > endLine) throw valueError(`AST node line range (${line}, ${endLine}) is not valid`);
  if ((line < 0 && endLine !== line) || (col < 0 && col !== endCol)) {
    throw valueError(`AST node column range (${col}, ${endCol}) for line range (${line}, ${endLine}) is not valid`);
  }
  if (line === endLine && col > endCol) throw valueError(`line ${line}, column ${col}-${endCol} is not a valid range`);
  return { line, col, endLine, endCol };
}

function item(value: Value, type: string): unknown {
  if (type === 'int') return integer(value);
  if (type === 'identifier' || type === 'string') {
    const text = typeOf(value).isHeap ? undefined : textValue(value);
    if (text === undefined && value !== None) throw typeError(`AST ${type} must be of type str`);
    // Code objects keep their names in one string, with spaces between.
    if (type === 'identifier' && text?.includes(' '))
      throw valueError('Voom cannot compile a name that contains a space');
    return text ?? null;
  }
  return value === None && !ENUMERATIONS.has(type) ? null : fromPython(value, type);
}

function fieldOf(object: Value, field: Field, owner: string): unknown {
  const { name, type, quantity } = field;
  const value = quantity === '' ? required(object, name, owner) : tryGetAttr(object, name);
  if (quantity === '*') {
    if (value === undefined) return [];
    if (!(value instanceof PyList))
      throw typeError(`${owner} field "${name}" must be a list, not a ${typeOf(value).name}`);
    return [...value.view()].map((each) => item(each, type));
  }
  if (quantity === '?' && (value === undefined || value === None)) return type === 'int' ? 0 : null;
  const converted = item(value as Value, type);
  if (converted === null) throw valueError(`field '${name}' is required for ${owner}`);
  return converted;
}

function classOf(object: Value, group: string): NodeClass | undefined {
  const { types } = nodeClasses();
  const members = CLASSES_BY_GROUP.get(group) as NodeClass[];
  return members[0].name === group ? members[0] : members.find(({ name }) => isInstance(object, types[name]));
}

/** A node of the given group; for an operator or a context, its name. */
export function fromPython(object: Value, group: string): Node | string {
  countSteps(1);
  const nodeClass = classOf(object, group);
  const position = POSITIONED[group];
  if (nodeClass === undefined) throw typeError(`expected some sort of ${group}, but got ${reprText(object)}`);
  const kind = nodeClass.name;
  if (ENUMERATIONS.has(group)) return kind;
  const span = position && spanOf(object, group, position.optionalEnd);
  if (span !== undefined && (kind === 'Constant' || kind === 'MatchSingleton')) {
    const value = required(object, 'value', kind);
    const isSingleton = value === None || typeof value === 'boolean';
    if (kind === 'MatchSingleton' && !isSingleton)
      throw valueError('MatchSingleton can only contain None, True and False');
    const expression = constantExpression(value, span);
    if (expression.kind !== 'Constant') return expression;
    if (kind === 'MatchSingleton') return { ...span, kind, value: expression.value };
    return { ...expression, stringKind: tryGetAttr(object, 'kind') === 'u' ? 'u' : null };
  }
  const node: Record<string, unknown> = { kind, ...span };
  for (const field of nodeClass.fields) node[treeKey(field)] = fieldOf(object, field, kind);
  return node as unknown as Node;
}
