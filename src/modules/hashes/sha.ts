// `_md5`, `_sha1`, `_sha2` and `_sha3`.
import { md5 as md5Hash, sha1 as sha1Hash } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512, shake128, shake256 } from '@noble/hashes/sha3.js';
//RT
import { asHashInput, HashObject, type HashState, hashType } from './hash-object.ts';

type Algorithms = Readonly<Record<string, { create(): HashState }>>;

const CONVERTERS = [optional(asHashInput), optional(asBool)] as const;
const KECCAK_BITS = 1600;

/** A module with a type, and a function that makes one, for each algorithm. */
function functionModule(moduleName: string, algorithms: Algorithms): NativeModule {
  const types = Object.keys(algorithms).map((name) => hashType(`${moduleName}.${name.toUpperCase()}Type`));
  return defineModule(moduleName, 'Hash algorithms for hashlib.', (module) => {
    module.types(...types);
    for (const [index, [name, algorithm]] of Object.entries(algorithms).entries()) {
      module.functions(
        def(`${name}(string=b'', *, usedforsecurity=True)`, 'Start a hash.', CONVERTERS, (data) =>
          allocate(types[index], HashObject, name, algorithm.create()).update(data),
        ),
      );
    }
  });
}

export const md5 = functionModule('_md5', { md5: md5Hash });
export const sha1 = functionModule('_sha1', { sha1: sha1Hash });
export const sha2 = functionModule('_sha2', { sha224, sha256, sha384, sha512 });

const SPONGES: Algorithms = { sha3_224, sha3_256, sha3_384, sha3_512, shake_128: shake128, shake_256: shake256 };

const spongeTypes = Object.entries(SPONGES).map(([name, algorithm]) => {
  const isExtendable = name.startsWith('shake');
  const members = (m: Members<HashObject>): void => {
    m.construct(`${name}(data=b'', /, *, usedforsecurity=True)`, 'Start a hash.', CONVERTERS, (cls, data) =>
      allocate(cls, HashObject, name, algorithm.create()).update(data),
    );
    m.property('_rate_bits', (self) => 8 * self.state.blockLen);
    m.property('_capacity_bits', (self) => KECCAK_BITS - 8 * self.state.blockLen);
    m.property('_suffix', () => new PyBytes(Uint8Array.of(isExtendable ? 0x1f : 0x06)));
  };
  return hashType(`_sha3.${name}`, members, isExtendable);
});

export const sha3 = defineModule('_sha3', 'Hash algorithms for hashlib.', (module) => module.types(...spongeTypes));
