/** The extra work of `compile` when it gives a tree rather than code. */
import type { TreeOptions } from '../runtime/index.ts';
import type { Mod } from '../syntax/ast.ts';
import { normalizeNewlines } from '../syntax/parse.ts';
import { attachTypeComments } from '../syntax/tooling/type-comments.ts';
import { checkVersion } from '../syntax/tooling/versions.ts';

const TYPE_COMMENTS = 0x1000;
const MINOR_VERSION = 13;

export function refineTree(tree: Mod, source: string, { flags = 0, featureVersion = -1 }: TreeOptions): Mod {
  const text = `${normalizeNewlines(source)}\n`;
  if (featureVersion >= 0 && featureVersion < MINOR_VERSION) checkVersion(tree, text, featureVersion);
  if (flags & TYPE_COMMENTS) attachTypeComments(tree, text);
  return tree;
}
