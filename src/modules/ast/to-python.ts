/** The compiler's tree as `ast` objects. */
import {
  countSteps,
  Ellipsis,
  genericSetAttr,
  makeBytes,
  makeStr,
  None,
  PyComplex,
  PyFloat,
  PyList,
  strFromCodePoints,
  type Value,
} from '../../runtime/index.ts';
import type { ConstantValue, Mod, Node } from '../../syntax/ast.ts';
import { nodeClasses } from './classes.ts';
import { CLASSES, ENUMERATIONS, type Field, treeKey } from './schema.ts';

function constantObject(constant: ConstantValue): Value {
  switch (constant.type) {
    case 'str':
      return constant.codePoints ? strFromCodePoints(constant.codePoints) : constant.value;
    case 'bytes':
      return makeBytes(constant.value);
    case 'float':
      return new PyFloat(constant.value);
    case 'imaginary':
      return new PyComplex(0, constant.value);
    case 'None':
      return None;
    case 'Ellipsis':
      return Ellipsis;
    case 'provided':
      throw new Error('A dialect has no tree objects');
    default:
      return constant.value;
  }
}

/** The compiler counts columns in code points, and `ast` in bytes of UTF-8. */
function byteColumns(source: string): (line: number, column: number) => number {
  const lines = /[^\0-\x7f]/.test(source) ? source.split(/\r\n?|\n/) : [];
  const offsetsByLine = lines.map((text) => {
    if (!/[^\0-\x7f]/.test(text)) return undefined;
    const offsets = [0];
    for (const character of text) {
      const size = character < '\x80' ? 1 : character < '\u0800' ? 2 : 2 + character.length;
      offsets.push(offsets[offsets.length - 1] + size);
    }
    return offsets;
  });
  return (line, column) => offsetsByLine[line - 1]?.[column] ?? column;
}

export function toPython(tree: Mod, source: string): Value {
  const { types, singletons } = nodeClasses();
  const byteColumn = byteColumns(source);

  function item(value: unknown, { type }: Field): Value {
    if (value === null || value === undefined) return None;
    if (typeof value === 'string') return ENUMERATIONS.has(type) ? singletons[value] : makeStr(value);
    if (typeof value === 'number') return value;
    return type === 'constant' ? constantObject(value as ConstantValue) : convert(value as Node);
  }

  function convert(node: Node): Value {
    countSteps(1);
    const object = new types[node.kind].Instance();
    for (const field of CLASSES[node.kind].fields) {
      const value: unknown = Reflect.get(node, treeKey(field));
      const items = field.quantity === '*' ? ((value ?? []) as unknown[]) : undefined;
      genericSetAttr(
        object,
        field.name,
        items ? new PyList(items.map((each) => item(each, field))) : item(value, field),
      );
    }
    if ('line' in node) {
      genericSetAttr(object, 'lineno', node.line);
      genericSetAttr(object, 'col_offset', byteColumn(node.line, node.col));
      genericSetAttr(object, 'end_lineno', node.endLine);
      genericSetAttr(object, 'end_col_offset', byteColumn(node.endLine, node.endCol));
    }
    return object;
  }

  return convert(tree);
}
