/** `_hashlib`, which CPython builds on OpenSSL: hashes by name, HMAC and key derivation. */
import { scrypt } from '@noble/hashes/scrypt.js';
import {
  addressText,
  allocate,
  asBool,
  asBuffer,
  asSize,
  asText,
  asValue,
  call1,
  checkSize,
  countSteps,
  def,
  defineModule,
  Exc,
  error,
  exceptionType,
  frozensetType,
  importAttribute,
  intValue,
  makeBytes,
  type NativeFunction,
  noneOr,
  optional,
  optionalValue,
  overflowError,
  reprText,
  textValue,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { type Algorithms, MD5, SHA1, SHA2, SHA3 } from './algorithms.ts';
import { plainBlake2 } from './blake2-state.ts';
import { asHashInput, feed, HashObject, type HashState, hashType } from './hash-object.ts';
import { startHmac, stretchKey } from './keyed.ts';

const WITH_CONSTRUCTORS: Algorithms = { ...MD5, ...SHA1, ...SHA2, ...SHA3 };
const ALGORITHMS = new Map(
  Object.entries({
    ...WITH_CONSTRUCTORS,
    blake2b: { create: () => plainBlake2(64) },
    blake2s: { create: () => plainBlake2(32) },
  }),
);
const MAX_INT = 2 ** 31 - 1;
const DEFAULT_SCRYPT_MEMORY = 32 << 20;

const unsupportedType = exceptionType('_hashlib.UnsupportedDigestmodError', Exc.ValueError);
const describe = (self: HashObject): string => `<${self.name} ${self.type.displayName} object @ ${addressText(self)}>`;
const fixedType = hashType('_hashlib.HASH', { describe });
const extendableType = hashType('_hashlib.HASHXOF', { describe, isExtendable: true, base: fixedType });
const hmacType = hashType('_hashlib.HMAC', {
  describe: (self) => `<${self.name.replace('hmac-', '')} HMAC object @ ${addressText(self)}>`,
});

function algorithmNamed(given: string): [name: string, state: HashState] {
  const name = ALGORITHMS.has(given)
    ? given
    : given
        .toLowerCase()
        .replace(/^sha2?-/, 'sha')
        .replace(/^(shake|sha3)-?(?=\d{3}$)/, '$1_');
  const algorithm = ALGORITHMS.get(name);
  if (algorithm === undefined) throw error(unsupportedType, `unsupported hash type ${given}`);
  return [name, algorithm.create()];
}

function hashObject(name: string, state: HashState): HashObject {
  return allocate(name.startsWith('shake') ? extendableType : fixedType, HashObject, name, state);
}

const constructors = new Map<Value, string>(
  Object.entries(WITH_CONSTRUCTORS).map(([name, algorithm]) => [
    def(
      `openssl_${name}(string=b'', *, usedforsecurity=True)`,
      'Start a hash.',
      [optional(asHashInput), optional(asBool)],
      (data) => hashObject(name, algorithm.create()).update(data),
    ),
    name,
  ]),
);

function keyedHash(key: Uint8Array, digest: Value): HashObject {
  const given = textValue(digest) ?? constructors.get(digest);
  if (given === undefined) throw error(unsupportedType, `Unsupported digestmod ${reprText(digest)}`);
  const [name, state] = algorithmNamed(given);
  if (name.startsWith('shake')) throw valueError('no reason supplied');
  return allocate(hmacType, HashObject, `hmac-${name}`, startHmac(state, key));
}

function positive(value: number, what: string): number {
  if (value < 1) throw valueError(`${what} must be greater than 0.`);
  if (value > MAX_INT) throw overflowError(`${what} is too great.`);
  return value;
}

function pbkdf2(name: string, password: Uint8Array, salt: Uint8Array, iterations: number, length?: number): Value {
  const { state } = keyedHash(password, name);
  const rounds = positive(iterations, 'iteration value');
  return makeBytes(stretchKey(state, salt, rounds, positive(length ?? state.outputLen, 'key length')));
}

function costOf(name: string, value: Value | undefined): number {
  const cost = value === undefined ? undefined : intValue(value);
  if (cost === undefined || cost < 0) throw typeError(`${name} is required and must be an unsigned int`);
  return Number(cost);
}

function deriveWithScrypt(password: Uint8Array, salt?: Uint8Array, ...rest: (Value | undefined)[]): Value {
  if (salt === undefined) throw typeError('salt is required');
  const [N, r, p] = ['n', 'r', 'p'].map((name, index) => costOf(name, rest[index]));
  const [memory = 0, dkLen = 64] = rest.slice(3) as (number | undefined)[];
  if (N < 2 || !Number.isInteger(Math.log2(N))) throw valueError('n must be a power of 2.');
  if (memory < 0 || memory > MAX_INT) throw valueError(`maxmem must be positive and smaller than ${MAX_INT}`);
  if (dkLen < 1 || dkLen > MAX_INT) throw valueError(`dklen must be greater than 0 and smaller than ${MAX_INT}`);
  const needed = 128 * r * (N + p + 2);
  if (r < 1 || p < 1 || N >= 2 ** (16 * r) || needed > (memory || DEFAULT_SCRYPT_MEMORY)) {
    throw valueError('Invalid parameter combination for n, r, p, maxmem.');
  }
  checkSize(needed + dkLen);
  const onProgress = (): void => countSteps(Math.ceil((N * r * p) / 100));
  return makeBytes(scrypt(password, salt, { N, r, p, dkLen, maxmem: needed, onProgress }));
}

export const hashlibModule = defineModule('_hashlib', 'Hashes by name, HMAC and key derivation.', (module) => {
  const [size, message] = [optional(asSize), noneOr(asHashInput)];
  module.types(fixedType, extendableType, hmacType, unsupportedType);
  module.values({
    openssl_md_meth_names: call1(frozensetType, tupleOf([...ALGORITHMS.keys()])),
    compare_digest: importAttribute('_operator', '_compare_digest'),
  });
  module.functions(
    ...([...constructors.keys()] as NativeFunction[]),
    def(
      "new(name, string=b'', *, usedforsecurity=True)",
      'Start a hash by name.',
      [asValue, optional(asHashInput), optional(asBool)],
      (name, data) => {
        const text = textValue(name);
        if (text === undefined) throw typeError('name must be a string');
        return hashObject(...algorithmNamed(text)).update(data);
      },
    ),
    def(
      "hmac_new(key, msg=b'', digestmod=None)",
      'Start a keyed hash.',
      [asBuffer, message, optionalValue],
      (key, data, digest) => {
        if (digest === undefined) throw typeError("Missing required parameter 'digestmod'.");
        return keyedHash(key, digest).update(data);
      },
    ),
    def(
      'hmac_digest(key, msg, digest)',
      'A keyed hash in one step.',
      [asBuffer, asBuffer, asValue],
      (key, data, digest) => makeBytes(feed(keyedHash(key, digest).state, data).digest()),
    ),
    def(
      'pbkdf2_hmac(hash_name, password, salt, iterations, dklen=None)',
      'Derive a key from a password by repeated hashing.',
      [asText, asBuffer, asBuffer, asSize, noneOr(asSize)],
      pbkdf2,
    ),
    def(
      'scrypt(password, *, salt=None, n=None, r=None, p=None, maxmem=0, dklen=64)',
      'Derive a key from a password in a way that needs much memory.',
      [asBuffer, optional(asBuffer), optionalValue, optionalValue, optionalValue, size, size],
      deriveWithScrypt,
    ),
    def('get_fips_mode()', 'Zero: no algorithm is barred.', [], () => 0),
  );
});
