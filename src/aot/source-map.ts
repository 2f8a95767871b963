/** Turns the compiler's position marks into a source map. */
import type { Mark } from '../compiler/index.ts';

export interface SourceMap {
  readonly version: 3;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

/** A stretch of output. One with a source has marks, which say where its parts come from. */
export interface Piece {
  readonly code: string;
  readonly source?: { readonly path: string; readonly text: string; readonly marks: readonly Mark[] };
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

function encode(number: number): string {
  let digits = '';
  let rest = number < 0 ? -number * 2 + 1 : number * 2;
  do {
    digits += DIGITS[(rest & 31) | (rest > 31 ? 32 : 0)];
    rest >>>= 5;
  } while (rest > 0);
  return digits;
}

type Place = readonly [source: number, line: number, column: number];

/** Joins the pieces, each on lines of its own. */
export function joinPieces(pieces: readonly Piece[]): { code: string; map: SourceMap } {
  const sources = pieces.flatMap(({ source }) => source ?? []);
  const lines: string[] = [];
  const mappings: string[] = [];
  let previous: Place = [0, 0, 0];
  for (const { code, source } of pieces) {
    let place: Place | undefined;
    let offset = 0;
    let next = 0;
    for (const line of code.split('\n')) {
      // Each statement starts a line, so the last mark up to there is the one that counts.
      for (; source !== undefined && source.marks[next]?.offset <= offset; next++)
        place = [sources.indexOf(source), source.marks[next].line - 1, source.marks[next].column];
      offset += line.length + 1;
      lines.push(line);
      // A segment without a source keeps a line from counting as part of the last one that has a source.
      mappings.push(
        place === undefined ? 'A' : [0, ...place.map((value, i) => value - previous[i])].map(encode).join(''),
      );
      previous = place ?? previous;
    }
  }
  const map: SourceMap = {
    version: 3,
    sources: sources.map(({ path }) => path),
    sourcesContent: sources.map(({ text }) => text),
    names: [],
    mappings: mappings.join(';'),
  };
  return { code: `${lines.join('\n')}\n`, map };
}
