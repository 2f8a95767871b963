// What a browser loads only when a program uses it; see rare-code.mjs. Nothing here may be needed by start-up, by the
// report of an error, or by the everyday programs that test/package/_everyday.py stands for.

const EVERYTHING = () => true;
const NOTHING = () => false;
const only = (names) => (name) => names.split(/\s+/).includes(name);
const allBut = (names) => (name) => !only(names)(name);

/** For a file or folder, which of its outermost functions and methods are rarely used, by name. */
const RARE = {
  // The table of what the chunks import. Whatever else only chunks use follows it.
  'chunks:chunks:': EVERYTHING,

  // Types that few programs meet.
  'src/runtime/types/binary/memoryview.ts': EVERYTHING,
  'src/runtime/types/binary/memory.ts': allBut('addReleaseMethod'),
  'src/runtime/types/binary/buffers.ts': allBut('tryBuffer resize'),
  'src/runtime/types/binary/percent.ts': EVERYTHING,
  'src/runtime/types/exceptions/groups.ts': allBut('isGroup'),
  'src/runtime/types/exceptions/except-star.ts': EVERYTHING,
  'src/runtime/types/numbers/complex.ts': EVERYTHING,
  'src/runtime/types/numbers/complex-arithmetic.ts': EVERYTHING,
  'src/runtime/types/objects/async-generator.ts': EVERYTHING,
  'src/runtime/builtins/anext.ts': EVERYTHING,
  'src/runtime/types/objects/type-variables.ts': allBut('definePart'),
  'src/runtime/types/objects/type-alias.ts': EVERYTHING,
  'src/runtime/types/objects/substitution.ts': only('unpackArguments substitute'),

  // Less common work on bytes and numbers.
  'src/runtime/types/binary/bytearray.ts': only('members'),
  'src/runtime/types/text/codecs/progress.ts': only('retarget askHandler resumeAt'),
  'src/runtime/types/text/codecs/utf.ts': only('encodeUtfWide decodeUtfWide'),
  'src/runtime/types/numbers/float-hex.ts': EVERYTHING,

  // Looking into code and frames, tracing, and pickling.
  'src/runtime/types/objects/code.ts': EVERYTHING,
  'src/runtime/types/objects/frame.ts': EVERYTHING,
  'src/runtime/types/objects/frame-locals.ts': EVERYTHING,
  'src/runtime/types/objects/function.ts': only('assignCode closureFor'),
  'src/runtime/types/objects/reduce.ts': EVERYTHING,
  'src/runtime/types/objects/mro.ts': only('assignBases refreshOrders'),
  'src/runtime/core/tracing.ts': EVERYTHING,
  'src/runtime/abi/tracing.ts': EVERYTHING,
  'src/compiler/lowering/code-tables.ts': EVERYTHING,
  'src/syntax/unparse.ts': allBut('quoted stringRepr floatRepr constantRepr'),
  'src/syntax/decode.ts': EVERYTHING,

  // Files other than the standard streams.
  'src/host/memory-files.ts': allBut('statusOf childrenOf status namesOf create'),
  'src/runtime/system/io/open.ts': only('open'),
  'src/runtime/system/io/file-io.ts': only('open readAll readUntilEnd seek describe'),
  'src/runtime/system/io/buffered-types.ts': only('declareReading declareShared close nextBufferedLine'),
  'src/runtime/system/io/text-wrapper.ts': only('tell seek'),
  'src/runtime/system/io/text-wrapper-type.ts': only('initialize reconfigure'),
  'src/runtime/system/io/buffered.ts': only('seek seekRaw tell peek read readAll readPlenty readLine'),
  'src/runtime/system/io/text-reader.ts': only('packCookie unpackCookie tell locate restore'),
  'src/runtime/system/io/dropped-writers.ts': only('markFinishers finishOthers writeOverdue paced'),
  'src/runtime/system/io/unclosed.ts': only('streamsWithin outermostFirst addStream closeIfWritable'),
  'src/runtime/system/io/text-codecs.ts': only('wrapDecoder wrapEncoder'),
  'src/runtime/system/io/descriptors.ts': only('seek closeDropped open openOnHost'),

  // An import loads the pack in any case.
  'src/runtime/system/imports/importlib.ts': allBut('attachLoader attachSpec placeStandIn'),
  'src/runtime/system/imports/load.ts': allBut('installBuiltins provideBuiltins'),
  'src/runtime/system/imports/deferred.ts': NOTHING,
  'src/runtime/system/imports/': EVERYTHING,
  'src/modules/': EVERYTHING,
};

export function isRare(file, name) {
  const place = Object.keys(RARE).find((prefix) => file.startsWith(prefix));
  return place !== undefined && RARE[place](name);
}
