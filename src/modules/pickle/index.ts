/** `_pickle`: the fast side of `pickle`. */
import { defineModule } from '../../runtime/index.ts';
import { pickleBufferType } from './pickle-buffer.ts';
import { dumpFunctions, picklerType } from './pickler.ts';
import { pickleErrorType, picklingErrorType, unpicklingErrorType } from './protocol.ts';
import { loadFunctions, unpicklerType } from './unpickler.ts';

export const pickleModule = defineModule('_pickle', 'Turns objects into bytes and back.', (module) => {
  module.types(picklerType, unpicklerType, pickleBufferType, pickleErrorType, picklingErrorType, unpicklingErrorType);
  module.functions(...dumpFunctions, ...loadFunctions);
});
