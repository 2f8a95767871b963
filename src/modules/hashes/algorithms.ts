/** The hash algorithms, under the names that hashlib gives them. */

import { sha224, sha384, sha512 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512, shake128, shake256 } from '@noble/hashes/sha3.js';
import { md5, sha1, sha256 } from './block-hashes.ts';
import type { HashState } from './hash-object.ts';

export type Algorithms = Readonly<Record<string, { create(): HashState }>>;

export const MD5: Algorithms = { md5 };
export const SHA1: Algorithms = { sha1 };
export const SHA2: Algorithms = { sha224, sha256, sha384, sha512 };
export const SHA3: Algorithms = { sha3_224, sha3_256, sha3_384, sha3_512, shake_128: shake128, shake_256: shake256 };
