/**
 * Long strs that a program keeps adding to.
 *
 * The engine joins two strings by linking them, at 32 bytes a link, and copies them into one when the result is first
 * read. So a str that grows by single characters would take many times its size, and one that is read after each
 * addition would take quadratic time. Here the links are merged whenever the str has grown by about an eighth. And a str
 * that is read as it grows is followed: its last characters are kept in an array, so that reading it needs no copy.
 */
import { charOf, textOfUnits, unitAt, unitBuffer, unitCount, viewText } from './engine-text.ts';
import { accountForJoining, countSteps } from './limits.ts';

/** A shorter text is copied in about the time of a call. */
const LONG_TEXT = 1024;
/** A link takes less memory than a piece of this length. */
const LONG_PIECE = 64;
/** The most that is added to, or sliced from, the array at once. */
export const LONGEST_COPY = 256;
/** How often a str must be read after an addition before it is followed. */
const READS_BEFORE_FOLLOWING = 4;
/**
 * Strings can only be told apart by their contents, which takes a pass over an equal copy. So a str is given up after
 * this many reads without an addition.
 */
const PATIENCE = 256;
const NO_UNITS = new Uint16Array(0);

/** Watches one str, which it knows by its length. */
class Follower {
  /** The length of the latest sum. */
  length = -1;
  /** The same, for as long as reads have to come here: until the first one, or while the str is followed. */
  watchedLength = -1;
  /** The number of that sum among all long ones, which tells which follower has been idle longest. */
  lastSum = 0;
  /** Empty unless the str is followed. Its contents are `head`, which has no links, and then the start of `tail`. */
  private whole = '';
  private head = '';
  private tail = NO_UNITS;
  private readSums = 0;
  private patience = 0;

  get isFollowing(): boolean {
    return this.patience > 0;
  }

  noteSum(left: string, right: string, sum: string, isMerged: boolean): void {
    if (unitCount(left) !== this.length) this.forget();
    else if (this.isFollowing) {
      if (left !== this.whole || unitCount(right) > LONGEST_COPY) this.forget();
      else if (isMerged) this.follow(sum);
      else this.extend(right, sum);
    }
    this.length = this.watchedLength = unitCount(sum);
  }

  /** For a text of the watched length: whether it is followed. If not, the caller reads it, which merges its links. */
  holds(text: string): boolean {
    if (this.isFollowing) {
      if (text !== this.whole || --this.patience === 0) this.forget();
      return this.isFollowing;
    }
    if (++this.readSums >= READS_BEFORE_FOLLOWING) this.follow(text);
    else this.watchedLength = -1;
    return false;
  }

  /** The index must be within the str. */
  unitAt(index: number): number {
    const position = index - unitCount(this.head);
    return position < 0 ? unitAt(this.head, index) : this.tail[position];
  }

  /** Undefined for a long part that reaches into the tail. */
  slice(start: number, end: number): string | undefined {
    if (end <= unitCount(this.head)) return viewText(this.head, start, end);
    if (end - start > LONGEST_COPY) return undefined;
    const units = unitBuffer(end - start);
    for (let i = start; i < end; i++) units[i - start] = this.unitAt(i);
    return textOfUnits(units);
  }

  forget(): void {
    this.whole = this.head = '';
    this.tail = NO_UNITS;
    this.length = this.watchedLength = -1;
    this.readSums = this.patience = 0;
  }

  private follow(text: string): void {
    this.whole = this.head = text;
    this.patience = PATIENCE;
  }

  private extend(piece: string, sum: string): void {
    const used = this.length - unitCount(this.head);
    const count = unitCount(piece);
    if (used + count > this.tail.length) {
      const larger = new Uint16Array(2 * (used + LONGEST_COPY));
      larger.set(this.tail);
      this.tail = larger;
    }
    for (let i = 0; i < count; i++) this.tail[used + i] = unitAt(piece, i);
    this.whole = sum;
    this.patience = PATIENCE;
  }
}

const followers = [new Follower(), new Follower(), new Follower(), new Follower()];
let sumCount = 0;

/** The follower of the str with this length, or else the one that has been idle longest. */
function followerFor(length: number): Follower {
  let idlest = followers[0];
  for (let i = 0; i < followers.length; i++) {
    if (followers[i].length === length) return followers[i];
    if (followers[i].lastSum < idlest.lastSum) idlest = followers[i];
  }
  return idlest;
}

function watcherOf(length: number): Follower | undefined {
  for (let i = 0; i < followers.length; i++) if (followers[i].watchedLength === length) return followers[i];
  return undefined;
}

/** Keeps the engine from dropping a read as useless. */
const lastRead = { unit: 0 };

function noteLongSum(left: string, right: string, sum: string): void {
  const length = unitCount(sum);
  const longer = Math.max(unitCount(left), unitCount(right));
  accountForJoining(sum, length, longer);
  const isMerged = length - longer < LONG_PIECE && (length ^ longer) >>> (28 - Math.clz32(length)) !== 0;
  if (isMerged) {
    countSteps(length >> 8);
    lastRead.unit = unitAt(sum, 0);
  }
  const follower = followerFor(unitCount(left));
  follower.lastSum = ++sumCount;
  follower.noteSum(left, right, sum, isMerged);
}

/** `left + right`, for two strs that are JS strings. It is small so that the engine inlines it. */
export function concatenate(left: string, right: string): string {
  const sum = left + right;
  if (sum.length >= LONG_TEXT) noteLongSum(left, right, sum);
  return sum;
}

/** Whether reading the text as a whole is better avoided, by way of `readCharacter` or `readSlice`. */
export function mayBeGrowing(text: string): boolean {
  const length = unitCount(text);
  return length >= LONG_TEXT && watcherOf(length) !== undefined;
}

function holderOf(text: string): Follower | undefined {
  const follower = watcherOf(unitCount(text));
  return follower?.holds(text) ? follower : undefined;
}

function readGrowingCharacter(text: string, index: number): string {
  const holder = index >= 0 && index < unitCount(text) ? holderOf(text) : undefined;
  return holder === undefined ? charOf(text, index) : String.fromCharCode(holder.unitAt(index));
}

/** `charOf`, for a program's own `text[index]`. It is empty for an index that is negative or too large. */
export function readCharacter(text: string, index: number): string {
  return mayBeGrowing(text) ? readGrowingCharacter(text, index) : charOf(text, index);
}

/** `viewText`, for a text that may be growing. The bounds must not be negative. */
export function readSlice(text: string, start: number, end: number): string {
  const stop = Math.min(end, unitCount(text));
  const holder = start < stop && mayBeGrowing(text) ? holderOf(text) : undefined;
  return holder?.slice(start, stop) ?? viewText(text, start, end);
}

/** Lets go of the strs that are followed, which the program may have dropped. Tells whether there were any. */
export function forgetGrowingText(): boolean {
  const wereFollowing = followers.some((follower) => follower.isFollowing);
  for (const follower of followers) follower.forget();
  return wereFollowing;
}
