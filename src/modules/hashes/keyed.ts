/** HMAC (RFC 2104) and PBKDF2 (RFC 8018), over any hash. */
import { newBytes, writeInteger } from '../../runtime/index.ts';
import { feed, type HashState } from './hash-object.ts';

export class HmacState implements HashState {
  readonly blockLen: number;
  readonly outputLen: number;

  constructor(
    private readonly inner: HashState,
    /** Never changed, so that copies can share it. */
    private readonly outer: HashState,
  ) {
    this.blockLen = inner.blockLen;
    this.outputLen = inner.outputLen;
  }

  update(data: Uint8Array): void {
    this.inner.update(data);
  }

  clone(): HmacState {
    return new HmacState(this.inner.clone(), this.outer);
  }

  digest(): Uint8Array {
    return feed(this.outer.clone(), this.inner.digest()).digest();
  }
}

/** `empty` is a hash that has had no data. */
export function startHmac(empty: HashState, key: Uint8Array): HmacState {
  const block = new Uint8Array(empty.blockLen);
  block.set(key.length > block.length ? feed(empty.clone(), key).digest() : key);
  const [inner, outer] = [0x36, 0x5c].map((mask) =>
    feed(
      empty.clone(),
      block.map((byte) => byte ^ mask),
    ),
  );
  return new HmacState(inner, outer);
}

export function stretchKey(keyed: HashState, salt: Uint8Array, iterations: number, length: number): Uint8Array {
  const derived = newBytes(length);
  const counter = new Uint8Array(4);
  const salted = feed(keyed.clone(), salt);
  for (let at = 0, index = 1; at < length; at += keyed.outputLen, index++) {
    writeInteger(counter, 0, 4, false, index);
    let link: Uint8Array = counter;
    for (let round = 0; round < iterations; round++) {
      link = feed((round === 0 ? salted : keyed).clone(), link).digest();
      for (let i = 0; i < link.length && at + i < length; i++) derived[at + i] ^= link[i];
    }
  }
  return derived;
}
