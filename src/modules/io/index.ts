import {
  asInt32,
  asStr,
  asValue,
  bufferedIOBaseType,
  bufferedRandomType,
  bufferedReaderType,
  bufferedWriterType,
  call2,
  DEFAULT_BUFFER_SIZE,
  def,
  defaultEncoding,
  defineModule,
  Exc,
  fileIOType,
  ioBaseType,
  type NativeModule,
  None,
  openFunction,
  optional,
  rawIOBaseType,
  textIOBaseType,
  textIOWrapperType,
  unsupportedOperationType,
} from '../../runtime/index.ts';
import { bytesIOType } from './bytes-io.ts';
import { newlineDecoderType } from './newline-decoder.ts';
import { readWritePairType } from './read-write-pair.ts';
import { stringIOType } from './string-io.ts';

export const ioModule: NativeModule = defineModule('_io', 'Files and streams.', (module) => {
  module.types(
    ioBaseType,
    rawIOBaseType,
    bufferedIOBaseType,
    textIOBaseType,
    unsupportedOperationType(),
    Exc.BlockingIOError,
  );
  module.types(fileIOType, bufferedReaderType, bufferedWriterType, bufferedRandomType, readWritePairType);
  module.types(textIOWrapperType, newlineDecoderType, bytesIOType, stringIOType);
  module.values({ DEFAULT_BUFFER_SIZE });
  module.functions(
    openFunction,
    def('open_code(path)', 'Open a file of source code, in binary.', [asStr], (path) =>
      call2(openFunction, path, 'rb'),
    ),
    def(
      'text_encoding(encoding, stacklevel=2, /)',
      'The encoding, or the default for None.',
      [asValue, optional(asInt32)],
      (encoding, stackLevel = 2) => (encoding === None ? defaultEncoding(stackLevel) : encoding),
    ),
  );
});
