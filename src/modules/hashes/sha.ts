/** `_md5`, `_sha1`, `_sha2` and `_sha3`. */
import {
  allocate,
  asBool,
  def,
  defineModule,
  type Members,
  type NativeModule,
  optional,
  PyBytes,
} from '../../runtime/index.ts';
import { type Algorithms, MD5, SHA1, SHA2, SHA3 } from './algorithms.ts';
import { asHashInput, HashObject, hashType } from './hash-object.ts';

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

export const md5 = functionModule('_md5', MD5);
export const sha1 = functionModule('_sha1', SHA1);
export const sha2 = functionModule('_sha2', SHA2);

const spongeTypes = Object.entries(SHA3).map(([name, algorithm]) => {
  const isExtendable = name.startsWith('shake');
  const members = (m: Members<HashObject>): void => {
    m.construct(`${name}(data=b'', /, *, usedforsecurity=True)`, 'Start a hash.', CONVERTERS, (cls, data) =>
      allocate(cls, HashObject, name, algorithm.create()).update(data),
    );
    m.property('_rate_bits', (self) => 8 * self.state.blockLen);
    m.property('_capacity_bits', (self) => KECCAK_BITS - 8 * self.state.blockLen);
    m.property('_suffix', () => new PyBytes(Uint8Array.of(isExtendable ? 0x1f : 0x06)));
  };
  return hashType(`_sha3.${name}`, { members, isExtendable });
});

export const sha3 = defineModule('_sha3', 'Hash algorithms for hashlib.', (module) => module.types(...spongeTypes));
