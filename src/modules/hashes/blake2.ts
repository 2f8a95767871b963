/** `_blake2`: BLAKE2b and BLAKE2s, with keys, salts and tree parameters. */
import {
  allocate,
  asBool,
  asBuffer,
  asInt,
  asInt32,
  defineModule,
  type Int,
  type Members,
  NO_BYTES,
  optional,
  overflowError,
  type PyType,
  valueError,
} from '../../runtime/index.ts';
import { Blake2State } from './blake2-state.ts';
import { asHashInput, HashObject, hashType } from './hash-object.ts';

const PARAMETERS =
  "key=b'', salt=b'', person=b'', fanout=1, depth=1, leaf_size=0, node_offset=0, node_depth=0, inner_size=0, last_node=False, usedforsecurity=True";

/** The limits of a variant follow from the size of its longest digest. */
const sizesFor = (size: number): Record<string, number> => ({
  SALT_SIZE: size / 4,
  PERSON_SIZE: size / 4,
  MAX_KEY_SIZE: size,
  MAX_DIGEST_SIZE: size,
});

/** Fills a parameter block field by field. */
class ParameterBlock {
  readonly data: Uint8Array;
  private position = 0;

  constructor(size: number) {
    this.data = new Uint8Array(size);
  }

  byte(name: string, value: number, least: number, most: number, unit = ''): void {
    if (value < least || value > most) throw valueError(`${name} must be between ${least} and ${most}${unit}`);
    this.data[this.position++] = value;
  }

  wide(name: string, value: Int, size: number): void {
    if (value < 0) throw valueError('value must be positive');
    if (value >= 2 ** (size * 8)) throw overflowError(`${name} is too large`);
    for (let i = 0; i < size; i++) this.data[this.position++] = Number((BigInt(value) >> BigInt(i * 8)) & 255n);
  }
}

function padded(name: string, data: Uint8Array, most: number, size = most): Uint8Array {
  if (data.length > most) throw valueError(`maximum ${name} length is ${most} bytes`);
  const field = new Uint8Array(size);
  field.set(data);
  return field;
}

function variant(name: string, size: number): PyType {
  const [bytes, small, wide, flag] = [optional(asBuffer), optional(asInt32), optional(asInt), optional(asBool)];
  const members = (m: Members<HashObject>): void => {
    for (const [constant, value] of Object.entries(sizesFor(size))) m.constant(constant, value);
    m.construct(
      `${name}(data=b'', /, *, digest_size=${size}, ${PARAMETERS})`,
      'Start a hash.',
      [optional(asHashInput), small, bytes, bytes, bytes, small, small, wide, wide, small, small, flag, flag],
      (cls, data, digestSize = size, key = NO_BYTES, salt = NO_BYTES, person = NO_BYTES, ...tree) => {
        const [fanout = 1, depth = 1, leafSize = 0, nodeOffset = 0, nodeDepth = 0, innerSize = 0, isLast = false] =
          tree;
        const keyBlock = padded('key', key, size, size * 2);
        const block = new ParameterBlock(size);
        block.byte('digest_size', digestSize, 1, size, ' bytes');
        block.byte('key', key.length, 0, size);
        block.byte('fanout', fanout, 0, 255);
        block.byte('depth', depth, 1, 255);
        block.wide('leaf_size', leafSize, 4);
        block.wide('node_offset', nodeOffset, size === 64 ? 8 : 6);
        block.byte('node_depth', nodeDepth, 0, 255);
        block.byte('inner_size', innerSize, 0, size);
        block.data.set(padded('salt', salt, size / 4), size / 2);
        block.data.set(padded('person', person, size / 4), size * 0.75);
        const state = new Blake2State(block.data, isLast);
        if (key.length > 0) state.update(keyBlock);
        return allocate(cls, HashObject, name, state).update(data);
      },
    );
  };
  return hashType(`_blake2.${name}`, { members });
}

const VARIANTS = Object.entries({ blake2b: 64, blake2s: 32 });
const types = VARIANTS.map(([name, size]) => variant(name, size));

export const blake2 = defineModule('_blake2', 'Hash algorithms for hashlib.', (module) => {
  module.types(...types);
  for (const [name, size] of VARIANTS) {
    for (const [constant, value] of Object.entries(sizesFor(size)))
      module.values({ [`${name.toUpperCase()}_${constant}`]: value });
  }
});
