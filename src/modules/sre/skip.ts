// Skips the text in which no match can start, by looking for the first few characters of the pattern together.
// Every search here takes linear time, so it can be left to the engine's own regular expressions, which nothing can
// interrupt. They only propose a place: the pattern itself decides.
import { mayRead, unitCount, viewText } from '../../runtime/index.ts';
import type { CharSet } from './char-set.ts';
import type { Subject } from './machine.ts';
import { type PatternNode, type Repeat, repeatedSet, type Sequence } from './tree.ts';

const WIDEST = 8;
const MOST_OPENINGS = 32;

/** One way in which a match may start. It is `complete` once nothing more can be said about what follows. */
interface Opening {
  readonly sets: readonly CharSet[];
  readonly complete: boolean;
}

const completed = (openings: readonly Opening[]): Opening[] => openings.map(({ sets }) => ({ sets, complete: true }));

function afterRepeat(openings: readonly Opening[], node: Repeat): readonly Opening[] {
  const { body, min, max } = node;
  const copies = repeatedSet(node) === undefined ? 1 : Math.min(Math.max(min, 1), WIDEST);
  const entered = afterNodes(openings, copies === 1 ? body : new Array(copies).fill(body[0]));
  return [...(min === 0 ? openings : []), ...(max <= copies ? entered : completed(entered))];
}

function afterNode(openings: readonly Opening[], node: PatternNode): readonly Opening[] {
  switch (node.kind) {
    case 'char':
      return openings.map(({ sets }) => ({ sets: [...sets, node.set], complete: sets.length + 1 === WIDEST }));
    case 'atomic':
      return afterNodes(openings, node.body);
    case 'branch':
    case 'conditional':
      return node.alternatives.flatMap((alternative) => afterNodes(openings, alternative));
    case 'repeat':
      return afterRepeat(openings, node);
    case 'reference':
      return completed(openings);
    default:
      return openings;
  }
}

function afterNodes(before: readonly Opening[], nodes: Sequence): readonly Opening[] {
  let openings = before;
  for (const node of nodes) {
    const growing = openings.filter(({ complete }) => !complete);
    if (growing.length === 0) break;
    const longer = [...openings.filter(({ complete }) => complete), ...afterNode(growing, node)];
    if (longer.length > MOST_OPENINGS) return completed(openings);
    openings = longer;
  }
  return openings;
}

const escaped = (code: number): string => `\\u${code.toString(16).padStart(4, '0')}`;

/** Exact below 256. Unless the set is one character, it takes in everything above. */
function classOf(set: CharSet): string {
  if (set.literal >= 0) return escaped(Math.min(set.literal, 0xffff));
  let ranges = '';
  for (let code = 0; code < 256; code++) {
    if (!set.has(code)) continue;
    const first = code;
    while (code < 255 && set.has(code + 1)) code++;
    ranges += `${escaped(first)}-${escaped(code)}`;
  }
  return `[${ranges}\\u0100-\\uffff]`;
}

/** The Shift-And search. Each opening has a lane of `width` bits, and those that don't fit share the lanes. */
class Lanes {
  private readonly masks = new Int32Array(256);
  private firstBits = 0;
  private lastBits = 0;

  constructor(
    openings: readonly (readonly CharSet[])[],
    private readonly width: number,
  ) {
    const lanes = Math.floor(32 / width);
    openings.forEach((sets, index) => {
      const base = (index % lanes) * width;
      this.firstBits |= 1 << base;
      this.lastBits |= 1 << (base + width - 1);
      sets.forEach((set, place) => {
        for (let code = 0; code < 256; code++) if (set.has(code)) this.masks[code] |= 1 << (base + place);
      });
    });
  }

  find(subject: Uint8Array | Uint32Array, start: number, end: number): number {
    const { masks, firstBits, lastBits } = this;
    for (let at = start, state = 0; at < end; at++) {
      const code = subject[at];
      state = ((state << 1) | firstBits) & (code < 256 ? masks[code] : -1);
      if ((state & lastBits) !== 0) return at + 1 - this.width;
    }
    return -1;
  }
}

export class Skipper {
  /** Sequences of one length, one of which starts every match. */
  private openings: (readonly CharSet[])[] | undefined = undefined;
  private width = 0;
  private expression: RegExp | undefined = undefined;
  private lanes: Lanes | undefined = undefined;

  /** `first` holds the first character of every match. */
  constructor(
    private readonly pattern: Sequence,
    private readonly first: CharSet,
  ) {}

  /** The first position from `start` at which a match could begin, or -1. */
  next(subject: Subject, start: number, end: number): number {
    this.openings ??= this.findOpenings();
    let found: number;
    if (typeof subject === 'string') {
      this.expression ??= new RegExp(this.openings.map((sets) => sets.map(classOf).join('')).join('|'), 'g');
      const { expression } = this;
      expression.lastIndex = start;
      const isFound = expression.test(end === unitCount(subject) ? subject : viewText(subject, 0, end));
      found = isFound ? expression.lastIndex - this.width : -1;
    } else {
      this.lanes ??= new Lanes(this.openings, this.width);
      found = this.lanes.find(subject, start, end);
    }
    mayRead((found < 0 ? end : found) - start);
    return found;
  }

  private findOpenings(): (readonly CharSet[])[] {
    const openings = afterNodes([{ sets: [], complete: false }], this.pattern);
    const shortest = Math.min(...openings.map(({ sets }) => sets.length));
    const isUseful = shortest > 1 && openings.length > 0;
    this.width = isUseful ? shortest : 1;
    return isUseful ? openings.map(({ sets }) => sets.slice(0, shortest)) : [[this.first]];
  }
}

/** A search tries this many positions one by one before it asks the skipper, whose every answer has a fixed cost. */
export const NEAR = 16;
/** When the skipper's answer was near, it is not asked again for this many positions. */
export const FAR = 256;
