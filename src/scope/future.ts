import type { ImportFrom, Mod, Stmt } from '../syntax/ast.ts';
import { SourceError } from '../syntax/errors.ts';

const FEATURES =
  /^(?:nested_scopes|generators|division|absolute_import|with_statement|print_function|unicode_literals|barry_as_FLUFL|generator_stop|annotations)$/;

export const isFutureImport = (node: Stmt): node is ImportFrom =>
  node.kind === 'ImportFrom' && node.module === '__future__' && node.level === 0;

/** Adds the features that the top of the file asks for, and returns the statements that do. */
export function readFutureImports(tree: Mod, features: Set<string>): Stmt[] {
  if (tree.kind === 'Expression') return [];
  const [first] = tree.body;
  const hasDocstring = first?.kind === 'Expr' && first.value.kind === 'Constant' && first.value.value.type === 'str';
  const imports: Stmt[] = [];
  for (const node of tree.body.slice(hasDocstring ? 1 : 0)) {
    if (!isFutureImport(node)) break;
    for (const alias of node.names) {
      if (!FEATURES.test(alias.name)) {
        const message = alias.name === 'braces' ? 'not a chance' : `future feature ${alias.name} is not defined`;
        throw new SourceError('SyntaxError', message, node.line, node.col + 1, node.line);
      }
      features.add(alias.name);
    }
    imports.push(node);
  }
  return imports;
}
