/** What all hash objects share. */
import {
  allocate,
  asBuffer,
  asInt,
  builtinType,
  checkSize,
  countSteps,
  defineType,
  hexDigits,
  type Int,
  latin1Text,
  type Members,
  None,
  PyBytes,
  PyObject,
  type PyType,
  strValue,
  typeError,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';

/** A hash in progress, in the terms of @noble/hashes. `digest` spends it. */
export interface HashState {
  readonly blockLen: number;
  readonly outputLen: number;
  update(data: Uint8Array): unknown;
  clone(): HashState;
  digest(): Uint8Array;
  xof?(length: number): Uint8Array;
}

/** How much is hashed between looks at the limits. */
const CHUNK = 1 << 16;

export function feed(state: HashState, data: Uint8Array): HashState {
  for (let at = 0; at < data.length; at += CHUNK) {
    const chunk = data.length <= CHUNK ? data : data.subarray(at, at + CHUNK);
    countSteps(1 + (chunk.length >> 2));
    state.update(chunk);
  }
  return state;
}

export class HashObject extends PyObject {
  constructor(
    readonly name: string,
    readonly state: HashState,
  ) {
    super();
  }

  update(data: Uint8Array | undefined): this {
    if (data !== undefined) feed(this.state, data);
    return this;
  }
}

export function asHashInput(value: Value): Uint8Array {
  if (strValue(value) !== undefined) throw typeError('Strings must be encoded before hashing');
  if (typeOf(value).slots.buffer === undefined) throw typeError('object supporting the buffer API required');
  return asBuffer(value);
}

function squeeze({ state }: HashObject, length: Int): Uint8Array {
  if (length < 0) throw valueError('value must be positive');
  if (length >= 2 ** 29) throw valueError('length is too large');
  checkSize(Number(length));
  return state.clone().xof?.(Number(length)) as Uint8Array;
}

function defineDigests(m: Members<HashObject>, isExtendable: boolean): void {
  const forms = {
    digest: (data: Uint8Array) => new PyBytes(data),
    hexdigest: (data: Uint8Array) => latin1Text(hexDigits(data)),
  };
  for (const [name, present] of Object.entries<(data: Uint8Array) => Value>(forms)) {
    const doc = 'Return the digest of the data so far.';
    if (isExtendable) m.method(`${name}(length)`, doc, [asInt], (self, length) => present(squeeze(self, length)));
    else m.method(`${name}()`, doc, [], (self) => present(self.state.clone().digest()));
  }
  m.property('digest_size', (self) => (isExtendable ? 0 : self.state.outputLen));
}

interface HashTypeOptions {
  readonly members?: (m: Members<HashObject>) => void;
  /** Its digest has any length that is asked for. */
  readonly isExtendable?: boolean;
  readonly describe?: (self: HashObject) => string;
  readonly base?: PyType;
}

export function hashType(
  name: string,
  { members, isExtendable = false, describe, base }: HashTypeOptions = {},
): PyType {
  const type = builtinType(name, class extends HashObject {}, 0, base);
  defineType<HashObject>(type, {
    doc: 'A hash in progress.',
    slots: describe ? { __repr__: describe } : {},
    members(m) {
      m.method('update(data, /)', 'Hash more bytes.', [asHashInput], (self, data) => self.update(data) && None);
      m.method('copy()', 'Return an independent copy.', [], (self) =>
        allocate(type, HashObject, self.name, self.state.clone()),
      );
      m.property('name', (self) => self.name);
      m.property('block_size', (self) => self.state.blockLen);
      defineDigests(m, isExtendable);
      members?.(m);
    },
  });
  return type;
}
