// V8 checks little of a code cache: it takes one from a sibling release, or with damaged bytes, and then crashes.
// So each cache ends with a seal, a checksum over the Node that made it, the script's text and the bytecode.

import { builtinModule, nativeBinding } from './builtin-modules.ts';
import { runtime } from './runtime.ts';

const SEAL_BYTES = 4;

/** Options that Node handles without the engine. Any other may change what the bytecode means. */
const HARMLESS_OPTION =
  /^(-[eprC]|--(eval|print|require|import|conditions|input-type|no-warnings|enable-source-maps|(experimental-)?permission|(allow|env-file|test|watch)[\w-]*))(=|$)/;

export const canUseCodeCaches = runtime === 'node';

type Crc32 = (data: Uint8Array, start: number) => number;

let crc32: Crc32 | undefined;

/** Before 20.15, Node works out a CRC only for the end of a gzip stream. */
function crc32FromGzip(data: Uint8Array): number {
  const stream = builtinModule('node:zlib').gzipSync(data, { level: 0, chunkSize: data.length + 1024 });
  return stream.readUInt32LE(stream.length - 8);
}

/** The binding comes first because `node:zlib` takes longer to load than all the checking does. */
export function checksum(data: Uint8Array): number {
  crc32 ??= nativeBinding<{ crc32: Crc32 }>('zlib').crc32 ?? builtinModule('node:zlib').crc32 ?? crc32FromGzip;
  return crc32(data, 0) >>> 0;
}

let engine: number | undefined;

/** A number that stands for this exact build of Node, its platform, its architecture and its flags. */
export function engineIdentity(): number {
  if (engine === undefined) {
    const { versions, platform, arch, config, execArgv, env } = process;
    const given = [...(env.NODE_OPTIONS?.split(/["\s]+/) ?? []), ...execArgv];
    const flags = given.filter((option) => option.startsWith('-') && !HARMLESS_OPTION.test(option));
    engine = checksum(Buffer.from(JSON.stringify([versions, platform, arch, config.variables, flags])));
  }
  return engine;
}

function sealOf(bytecode: Uint8Array, sourceChecksum: number): number {
  return checksum(new Uint8Array(Uint32Array.of(engineIdentity(), sourceChecksum, checksum(bytecode)).buffer));
}

/** The contents of a cache file. */
export function seal(bytecode: Uint8Array, sourceChecksum: number): Buffer {
  const file = Buffer.concat([bytecode], bytecode.length + SEAL_BYTES);
  file.writeUInt32LE(sealOf(bytecode, sourceChecksum), bytecode.length);
  return file;
}

/** The bytecode in a cache file, if that is whole and was made from this source by this engine. */
export function unseal(file: Buffer | undefined, sourceChecksum: number): Buffer | undefined {
  if (file === undefined || file.length <= SEAL_BYTES) return undefined;
  const bytecode = file.subarray(0, -SEAL_BYTES);
  return file.readUInt32LE(bytecode.length) === sealOf(bytecode, sourceChecksum) ? bytecode : undefined;
}
