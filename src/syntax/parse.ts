/**
 * Runs the parser, and chooses the error when it fails. As in CPython, a first pass only accepts or refuses. A second
 * pass over the same tokens then looks for a known mistake, and failing that the fault is "invalid syntax" at the
 * furthest token that the first pass looked at.
 */
import type { Mod } from './ast.ts';
import { DiagnosingParser } from './diagnosis/statements.ts';
import { isStackOverflow, SourceError } from './errors.ts';
import { NO_PARSE, tooComplex } from './grammar/cursor.ts';
import { Parser } from './grammar/parser.ts';
import type { ParseOptions } from './options.ts';
import { Tokenizer } from './tokens/tokenizer.ts';

/** The classes that read one version of the language. */
export interface Dialect {
  Tokenizer: typeof Tokenizer;
  Parser: typeof Parser;
  DiagnosingParser?: typeof Parser;
}

const PYTHON_3: Dialect = { Tokenizer, Parser, DiagnosingParser };

export const normalizeNewlines = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

export function parse(source: string, options: ParseOptions, dialect = PYTHON_3): Mod {
  if (source.includes('\0')) throw new SourceError('SyntaxError', 'source code string cannot contain null bytes');
  let text = normalizeNewlines(source);
  if (options.mode === 'exec' && text !== '' && !text.endsWith('\n')) text += '\n';
  const tokenizer = new dialect.Tokenizer(text, options.warn);
  const parser = new dialect.Parser(tokenizer, options);
  const result = attempt(parser);
  if (!(result instanceof SourceError)) {
    if (options.mode !== 'single' || !/^[ \t\f]*[^ \t\f\n#]/m.test(text.slice(tokenizer.pos))) return result;
    throw parser.errorHere('multiple statements found while compiling a single statement');
  }
  if (result.errorType === 'MemoryError') throw result;
  const incomplete = ranOut(tokenizer, parser);
  const error =
    incomplete && options.allowIncomplete
      ? incompleteInput(tokenizer, parser)
      : explain(
          result,
          tokenizer,
          parser,
          dialect.DiagnosingParser && new dialect.DiagnosingParser(tokenizer, options, parser.tokens),
        );
  error.incomplete = incomplete;
  throw error;
}

function attempt(parser: Parser): Mod | SourceError {
  try {
    return parser.parse();
  } catch (error) {
    if (error instanceof SourceError) return error;
    if (isStackOverflow(error)) return tooComplex();
    throw error;
  }
}

/** Whether the tokenizer had to look past the end, as it does to finish any token that could have been longer. */
function ranOut(tokenizer: Tokenizer, { tokens }: Parser): boolean {
  if (tokenizer.sawEnd || tokenizer.failure !== null) return tokenizer.sawEnd;
  if (tokens.length === 0) return false;
  const { type, text } = tokens[tokens.length - 1];
  const isClosed = type === 'STRING' ? !/^\w*(?:''|"")$/.test(text) : /^(?:NEWLINE|FSTRING_END|\W{3})$/.test(type);
  return tokenizer.pos >= tokenizer.source.length && !isClosed;
}

function incompleteInput(tokenizer: Tokenizer, parser: Parser): SourceError {
  const { line, failure } = tokenizer;
  if (failure === null) return parser.errorHere('incomplete input', 'IncompleteInput');
  const offset = tokenizer.failedOnLayout ? tokenizer.column() : (failure.offset ?? 0);
  return tokenizer.error('IncompleteInput', 'incomplete input', line, offset, line, -1);
}

function explain(
  refusal: SourceError,
  tokenizer: Tokenizer,
  parser: Parser,
  diagnoser: Parser | undefined,
): SourceError {
  const { tokens } = parser;
  const last = tokens[tokens.length - 1];
  if (last === undefined) return tokenizer.failure ?? refusal;
  let error = refusal;
  if (error === NO_PARSE && diagnoser !== undefined) {
    const diagnosis = attempt(diagnoser);
    if (diagnosis instanceof SourceError && diagnosis.errorType !== 'MemoryError') error = diagnosis;
  }
  if (tokenizer.failure !== null) return tokenizer.failure;
  if (error === NO_PARSE) {
    if (last.type === 'INDENT') return parser.errorHere('unexpected indent', 'IndentationError');
    if (last.type === 'DEDENT') return parser.errorHere('unexpected unindent', 'IndentationError');
    error = parser.errorAt(error.message, last);
  }
  return laterTokenError(tokenizer, tokens[tokens.length - 1].line) ?? error;
}

/** A bad token further on, or an earlier bracket that is never closed, is the likelier cause of a grammar error. */
function laterTokenError(tokenizer: Tokenizer, errorLine: number): SourceError | null {
  try {
    while (tokenizer.next().type !== 'ENDMARKER');
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    if (tokenizer.fstring !== null) return null;
    if (!tokenizer.failedOnLayout) return error;
    const bracket = tokenizer.innermostBracket;
    if (bracket !== undefined && bracket.line < errorLine) return tokenizer.neverClosed(bracket);
  }
  return null;
}
