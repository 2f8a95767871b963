/** Builds a value from the tokens that `wire.ts` describes. It can stop after any token, and go on later. */
import { Opaque } from '../api/bridge/opaque.ts';
import { setOwn } from '../api/bridge/shapes.ts';

export type Kind =
  | 'number'
  | 'bigint'
  | 'text'
  | 'bytes'
  | 'date'
  | 'array'
  | 'object'
  | 'map'
  | 'set'
  | 'seen'
  | 'function'
  | 'opaque'
  | 'yours';

export type Token = null | boolean | number | string | readonly [kind: Kind, parts: number, detail?: number];

/** Puts each byte among the characters that JSON needn't escape. */
export const BYTE_OFFSET = 0x100;

/** The values that stay on their own side, and cross as numbers. */
export interface Remotes {
  lent(id: number): unknown;
  functionFor(id: number, name: string): object;
  borrow(standIn: object, id: number): object;
}

interface Builder {
  add(part: unknown): unknown;
  finish(): unknown;
}

/** For a value that can be made only from all of its parts. */
function fromParts(finish: (parts: unknown[]) => unknown): Builder {
  const parts: unknown[] = [];
  return { add: (part) => parts.push(part), finish: () => finish(parts) };
}

/** Makes an `add` that takes keys and values in turn. */
function inPairs(set: (key: unknown, value: unknown) => unknown): Builder['add'] {
  let key: unknown;
  let hasKey = false;
  return (part) => {
    if (hasKey) set(key, part);
    key = part;
    hasKey = !hasKey;
  };
}

export class WireReader {
  /** The whole value, after its last token. */
  value: unknown;
  private readonly seen: unknown[] = [];
  private readonly open: { readonly builder: Builder; partsLeft: number }[] = [];

  constructor(private readonly remotes: Remotes) {}

  read(token: Token): void {
    const { open } = this;
    if (typeof token !== 'object' || token === null) this.add(token);
    else open.push({ builder: this.builderFor(token[0], Number(token[2])), partsLeft: token[1] });
    while (open.length > 0 && open[open.length - 1].partsLeft === 0) this.add(open.pop()?.builder.finish());
  }

  private add(value: unknown): void {
    const parent = this.open.at(-1);
    if (parent === undefined) this.value = value;
    else {
      parent.builder.add(value);
      parent.partsLeft--;
    }
  }

  private note<Value>(value: Value): Value {
    this.seen.push(value);
    return value;
  }

  /** A container exists before its items, so that they can refer to it. */
  private filling<Container>(container: Container, adderFor: (container: Container) => Builder['add']): Builder {
    return { add: adderFor(this.note(container)), finish: () => container };
  }

  private builderFor(kind: Kind, detail: number): Builder {
    const { remotes } = this;
    switch (kind) {
      case 'array':
        return this.filling<unknown[]>([], (array) => (item) => array.push(item));
      case 'set':
        return this.filling(new Set(), (set) => (item) => set.add(item));
      case 'map':
        return this.filling(new Map(), (map) => inPairs((key, value) => map.set(key, value)));
      case 'object':
        return this.filling({}, (object) => inPairs((key, value) => setOwn(object, `${key}`, value)));
      case 'bytes':
        return this.filling(new Uint8Array(detail), appenderTo);
      case 'text':
        // Unlike `join`, this copies nothing yet.
        return fromParts((pieces) => pieces.reduce((text, piece) => `${text}${piece}`, ''));
      case 'number':
        return fromParts(([text]) => Number(text));
      case 'bigint':
        return fromParts(([digits]) => (detail < 0 ? -BigInt(`0x${digits}`) : BigInt(`0x${digits}`)));
      case 'date':
        return fromParts(([time]) => this.note(new Date(time as number)));
      case 'seen':
        return fromParts(() => this.seen[detail]);
      case 'yours':
        return fromParts(() => remotes.lent(detail));
      case 'function':
        return fromParts(([name]) => this.note(remotes.functionFor(detail, `${name}`)));
      case 'opaque':
        return fromParts(([type, repr]) => this.note(remotes.borrow(new Opaque(`${type}`, `${repr}`), detail)));
    }
  }
}

function appenderTo(bytes: Uint8Array): Builder['add'] {
  let size = 0;
  return (piece) => {
    const text = `${piece}`;
    for (let i = 0; i < text.length; i++) bytes[size++] = text.charCodeAt(i) - BYTE_OFFSET;
  };
}
