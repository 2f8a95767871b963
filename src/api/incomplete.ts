/** Tells whether the lines typed at a prompt are a whole statement. An empty line ends a block. */
import { type ParseOptions, parse, SourceError } from '../syntax/index.ts';

export const HOLDS_NO_CODE = /^\s*(?:#.*)?$/;

export type Parse = (source: string, options: ParseOptions) => unknown;

/** Parses without warnings, which the compiler will give once. */
function faultOf(read: Parse, source: string, allowIncomplete: boolean): SourceError | undefined {
  try {
    read(source, { mode: 'single', allowIncomplete, lookupCharacterName: () => 0x3f });
    return undefined;
  } catch (fault) {
    if (fault instanceof SourceError) return fault;
    throw fault;
  }
}

export function needsMore(lines: readonly string[], read: Parse = parse): boolean {
  const source = lines.join('\n');
  const last = lines[lines.length - 1];
  if (last !== '' && HOLDS_NO_CODE.test(last)) return true;
  if (faultOf(read, source, true) === undefined) return false;
  const fault = faultOf(read, `${source}\n`, true);
  if (fault !== undefined && fault.errorType !== 'IncompleteInput') return false;
  return last !== '' || faultOf(read, source, false)?.errorType !== 'IndentationError';
}

export const couldEndHere = (lines: readonly string[], read: Parse = parse): boolean =>
  faultOf(read, `${lines.join('\n')}\n`, true) === undefined;
