// `_blake2`.
import { blake2b, blake2s } from '@noble/hashes/blake2.js';
//RT
import { asHashInput, HashObject, hashType } from './hash-object.ts';

const PARAMETERS =
  "key=b'', salt=b'', person=b'', fanout=1, depth=1, leaf_size=0, node_offset=0, node_depth=0, inner_size=0, last_node=False, usedforsecurity=True";
const SEQUENTIAL = [1, 1, 0, 0, 0, 0, false];

/** The limits of a variant follow from the size of its longest digest. */
const sizesFor = (size: number): Record<string, number> => ({
  SALT_SIZE: size / 4,
  PERSON_SIZE: size / 4,
  MAX_KEY_SIZE: size,
  MAX_DIGEST_SIZE: size,
});

function padded(name: string, data: Uint8Array | undefined, size: number): Uint8Array {
  const field = new Uint8Array(size);
  if (data !== undefined && data.length > size) throw valueError(`maximum ${name} length is ${size} bytes`);
  field.set(data ?? []);
  return field;
}

function variant(name: string, algorithm: typeof blake2b | typeof blake2s): PyType {
  const size = algorithm.outputLen;
  const bytes = optional(asBuffer);
  const [integer, flag] = [optional(asInt), optional(asBool)];
  return hashType(`_blake2.${name}`, (m) => {
    for (const [constant, value] of Object.entries(sizesFor(size))) m.constant(constant, value);
    m.construct(
      `${name}(data=b'', /, *, digest_size=${size}, ${PARAMETERS})`,
      'Start a hash.',
      [
        optional(asHashInput),
        optional(asInt32),
        bytes,
        bytes,
        bytes,
        integer,
        integer,
        integer,
        integer,
        integer,
        integer,
        flag,
        flag,
      ],
      (cls, data, dkLen = size, key, salt, person, ...tree) => {
        if (dkLen < 1 || dkLen > size) throw valueError(`digest_size must be between 1 and ${size} bytes`);
        if (SEQUENTIAL.some((usual, index) => (tree[index] ?? usual) !== usual)) {
          throw notImplementedError('BLAKE2 tree hashing is not supported');
        }
        const state = algorithm.create({
          dkLen,
          salt: padded('salt', salt, size / 4),
          personalization: padded('person', person, size / 4),
          key: key?.length ? padded('key', key, size).subarray(0, key.length) : undefined,
        });
        return allocate(cls, HashObject, name, state).update(data);
      },
    );
  });
}

const ALGORITHMS = Object.entries({ blake2b, blake2s });
const types = ALGORITHMS.map(([name, algorithm]) => variant(name, algorithm));

export const blake2 = defineModule('_blake2', 'Hash algorithms for hashlib.', (module) => {
  module.types(...types);
  for (const [name, { outputLen }] of ALGORITHMS) {
    for (const [constant, value] of Object.entries(sizesFor(outputLen)))
      module.values({ [`${name.toUpperCase()}_${constant}`]: value });
  }
});
