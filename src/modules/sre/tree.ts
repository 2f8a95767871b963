// The tree form of a pattern, and what can be known about a pattern without running it.
import { CharSet, EVERY_CHARACTER } from './char-set.ts';
import type { Fold } from './characters.ts';

export type Sequence = readonly PatternNode[];
export type Anchor = 'start' | 'lineStart' | 'end' | 'lineEnd' | 'endOrFinalNewline';

export interface Repeat {
  kind: 'repeat';
  body: Sequence;
  min: number;
  max: number;
  lazy: boolean;
}

export type PatternNode =
  | { kind: 'char'; set: CharSet }
  | { kind: 'anchor'; anchor: Anchor }
  | { kind: 'boundary'; word: CharSet; negated: boolean }
  | { kind: 'mark'; mark: number }
  | { kind: 'branch'; alternatives: Sequence[] }
  | Repeat
  | { kind: 'atomic'; body: Sequence }
  | { kind: 'look'; body: Sequence; behind: number; negated: boolean }
  | { kind: 'reference'; group: number; fold: Fold | undefined }
  | { kind: 'conditional'; group: number; alternatives: [Sequence, Sequence] }
  | { kind: 'fail' };

/** Whether some node, at any depth, satisfies `test`. */
export function contains(nodes: Sequence, test: (node: PatternNode) => boolean): boolean {
  return nodes.some(
    (node) =>
      test(node) ||
      ('body' in node && contains(node.body, test)) ||
      ('alternatives' in node && node.alternatives.some((alternative) => contains(alternative, test))),
  );
}

/** The set that a repeat repeats, if its body is one character. */
export function repeatedSet({ body }: Repeat): CharSet | undefined {
  return body.length === 1 && body[0].kind === 'char' ? body[0].set : undefined;
}

/** The same repeat, made to give nothing back: neither a whole iteration nor part of one. */
export function possessive(repeat: Repeat): PatternNode {
  const body: Sequence = repeatedSet(repeat) === undefined ? [{ kind: 'atomic', body: repeat.body }] : repeat.body;
  return { kind: 'atomic', body: [{ ...repeat, body }] };
}

/** Bounds the analysis, which would be quadratic in a long run of optional items. */
const MAX_LOOKAHEAD = 16;

/** Adds the sets that the first consumed character may belong to. Returns whether one is surely consumed. */
function collectFirst(nodes: Sequence, from: number, sets: CharSet[]): boolean {
  for (let index = from; index < nodes.length; index++) {
    const node = nodes[index];
    if (index - from > MAX_LOOKAHEAD) {
      sets.push(EVERY_CHARACTER);
      break;
    }
    if (node.kind === 'char') {
      sets.push(node.set);
      return true;
    }
    if (node.kind === 'reference') sets.push(EVERY_CHARACTER);
    else if (node.kind === 'atomic' || node.kind === 'repeat') {
      if (collectFirst(node.body, 0, sets) && (node.kind === 'atomic' || node.min > 0)) return true;
    } else if ('alternatives' in node) {
      if (!node.alternatives.map((alternative) => collectFirst(alternative, 0, sets)).includes(false)) return true;
    }
  }
  return false;
}

/**
 * A set that must hold the next character for `nodes[from:]` and then the rest of the pattern to match, given the
 * same for that rest. Undefined if they might match without a character.
 */
export function firstSet(nodes: Sequence, from = 0, follow?: CharSet): CharSet | undefined {
  const sets: CharSet[] = [];
  if (collectFirst(nodes, from, sets)) return CharSet.union(sets);
  return follow && CharSet.union([...sets, follow]);
}

/** Whether a match can only begin at the start of the subject. */
export function isAnchored(nodes: Sequence): boolean {
  const opening = nodes.find(({ kind }) => kind !== 'mark');
  if (opening?.kind === 'branch') return opening.alternatives.every(isAnchored);
  return opening?.kind === 'anchor' && opening.anchor === 'start';
}

function widthOf(node: PatternNode): number {
  switch (node.kind) {
    case 'char':
      return 1;
    case 'atomic':
      return fixedWidth(node.body);
    case 'repeat':
      return node.min === node.max ? node.min * fixedWidth(node.body) : Number.NaN;
    case 'branch':
      return node.alternatives.map(fixedWidth).reduce((a, b) => (a === b ? a : Number.NaN));
    case 'reference':
    case 'conditional':
      return Number.NaN;
    default:
      return 0;
  }
}

/** How many characters every match has, or NaN if that may vary. */
export function fixedWidth(nodes: Sequence): number {
  return nodes.reduce((width, node) => width + widthOf(node), 0);
}
