// Reading and editing the JavaScript of a bundle, through its syntax tree.
import { parseSync } from 'vite';

export function parseModule(code) {
  const { program, errors } = parseSync('bundle.js', code, { sourceType: 'module', preserveParens: false });
  if (errors.length > 0) throw new Error(errors[0].message);
  return program;
}

export const isFunction = (node) => /^(Arrow)?Function(Declaration|Expression)$/.test(node.type);

/** Visits a node and all below it, except below a node for which `visit` gives false. */
export function walk(node, visit, parent) {
  if (visit(node, parent) === false) return;
  for (const key in node) {
    const value = node[key];
    if (typeof value !== 'object' || value === null) continue;
    if (value.type !== undefined) walk(value, visit, node);
    else if (Array.isArray(value)) for (const child of value) if (child !== null) walk(child, visit, node);
  }
}

const isPropertyName = (node, parent) =>
  parent !== undefined && !parent.computed && !parent.shorthand && (parent.key === node || parent.property === node);

/** The variables that a node mentions, its own included, outside the nodes in `skipped`. */
export function namesIn(root, skipped = []) {
  const names = new Set();
  walk(root, (node, parent) => {
    if (node.type === 'Identifier' && !isPropertyName(node, parent)) names.add(node.name);
    return !skipped.includes(node);
  });
  return names;
}

/** The variables that are given a new value anywhere below a node. */
export function assignedNames(root) {
  const names = new Set();
  walk(root, (node) => {
    const target =
      /^(Assignment|Update)Expression$|^For(In|Of)Statement$/.test(node.type) && (node.left ?? node.argument);
    if (target && !/^(MemberExpression|VariableDeclaration)$/.test(target.type))
      for (const name of namesIn(target)) names.add(name);
  });
  return names;
}

/** The text of a node, with edits that are each `{ start, end, text }`, in order and within the node. */
export function edited(code, node, edits) {
  let result = '';
  let position = node.start;
  for (const { start, end, text } of edits) {
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position, node.end);
}
