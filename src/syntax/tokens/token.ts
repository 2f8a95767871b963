import type { Span, StringValue } from '../ast.ts';

/**
 * An operator's or keyword's type is its own text. The other types are NAME, NUMBER, STRING, FSTRING_START,
 * FSTRING_MIDDLE, FSTRING_END, NEWLINE, INDENT, DEDENT, ENDMARKER, OP (a stray character), COMMENT and NL.
 * Types are always interned strings, so comparing them is comparing pointers.
 */
export class Token implements Span {
  /** A literal's text once decoded, so that backtracking repeats neither the work nor its warnings. */
  decoded: StringValue | null = null;

  constructor(
    readonly type: string,
    readonly text: string,
    /** Index into the source. */
    readonly start: number,
    readonly line: number,
    /** -1 for the tokens that have no text: INDENT, DEDENT and ENDMARKER. */
    readonly col: number,
    readonly endLine: number,
    readonly endCol: number,
    /** How many brackets are open after it. */
    readonly level: number,
  ) {}
}

export const enum Char {
  Tab = 9,
  Newline = 10,
  FormFeed = 12,
  Space = 32,
  DoubleQuote = 34,
  Hash = 35,
  Quote = 39,
  Dot = 46,
  Zero = 48,
  Colon = 58,
  Backslash = 92,
  Underscore = 95,
  OpenBrace = 123,
  CloseBrace = 125,
}

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Anything beyond ASCII passes here, and is checked once the whole name is known. */
export const isNameStart = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === Char.Underscore || code >= 128;

/** Splitting a literal gives interned strings. */
export const words = (list: string): Map<string, string> => new Map(list.split(' ').map((word) => [word, word]));

export const KEYWORDS = words(
  'False None True and as assert async await break class continue def del elif else except finally for from global ' +
    'if import in is lambda nonlocal not or pass raise return try while with yield',
);

/** By first character, longest first. */
export const OPERATORS: (string[] | undefined)[] = [];
for (const operator of '**= //= >>= <<= ... != %= &= ** *= += -= -> // /= := << <= <> == >= >> @= ^= |= ! % & ( ) * + , - . / : ; < = > @ [ ] ^ { | } ~'.split(
  ' ',
)) {
  const first = operator.charCodeAt(0);
  OPERATORS[first] = [...(OPERATORS[first] ?? []), operator];
}
