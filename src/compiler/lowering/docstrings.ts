/** Docstrings. */
import type * as ast from '../../syntax/ast.ts';
import type { Context } from './context.ts';

export function docstringOf(c: Context): string | undefined {
  const { node, kind } = c.codeScope;
  if (c.program.options.optimize > 1 || !(kind === 'function' || kind === 'class' || node.kind === 'Module'))
    return undefined;
  const [first] = (node as ast.Module).body;
  const isDocstring = first?.kind === 'Expr' && first.value.kind === 'Constant' && first.value.value.type === 'str';
  if (!isDocstring) return undefined;
  const text = ((first.value as ast.Constant).value as ast.StringValue).value;
  return c.program.options.keepsDocstrings ? text : cleanDocstring(text);
}

/** A docstring as Python 3.13 keeps it: tabs expanded, and the common indentation removed. */
function cleanDocstring(text: string): string {
  const [first, ...rest] = text.split('\n').map(expandTabs);
  const indentOf = (line: string): number => line.search(/[^ ]|$/);
  const margin = rest.reduce((least, line) => (/[^ ]/.test(line) ? Math.min(least, indentOf(line)) : least), Infinity);
  const strip = (line: string): string => line.slice(Math.min(indentOf(line), margin === Infinity ? 0 : margin));
  return [first.slice(indentOf(first)), ...rest.map(strip)].join('\n');
}

function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  return line.split('\t').reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part);
}
