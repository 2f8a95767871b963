// Voom's view of some source, in the form that describe.py gives CPython's.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { analyze } from '../../../src/scope/index.ts';
import { parse, SourceError } from '../../../src/syntax/index.ts';

const SPAN_FIELDS = new Set(['kind', 'line', 'col', 'endLine', 'endCol']);

function constant({ type, value, codePoints }) {
  if (type === 'float' || type === 'imaginary') {
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleBE(value);
    return `${type === 'float' ? '' : 'j'}f${bytes.toString('hex')}`;
  }
  if (type === 'str' || type === 'bytes') {
    const codes = type === 'bytes' ? [...value] : (codePoints ?? value.split('').map((unit) => unit.charCodeAt(0)));
    return `${type}:${codes.map((code) => (code >= 32 && code < 127 ? String.fromCharCode(code) : `<${code}>`)).join('')}`;
  }
  if (type === 'int') return `0x${value.toString(16)}`;
  return type === 'bool' ? (value ? 'True' : 'False') : type;
}

function dump(node) {
  if (Array.isArray(node)) return `[${node.map(dump).join(' ')}]`;
  if (node === null || typeof node !== 'object') return String(node ?? 'None');
  if (node.kind === undefined) return constant(node);
  const fields = Object.keys(node).filter((field) => !SPAN_FIELDS.has(field));
  const parts = fields.sort().map((field) => `${field.replace('stringKind', 'kind')}=${dump(node[field])}`);
  const span = 'line' in node ? `@${node.line}:${node.col}-${node.endLine}:${node.endCol}` : '';
  return `${node.kind}${span}(${parts.join(' ')})`;
}

function closures(scope) {
  const isListed = scope.freeNames.length > 0 && !scope.inlined && scope.kind !== 'typeParameters';
  return [...(isListed ? [`${scope.qualname}:${scope.freeNames}`] : []), ...scope.children.flatMap(closures)];
}

export function describe({ source, mode = 'exec', incomplete = false }, lookupCharacterName = undefined) {
  const warnings = new Set();
  const warn = (_category, message, line) => warnings.add(`${line}: ${message}`);
  try {
    const tree = parse(source, { mode, warn, lookupCharacterName, allowIncomplete: incomplete });
    const { module } = analyze(tree, { warn });
    return { tree: dump(tree), warnings: [...warnings].sort(), closures: [...new Set(closures(module))].sort() };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { errorType, message, line, offset, endLine, endOffset, text } = error;
    return { error: [errorType, message, line, offset, endLine, endOffset, text] };
  }
}

/** CPython's answer to each request, in order. */
export async function* describeWithCPython(executable, requests) {
  const script = fileURLToPath(new URL('describe.py', import.meta.url));
  const child = spawn(executable, [script], { stdio: ['pipe', 'pipe', 'inherit'] });
  child.stdin.end(requests.map((request) => `${JSON.stringify(request)}\n`).join(''));
  for await (const line of createInterface({ input: child.stdout })) yield JSON.parse(line);
}

/** How two descriptions differ, briefly, or undefined. */
export function difference(expected, actual) {
  const [want, got] = [JSON.stringify(expected), JSON.stringify(actual)];
  if (want === got) return undefined;
  let same = 0;
  while (want[same] === got[same]) same++;
  const excerpt = (text) => text.slice(expected.error ? 0 : Math.max(0, same - 80), same + 140);
  return `  CPython: ${excerpt(want)}\n  Voom:    ${excerpt(got)}`;
}
