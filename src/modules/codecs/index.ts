// `_codecs`: the codec registry, the standard error handlers and the built-in codecs.
import {
  asCodecName,
  asValue,
  type Converter,
  codecRegistry,
  def,
  defineModule,
  isCallable,
  loadedCodecRegistry,
  lookupCodec,
  lookupErrorHandler,
  type NativeFunction,
  None,
  runCodec,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { CODEC_FUNCTIONS } from './functions.ts';
import { STANDARD_HANDLERS } from './handlers.ts';

const asName = asCodecName as Converter<string>;

function converter(name: 'encode' | 'decode'): NativeFunction {
  return def(
    `${name}(obj, encoding='utf-8', errors='strict')`,
    `Apply a codec's ${name}r to an object.`,
    [asValue, asCodecName, asCodecName],
    (input, encoding = 'utf-8', errors) => runCodec(lookupCodec(encoding), name === 'encode', input, encoding, errors),
  );
}

function register(search: Value): Value {
  if (!isCallable(search)) throw typeError('argument must be callable');
  loadedCodecRegistry().searchers.push(search);
  return None;
}

function unregister(search: Value): Value {
  const { searchers, found } = codecRegistry();
  if (searchers.includes(search)) {
    searchers.splice(searchers.indexOf(search), 1);
    found.clear();
  }
  return None;
}

export const codecs = defineModule('_codecs', 'Codecs and their registry.', (module) => {
  const { errorHandlers } = codecRegistry();
  if (errorHandlers.size === 0) {
    for (const [name, handler] of Object.entries(STANDARD_HANDLERS)) errorHandlers.set(name, handler);
  }
  module.functions(
    ...CODEC_FUNCTIONS,
    converter('encode'),
    converter('decode'),
    def('register(search_function, /)', 'Add a function that finds codecs by name.', [asValue], register),
    def('unregister(search_function, /)', 'Remove a search function.', [asValue], unregister),
    def('lookup(encoding, /)', 'Find a codec by name.', [asName], lookupCodec),
    def('lookup_error(name, /)', 'Find an error handler by name.', [asName], lookupErrorHandler),
    def('register_error(errors, handler, /)', 'Give an error handler a name.', [asName, asValue], (name, handler) => {
      if (!isCallable(handler)) throw typeError('handler must be callable');
      errorHandlers.set(name, handler);
      return None;
    }),
  );
});
