// The sequences of keys that objects have had. Most objects repeat one, and then their keys need no new strings, and
// no search for duplicates. Shapes hold nothing but keys, so all interpreters can share them.

const MOST_KEYS = 64;
const MOST_SUCCESSORS = 8;
/** When this many have been made, all are forgotten. */
const MOST_SHAPES = 4096;

let count = 0;
/** The empty shape for the objects that are found under a key, since those tend to be alike. */
const starts = new Map<string, Shape>();

export class Shape {
  /** Each has one key more. The newest is first. */
  readonly successors: Shape[] = [];
  /** The last key and its closing quote. */
  readonly units: number[] = [];
  private allKeys: string[] | undefined = undefined;
  private start: Shape | undefined = undefined;

  constructor(
    readonly key: string,
    private readonly parent: Shape | undefined,
    private readonly size: number,
  ) {
    for (const character of `${key}"`) this.units.push(character.charCodeAt(0));
  }

  /** Not to be changed. */
  get keys(): readonly string[] {
    if (this.allKeys !== undefined) return this.allKeys;
    const keys: string[] = [];
    for (let shape: Shape = this; shape.parent !== undefined; shape = shape.parent) keys.push(shape.key);
    this.allKeys = keys.reverse();
    return keys;
  }

  /** The empty shape for an object within the last key's value. */
  get inner(): Shape {
    this.start ??= startUnder(this.key);
    return this.start;
  }

  /** For a key that needs no escape. Gives undefined if the object is not to have a shape. */
  extend(key: string): Shape | undefined {
    if (this.size === MOST_KEYS) return undefined;
    for (let shape: Shape = this; shape.parent !== undefined; shape = shape.parent)
      if (shape.key === key) return undefined;
    const known = this.successors.find((successor) => successor.key === key);
    if (known !== undefined) return known;
    if (++count % MOST_SHAPES === 0) starts.clear();
    const longer = new Shape(key, this, this.size + 1);
    if (this.successors.unshift(longer) > MOST_SUCCESSORS) this.successors.pop();
    return longer;
  }
}

export function startUnder(key: string): Shape {
  let start = starts.get(key);
  if (start === undefined) {
    start = new Shape('', undefined, 0);
    starts.set(key, start);
  }
  return start;
}
