/** The native modules, by name. The build makes each file load only when its entry is called. */

import type { NativeModule } from '../runtime/index.ts';
import { abc } from './abc.ts';
import { arrayModule } from './array/index.ts';
import { astModule } from './ast/index.ts';
import { asyncioModule } from './asyncio/index.ts';
import { atexitModule } from './atexit.ts';
import { base64Module } from './base64/index.ts';
import { binascii } from './binascii/index.ts';
import { bisect } from './bisect.ts';
import { codecs } from './codecs/index.ts';
import { collections } from './collections/index.ts';
import { queueModule } from './collections/queue.ts';
import { contextvars } from './contextvars.ts';
import { copyModule } from './copy/index.ts';
import { csv } from './csv/index.ts';
import { datetime } from './datetime/index.ts';
import { dbmModule, dumbDbmModule } from './dbm.ts';
import { decimal, pydecimal } from './decimal/index.ts';
import { errnoModule } from './errno.ts';
import { functools } from './functools/index.ts';
import { gcModule } from './gc.ts';
import { blake2 } from './hashes/blake2.ts';
import { hashlibModule } from './hashes/hashlib.ts';
import { md5, sha1, sha2, sha3 } from './hashes/sha.ts';
import { heapq } from './heapq.ts';
import { impModule } from './imp.ts';
import { ioModule } from './io/index.ts';
import { itertools } from './itertools/index.ts';
import { json } from './json/index.ts';
import { marshalModule } from './marshal/index.ts';
import { cmath } from './math/cmath.ts';
import { math } from './math/index.ts';
import { statistics } from './math/statistics.ts';
import { opcodeModule } from './opcode.ts';
import { operator } from './operator/index.ts';
import { pickleModule } from './pickle/index.ts';
import { posixSubprocess } from './posix/children.ts';
import { posix } from './posix/index.ts';
import { random } from './random/index.ts';
import { sequenceProtocol } from './sequence-protocol.ts';
import { signalModule } from './signal/index.ts';
import { selectModule } from './sockets/select.ts';
import { socketModule } from './sockets/socket.ts';
import { sre } from './sre/index.ts';
import { string } from './string.ts';
import { structModule } from './struct/index.ts';
import { sysModule } from './sys/index.ts';
import { sysconfigData, sysconfigModule } from './sysconfig.ts';
import { threadModule } from './thread/index.ts';
import { time } from './time/index.ts';
import { tokenizeModule } from './tokenize.ts';
import { typing } from './typing.ts';
import { unicodedata } from './unicodedata/index.ts';
import { warningsModule } from './warnings/index.ts';
import { weakref } from './weakref/index.ts';
import { zlibModule } from './zlib/index.ts';

export const NATIVE_MODULES: Readonly<Record<string, () => NativeModule>> = {
  // Numbers
  _datetime: () => datetime,
  _decimal: () => decimal,
  _pydecimal: () => pydecimal,
  _statistics: () => statistics,
  _random: () => random,
  cmath: () => cmath,
  math: () => math,
  // Text and bytes
  _codecs: () => codecs,
  _sre: () => sre,
  _string: () => string,
  unicodedata: () => unicodedata,
  // Containers
  _bisect: () => bisect,
  _collections: () => collections,
  _functools: () => functools,
  _heapq: () => heapq,
  _queue: () => queueModule,
  _operator: () => operator,
  itertools: () => itertools,
  // Objects
  _abc: () => abc,
  _contextvars: () => contextvars,
  _copy: () => copyModule,
  _typing: () => typing,
  _weakref: () => weakref,
  // System
  _opcode: () => opcodeModule,
  _socket: () => socketModule,
  _sysconfig: () => sysconfigModule,
  _sysconfigdata__voom_: () => sysconfigData,
  select: () => selectModule,
  _io: () => ioModule,
  _posixsubprocess: () => posixSubprocess,
  _testlimitedcapi: () => sequenceProtocol,
  posix: () => posix,
  time: () => time,
  sys: () => sysModule,
  _imp: () => impModule,
  _warnings: () => warningsModule,
  _thread: () => threadModule,
  _signal: () => signalModule,
  gc: () => gcModule,
  atexit: () => atexitModule,
  errno: () => errnoModule,
  // Formats and algorithms
  _ast: () => astModule,
  _asyncio: () => asyncioModule,
  _base64: () => base64Module,
  _blake2: () => blake2,
  _hashlib: () => hashlibModule,
  _md5: () => md5,
  _pickle: () => pickleModule,
  _sha1: () => sha1,
  _sha2: () => sha2,
  _sha3: () => sha3,
  _struct: () => structModule,
  _tokenize: () => tokenizeModule,
  array: () => arrayModule,
  binascii: () => binascii,
  dbm: () => dbmModule,
  'dbm.dumb': () => dumbDbmModule,
  marshal: () => marshalModule,
  zlib: () => zlibModule,
  _csv: () => csv,
  _json: () => json,
};
