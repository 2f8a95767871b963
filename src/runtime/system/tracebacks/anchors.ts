/** Finds the operator, call or subscript at the root of an expression, with a scanner: the runtime has no parser. */

/** A range of offsets, without its end. */
export type Range = readonly [start: number, end: number];

/** Outside all brackets: a word, a literal, an operator, or a whole bracketed part. */
interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const TOKEN =
  /#.*|[a-zA-Z]{0,2}('''|"""|'|")(?:\\[\s\S]|(?!\1)[^\\])*\1|(?:\d[\d_]*\.?|\.\d)[\d_]*[eE][-+]\d+[jJ]?|[\p{ID_Continue}.]+|(?:\*\*|\/\/|<<|>>|[^\s\\()[\]{}'"])=?|[()[\]{}]/gu;

/** From the loosest to the tightest. */
const PRECEDENCE = [['|'], ['^'], ['&'], ['<<', '>>'], ['+', '-'], ['*', '/', '//', '%', '@'], ['**']];
const PREFIXES = ['+', '-', '~', 'await'];
const LOOSER_THAN_OPERATORS =
  /^(?:[<>,:;]|[^'"]*=|if|else|lambda|and|or|not|in|is|for|yield|as|return|raise|assert|del|with|import|class|def|while|except|async)$/;

function piecesOf(source: string): Piece[] | undefined {
  const pieces: Piece[] = [];
  let depth = 0;
  let opening = 0;
  for (const { 0: text, index } of source.matchAll(TOKEN)) {
    if ('([{'.includes(text)) {
      if (depth++ === 0) opening = index;
    } else if (')]}'.includes(text)) {
      if (--depth < 0) return undefined;
      if (depth === 0) pieces.push({ text: source[opening], start: opening, end: index + 1 });
    } else if (depth === 0 && text[0] !== '#') pieces.push({ text, start: index, end: index + text.length });
  }
  return depth === 0 ? pieces : undefined;
}

const levelOf = (piece: Piece): number => PRECEDENCE.findIndex((level) => level.includes(piece.text));
const endsOperand = (piece: Piece | undefined): boolean =>
  piece !== undefined && levelOf(piece) < 0 && !PREFIXES.includes(piece.text);

/** The part of an expression to mark with `^` while the rest gets `~`. */
export function findAnchor(source: string): Range | undefined {
  const pieces = piecesOf(source);
  if (!pieces?.length || pieces.some(({ text }) => LOOSER_THAN_OPERATORS.test(text))) return undefined;
  let root: Piece | undefined;
  for (const [i, piece] of pieces.entries()) {
    if (levelOf(piece) < 0 || !endsOperand(pieces[i - 1])) continue;
    if (root === undefined || (levelOf(piece) <= levelOf(root) && piece.text !== '**')) root = piece;
  }
  if (root !== undefined) {
    if (root.text === '**' && '+-~'.includes(pieces[0].text)) return undefined;
    // CPython also marks the bracket that opens the right operand, if it touches an operator of one character.
    return [root.start, root.text.length === 1 && source[root.end] === '(' ? root.end + 1 : root.end];
  }
  const last = pieces[pieces.length - 1];
  const isTrailer = pieces.length > 1 && (last.text === '(' || last.text === '[') && endsOperand(pieces[0]);
  return isTrailer ? [last.start, last.end] : undefined;
}

/** Whether the text around a call makes it all of `name = call()` or `return name()`, which needs no carets. */
export function isWholeStatement(before: string, call: string, after: string): boolean {
  if (!call.endsWith(')') || findAnchor(call)?.[1] !== call.length || !/^\s*(?:[;#].*)?$/.test(after)) return false;
  if (/^return\s+$/.test(before)) return piecesOf(call)?.length === 2 && /^\p{ID_Continue}+\s*\(/u.test(call);
  return /^\p{ID_Continue}+\s*=\s*$/u.test(before);
}
