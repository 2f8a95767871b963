/**
 * A function's variables are invisible from outside unless the compiler exposes them, which slows the function down.
 * This recognises the source that looks at other functions' variables, all of whose functions then expose theirs.
 */
import type * as ast from '../syntax/ast.ts';

/** Attributes, functions and keywords of the library that read the variables of a frame they are given. */
const FRAME_READERS = new Set([
  'f_locals',
  'capture_locals',
  'tb_locals',
  'getargvalues',
  'getgeneratorlocals',
  'getcoroutinelocals',
  'getasyncgenlocals',
  'post_mortem',
]);

const lastName = (node: ast.Expr): string | undefined =>
  node.kind === 'Attribute' ? node.attr : node.kind === 'Name' ? node.id : undefined;

function isOwnFrame(node: ast.Expr): boolean {
  if (node.kind !== 'Call' || node.args.length > 0) return false;
  const name = lastName(node.func);
  return name === '_getframe' || name === 'currentframe';
}

export function readsOtherFrames(node: ast.Attribute | ast.Call): boolean {
  if (node.kind === 'Attribute') return FRAME_READERS.has(node.attr) && !isOwnFrame(node.value);
  if (node.func.kind === 'Name' && FRAME_READERS.has(node.func.id)) return true;
  return node.keywords.some(({ arg }) => arg !== null && FRAME_READERS.has(arg));
}

/** Frames that are already running can't change to code that reports events, so such a source always has that code. */
export function tracesRunningFrames(node: ast.Attribute | ast.Call): boolean {
  if (node.kind === 'Attribute') return node.attr === 'f_trace' && node.ctx === 'Store';
  return lastName(node.func) === 'set_trace' || (node.func.kind === 'Name' && node.func.id === 'breakpoint');
}
