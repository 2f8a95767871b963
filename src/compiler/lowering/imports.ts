/** `import` and `from ... import`. */
import type * as ast from '../../syntax/ast.ts';
import { ABSENT, array, branch, globalCell, literal, not, operation } from '../ir/build.ts';
import { str } from './constants.ts';
import type { Context } from './context.ts';
import { storeName } from './names.ts';

/** One inside `try` or `if` may be there to find out whether the module loads. */
function mayPostpone(c: Context, node: ast.Import): boolean {
  const owner = c.codeScope.node;
  return c.program.options.postponesImports === true && owner.kind === 'Module' && owner.body.includes(node);
}

export function importModules(c: Context, node: ast.Import): void {
  for (const { name, asname } of node.names) {
    const site = c.site(node);
    const [top, ...path] = name.split('.');
    let module = operation('importModule', [literal(c.scope.mangle(name)), ABSENT, literal(0)], site);
    if (asname !== null) for (const part of path) module = operation('importMember', [module, literal(part)], site);
    const binding = c.nested(() => storeName(c, asname ?? top, module, node));
    if (path.length > 0 || !mayPostpone(c, node)) c.emitAll(binding);
    else c.emit(branch(not(operation('postponeImport', [literal(name), globalCell(asname ?? name)])), binding));
  }
}

export function importNames(c: Context, node: ast.ImportFrom): void {
  const site = c.site(node);
  const members = array(node.names.map(({ name }) => str(name)));
  const operands = [literal(c.scope.mangle(node.module ?? '')), members, literal(node.level ?? 0)];
  const module = c.inTemp(operation('importModule', operands, site));
  for (const { name, asname } of node.names) {
    if (name === '*') c.run(operation('importAll', [module, c.named('namespace')]));
    else storeName(c, asname ?? name, operation('importMember', [module, literal(c.scope.mangle(name))], site), node);
  }
}
