/** "Did you mean": the nearest name by edit distance, where a change of case costs half as much as any other. */
const MAX_CANDIDATES = 750;
const MAX_LENGTH = 40;
const EDIT_COST = 2;
const CASE_COST = 1;

function distance(left: string, right: string): number {
  let row = Array.from({ length: right.length + 1 }, (_, j) => j * EDIT_COST);
  for (let i = 0; i < left.length; i++) {
    const next = [(i + 1) * EDIT_COST];
    for (let j = 0; j < right.length; j++) {
      const sameLetter = left[i].toLowerCase() === right[j].toLowerCase();
      const substitution = left[i] === right[j] ? 0 : sameLetter ? CASE_COST : EDIT_COST;
      next.push(Math.min(row[j] + substitution, row[j + 1] + EDIT_COST, next[j] + EDIT_COST));
    }
    row = next;
  }
  return row[right.length];
}

export function closestName(name: string, candidates: readonly string[]): string | undefined {
  if (candidates.length >= MAX_CANDIDATES || name.length > 4 * MAX_LENGTH) return undefined;
  let best: string | undefined;
  let bestDistance = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > MAX_LENGTH) continue;
    const found = distance(name, candidate);
    // No more than a third of the characters may need changing.
    if (found >= bestDistance || found > ((name.length + candidate.length + 3) * EDIT_COST) / 6) continue;
    best = candidate;
    bestDistance = found;
  }
  return best;
}

/** The end of the message for a keyword that a function doesn't take. */
export function unexpectedKeyword(name: string, parameters: readonly string[]): string {
  const suggestion = closestName(name, parameters);
  const advice = suggestion === undefined ? '' : `. Did you mean '${suggestion}'?`;
  return `got an unexpected keyword argument '${name}'${advice}`;
}
