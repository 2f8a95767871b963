/** Python 2 source to a Python 3 tree, with 2.7's words for what is wrong. */

import type { Mod } from '../../syntax/ast.ts';
import { SourceError } from '../../syntax/errors.ts';
import { parse } from '../../syntax/parse.ts';
import type { Python2Options } from './expressions.ts';
import { rewriteTree } from './rewrite.ts';
import { Python2Parser } from './statements.ts';
import { Python2Tokenizer } from './tokenizer.ts';

const MESSAGES: readonly (readonly [RegExp, string])[] = [
  [/^unterminated triple/, 'EOF while scanning triple-quoted string literal'],
  [/^unterminated string/, 'EOL while scanning string literal'],
  [/^(?:unmatched|closing parenthesis|expected '|invalid non-printable|multiple statements)/, 'invalid syntax'],
];

/** CPython 2 points at the last character of the token that it refused. */
function reworded(fault: SourceError): SourceError {
  const { errorType, line, offset, endLine, endOffset } = fault;
  const message = MESSAGES.find(([pattern]) => pattern.test(fault.message))?.[1] ?? fault.message;
  const isToken = /^(?:invalid|expected|unexpected|unindent|EO)/.test(message);
  const last = message.startsWith('EOL') ? (fault.text?.length ?? 0) : endLine === line ? (endOffset ?? 0) - 1 : 0;
  const error = new SourceError(errorType, message, line, isToken ? Math.max(offset ?? 1, last) : null);
  error.text = fault.text;
  error.incomplete = fault.incomplete;
  return error;
}

export function parsePython2(source: string, options: Python2Options): Mod {
  try {
    return rewriteTree(parse(source, options, { Tokenizer: Python2Tokenizer, Parser: Python2Parser }), source);
  } catch (fault) {
    throw fault instanceof SourceError ? reworded(fault) : fault;
  }
}
