/** The rules that Ruff checks for us. */
import type { Finding } from './finding.ts';

/** What is used of `@astral-sh/ruff-wasm-web`, or of Ruff's other WebAssembly packages. */
export interface Ruff {
  readonly Workspace: new (settings: object, positionEncoding: number) => { check(source: string): unknown };
}

interface Diagnostic {
  readonly code: string | null;
  readonly message: string;
  readonly start_location: { readonly row: number; readonly column: number };
  readonly end_location: { readonly row: number; readonly column: number };
}

export const SYNTAX_ERROR = 'E999';
const CODE_POINTS = 2;

const LAYOUT = ['E1', 'E2', 'E3', 'E401', 'E501', 'E701', 'E702', 'E703', 'W191', 'W291', 'W292', 'W293', 'W391'];
const NAMES = ['N801', 'N802', 'N803', 'N804', 'N805', 'E741', 'E742', 'E743', 'PLC2401', 'PLC2403'];
const DOCSTRINGS = ['D100', 'D101', 'D102', 'D103', 'D2', 'D300', 'D400', 'D403', 'D419'];
const TRAPS = ['B006', 'B909'];
/** Rules that PEP 8 and PEP 257 leave to the author. */
const MATTERS_OF_TASTE = ['E226', 'D203', 'D212', 'D213', 'D214', 'D215'];

const SETTINGS = {
  'line-length': 79,
  'target-version': 'py313',
  'output-prefer-rule-codes': true,
  // The rules for spacing and blank lines are in preview.
  lint: { preview: true, select: [...LAYOUT, ...NAMES, ...DOCSTRINGS, ...TRAPS], ignore: MATTERS_OF_TASTE },
};

export function ruffChecker({ Workspace }: Ruff): (source: string) => Finding[] {
  const workspace = new Workspace(SETTINGS, CODE_POINTS);
  return (source) =>
    (workspace.check(source) as Diagnostic[]).map(({ code, message, start_location: start, end_location: end }) => ({
      code: code === null || code === 'invalid-syntax' ? SYNTAX_ERROR : code,
      message,
      line: start.row,
      column: start.column,
      endLine: end.row,
      endColumn: end.column,
    }));
}
