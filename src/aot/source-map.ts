/** Turns the compiler's position marks into a source map. */
import { POSITION_MARK } from '../compiler/text.ts';

export interface SourceMap {
  readonly version: 3;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

/** A stretch of output. One with a source may have marks, which refer to that source. */
export interface Piece {
  readonly code: string;
  readonly source?: { readonly path: string; readonly text: string };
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

/** Joins the pieces, each on lines of its own, and leaves the marks out. */
export function joinPieces(pieces: readonly Piece[]): { code: string; map: SourceMap } {
  const sources = pieces.flatMap(({ source }) => source ?? []);
  const lines: string[] = [];
  const mappings: string[] = [];
  let previous: Place = [0, 0, 0];
  for (const { code, source } of pieces) {
    let place: Place | undefined;
    for (const marked of code.split('\n')) {
      if (source === undefined) {
        lines.push(marked);
        // A segment without a source keeps this line from counting as part of the last one that has a source.
        mappings.push('A');
        continue;
      }
      const parts = marked.split(POSITION_MARK);
      const segments: string[] = [];
      let text = '';
      let column = 0;
      for (let i = 0; i < parts.length; i += 3) {
        if (i > 0) place = [sources.indexOf(source), Number(parts[i - 2]) - 1, Number(parts[i - 1])];
        if (place === undefined || parts[i] === '') {
          text += parts[i];
          continue;
        }
        segments.push([text.length - column, ...place.map((value, j) => value - previous[j])].map(encode).join(''));
        [previous, column] = [place, text.length];
        text += parts[i];
      }
      lines.push(text);
      mappings.push(segments.join());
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
