/** Normalisation. The engine does the work, in pieces small enough for a limit to stop it in between. */
import {
  characterAt,
  checkSize,
  codePointAt,
  countSteps,
  makeStr,
  type Str,
  StrBuilder,
  strLength,
} from '../../runtime/index.ts';
import { propertyOf } from './tables.ts';

const PIECE = 1 << 12;
/** The engine sorts the marks after a letter by insertion, which takes quadratic time unless they are in order. */
const MOST_UNSORTED_MARKS = 256;

/** These have no combining class of their own. */
const DECOMPOSE_TO_MARKS = [0xf73, 0xf75, 0xf81, 0xff9e, 0xff9f];

const classOf = (character: string): number => propertyOf('combining', character.codePointAt(0) as number);

/** The decomposed form, with each run of marks in order of combining class. */
function decomposeInOrder(text: string, form: string): string {
  let result = '';
  let marksByClass: string[] = [];
  for (const original of text) {
    countSteps(4);
    for (const character of original.normalize(form.replace('C', 'D'))) {
      const rank = classOf(character);
      if (rank > 0) marksByClass[rank] = (marksByClass[rank] ?? '') + character;
      else {
        result += marksByClass.join('') + character;
        marksByClass = [];
      }
    }
  }
  return result + marksByClass.join('');
}

/** Whether a character can neither combine with what comes before it nor change places with that. */
function startsAfresh(character: string, before: string): boolean {
  const [first] = character.normalize('NFKD');
  if (classOf(first) !== 0) return false;
  return (before + first).normalize('NFKC') === before.normalize('NFKC') + first;
}

/** `known` gives the code point to use, or undefined for one that this version of Unicode lacks and leaves as it is. */
export function normalizeText(form: string, value: Str, known: (code: number) => number | undefined): Str {
  const result = new StrBuilder();
  const length = strLength(value);
  let piece = '';
  /** The last few characters, which are all that a starter can combine with. */
  let recent: string[] = [];
  let marks = 0;
  let needsSorting = false;

  function finishPiece(): void {
    if (piece !== '') result.add(makeStr((needsSorting ? decomposeInOrder(piece, form) : piece).normalize(form)));
    [piece, recent, marks, needsSorting] = ['', [], 0, false];
  }

  checkSize(length * 4);
  for (let i = 0; i < length; i++) {
    const code = known(codePointAt(value, i));
    countSteps(1);
    if (code === undefined) {
      finishPiece();
      result.add(characterAt(value, i));
      continue;
    }
    const character = String.fromCodePoint(code);
    if (piece.length >= PIECE) {
      if (recent.length >= 3 && startsAfresh(character, recent.join(''))) finishPiece();
      else recent = [...recent.slice(-2), character];
    }
    marks = code >= 0x300 && (classOf(character) > 0 || DECOMPOSE_TO_MARKS.includes(code)) ? marks + 1 : 0;
    needsSorting ||= marks > MOST_UNSORTED_MARKS;
    piece += character;
  }
  finishPiece();
  return result.finish();
}
