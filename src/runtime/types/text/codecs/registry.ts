/** Each interpreter's codecs and error handlers. */
import {
  call1,
  Exc,
  error,
  makeStr,
  None,
  PyTuple,
  S,
  truthy,
  tryGetAttr,
  typeError,
  type Value,
} from '../../../define/index.ts';

export interface CodecRegistry {
  readonly searchers: Value[];
  readonly found: Map<string, PyTuple>;
  readonly errorHandlers: Map<string, Value>;
  /** Whether `encodings` has been imported, which registers the library's codecs. */
  hasLibrary: boolean;
}

function createRegistry(): CodecRegistry {
  return { searchers: [], found: new Map(), errorHandlers: new Map(), hasLibrary: false };
}

export function codecRegistry(): CodecRegistry {
  return S.interpreter.state(createRegistry);
}

/** The registry, with the library's search function in it. */
export function loadedCodecRegistry(): CodecRegistry {
  const registry = codecRegistry();
  if (!registry.hasLibrary) {
    S.interpreter.importModule('encodings');
    registry.hasLibrary = true;
  }
  return registry;
}

/** `codecs.lookup`. */
export function lookupCodec(encoding: string): PyTuple {
  const { searchers, found } = loadedCodecRegistry();
  const name = found.has(encoding) ? encoding : (encoding.match(/[a-z\d.]+/gi) ?? []).join('_').toLowerCase();
  const known = found.get(name);
  if (known !== undefined) return known;
  for (const search of searchers.slice()) {
    const codec = call1(search, makeStr(name));
    if (codec === None) continue;
    if (!(codec instanceof PyTuple) || codec.size !== 4) {
      throw typeError('codec search functions must return 4-tuples');
    }
    found.set(name, codec).set(encoding, codec);
    return codec;
  }
  throw error(Exc.LookupError, `unknown encoding: ${encoding}`);
}

/** Like `lookupCodec`, for one that must turn str into bytes. The error suggests `alternative`. */
export function lookupTextCodec(encoding: string, alternative: string): PyTuple {
  const codec = lookupCodec(encoding);
  if (truthy(tryGetAttr(codec, '_is_text_encoding') ?? true)) return codec;
  throw error(Exc.LookupError, `'${encoding}' is not a text encoding; use ${alternative} to handle arbitrary codecs`);
}

/** `codecs.lookup_error`. */
export function lookupErrorHandler(name: string): Value {
  const { errorHandlers } = codecRegistry();
  // That module registers the standard handlers.
  if (errorHandlers.size === 0) S.interpreter.importModule('_codecs');
  const handler = errorHandlers.get(name);
  if (handler === undefined) throw error(Exc.LookupError, `unknown error handler name '${name}'`);
  return handler;
}
