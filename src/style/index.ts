/** `voom-python/style`. The caller loads Ruff, so that nothing else in the package depends on it. */
import { isStackOverflow } from '../syntax/errors.ts';
import { parse, SourceError } from '../syntax/index.ts';
import type { Finding } from './finding.ts';
import { type Ruff, ruffChecker, SYNTAX_ERROR } from './ruff.ts';
import { findTraps } from './traps.ts';

export type { Finding, Ruff };

/** Gives a source's findings in order. Source that doesn't parse has one, E999. */
export type StyleCheck = (source: string) => Finding[];

const NO_QA = /#\s*noqa(?::\s*([A-Z]+\d+(?:[,\s]+[A-Z]+\d+)*))?/i;

export function syntaxFinding({ errorType, message, line, offset, endLine, endOffset }: SourceError): Finding {
  const start = { line: line || 1, column: Math.max(offset ?? 1, 1) };
  const end = { endLine: endLine || start.line, endColumn: endOffset && endOffset > 0 ? endOffset : start.column + 1 };
  return { code: SYNTAX_ERROR, message: `${errorType}: ${message}`, ...start, ...end };
}

function isExcused({ code, line }: Finding, lines: readonly string[]): boolean {
  const comment = NO_QA.exec(lines[line - 1]);
  return comment !== null && (comment[1]?.includes(code) ?? true);
}

function ownFindings(source: string): Finding[] {
  try {
    // No rule depends on which character a `\N{name}` stands for.
    const tree = parse(source, { mode: 'exec', lookupCharacterName: () => 0xfffd });
    const lines = source.split(/\r\n?|\n/);
    return findTraps(tree).filter((finding) => !isExcused(finding, lines));
  } catch (fault) {
    if (fault instanceof SourceError) return [syntaxFinding(fault)];
    if (isStackOverflow(fault)) return [syntaxFinding(new SourceError('RecursionError', 'too deeply nested to check'))];
    throw fault;
  }
}

/** `ruff` is Ruff's WebAssembly module, already initialised. */
export function createStyleCheck(ruff: Ruff): StyleCheck {
  const checkWithRuff = ruffChecker(ruff);
  return (source) => {
    const own = ownFindings(source);
    if (own[0]?.code === SYNTAX_ERROR) return own;
    return [...checkWithRuff(source), ...own].sort(
      (a, b) => a.line - b.line || a.column - b.column || a.code.localeCompare(b.code),
    );
  };
}
