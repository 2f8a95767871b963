/**
 * Scope analysis. One walk over the tree records how each scope uses each name, and notes what is misplaced.
 * Resolution then looks outwards from every name that a scope doesn't bind, skipping class bodies, and marks the
 * binding it finds as a cell if a function lies in between. A tree that passes has no syntax error left in it.
 */
import type { Mod, Node } from '../syntax/ast.ts';
import { isStackOverflow, SourceError, type Warn } from '../syntax/errors.ts';
import { Findings } from './findings.ts';
import { readFutureImports } from './future.ts';
import { resolve } from './resolve.ts';
import type { Analysis, Scope } from './scope.ts';
import { StatementWalker } from './statement-walker.ts';

export * from './scope.ts';

export interface AnalyzeOptions {
  /** Inherited `__future__` features. */
  futureFeatures?: Iterable<string>;
  allowTopLevelAwait?: boolean;
  warn?: Warn;
}

export function analyze(tree: Mod, options: AnalyzeOptions = {}): Analysis {
  const futureFeatures = new Set(options.futureFeatures);
  const findings = new Findings(options.warn);
  const walker = new StatementWalker(tree, findings, options.allowTopLevelAwait ?? false);
  walker.futureImports = readFutureImports(tree, futureFeatures);
  walker.postponesAnnotations = futureFeatures.has('annotations');
  try {
    if (tree.kind === 'Expression') walker.expression(tree.body);
    else walker.statements(tree.body);
    resolve(walker.module, walker.declarations);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw new SourceError('RecursionError', 'maximum recursion depth exceeded during compilation');
  }
  findings.report();
  const lookupIn = (table: Map<Node, Scope>) => (node: Node) => table.get(node) as Scope;
  return {
    module: walker.module,
    futureFeatures,
    readsFrames: walker.readsFrames,
    startsDebugger: walker.startsDebugger,
    importedModules: walker.importedModules,
    scopeOf: lookupIn(walker.bodies),
    typeParametersScopeOf: lookupIn(walker.generics),
    boundScopeOf: lookupIn(walker.bodies),
    defaultScopeOf: lookupIn(walker.defaults),
  };
}
