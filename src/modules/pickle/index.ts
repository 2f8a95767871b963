/** `_pickle`: the fast side of `pickle`. */
import { defineModule } from '../../runtime/index.ts';
import { pickleBufferType } from './pickle-buffer.ts';
import { dumpFunctions, picklerType } from './pickler.ts';
import { pickleErrorType, picklingErrorType, unpicklingErrorType } from './protocol.ts';
import { dumpForPython2 } from './python2-writer.ts';
import { loadFunctions, unpicklerType } from './unpickler.ts';

export const pickleModule = defineModule('_pickle', 'Turns objects into bytes and back.', (module) => {
  module.types(picklerType, unpicklerType, pickleBufferType, pickleErrorType, picklingErrorType, unpicklingErrorType);
  module.functions(dumpForPython2, ...dumpFunctions, ...loadFunctions);
});
