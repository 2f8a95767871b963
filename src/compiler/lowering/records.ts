/** The record that describes a code object to the runtime. */
import type { CodeRecord } from '../../runtime/core/code.ts';
import type { Scope } from '../../scope/index.ts';
import type * as ast from '../../syntax/ast.ts';
import type { Context } from './context.ts';
import { docstringOf } from './docstrings.ts';

/** `co_flags`. */
function flagsOf(c: Context, args: ast.Arguments | undefined): number {
  const scope = c.codeScope;
  let isNested = false;
  for (let outer = scope.parent; outer !== null; outer = outer.parent)
    isNested ||= outer.kind !== 'module' && outer.kind !== 'class';
  const kind = !scope.isCoroutine ? (scope.isGenerator ? 32 : 0) : scope.isGenerator ? 512 : 128;
  const future = c.program.analysis.futureFeatures.has('annotations') ? 0x1000000 : 0;
  return (
    kind | future | (c.hasNamespace ? 0 : 3 | (isNested ? 16 : 0)) | (args?.vararg ? 4 : 0) | (args?.kwarg ? 8 : 0)
  );
}

export function recordOf(c: Context): CodeRecord {
  const scope = c.codeScope;
  const args = scope.kind === 'function' || scope.kind === 'lambda' ? (scope.node as ast.Lambda).args : undefined;
  const varNames = new Set(scope.kind === 'generatorExpression' ? ['.0'] : scope.parameters);
  const collect = (inner: Scope): void => {
    if (inner.inlined || !c.hasNamespace)
      for (const { name, binding } of inner.symbols.values()) if (binding === 'local') varNames.add(name);
    for (const child of inner.children) if (child.inlined) collect(child);
  };
  collect(scope);
  const record: CodeRecord = [
    scope.name,
    scope.qualname,
    c.firstLine,
    flagsOf(c, args),
    args === undefined ? 0 : args.posonlyargs.length + args.args.length,
    args?.posonlyargs.length ?? 0,
    args?.kwonlyargs.length ?? 0,
    [...varNames].join(' '),
    scope.cellNames.join(' '),
    scope.freeNames.join(' '),
    scope.parent === null ? -1 : c.program.indexOf(scope.parent.frame),
    c.sites.encoded,
  ];
  const doc = scope.kind === 'function' ? docstringOf(c) : undefined;
  if (doc !== undefined) record[12] = doc;
  return record;
}
