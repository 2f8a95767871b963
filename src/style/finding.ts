/** One point of style. Lines and columns count from 1, columns in code points, and the end is exclusive. */
export interface Finding {
  readonly code: string;
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}
