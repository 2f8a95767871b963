/**
 * Python 2.7, on Python 3's compiler and runtime. `syntax` reads it as a Python 3 tree, the generated code gets its own
 * ABI (`abi.ts`) and builtins, and the library stays Python 3's behind the modules in `library`. No shared type changes.
 */

import { attempt, S, setMaxStrDigits } from '../runtime/index.ts';
import { fillBuiltins } from './builtins/index.ts';
import { wrapCompiler } from './compiler.ts';
import type { Dialect } from './dialect.ts';
import { VALUE_DIALECT } from './display.ts';
import { downgrade } from './messages.ts';
import { state } from './state.ts';
import { parsePython2 } from './syntax/parse.ts';
import { withByteNames } from './system/file-names.ts';
import { finishLine } from './system/printing.ts';
import { adaptSys, VERSION } from './system/sys.ts';
import { utf8Of } from './types/bytes.ts';
import { installStreams } from './types/file.ts';
import './attributes/arrays.ts';
import './attributes/containers.ts';
import './attributes/objects.ts';
import './attributes/patterns.ts';
import './attributes/strings.ts';

export const python2: Dialect = {
  version: VERSION.join('.'),
  parse: (source, options) =>
    parsePython2(utf8Of(source), { ...options, futures: promptFutures(source), decode: (bytes) => bytes }),
  compiler: wrapCompiler,
  host: withByteNames,

  start(globals) {
    S.interpreter.dialect = VALUE_DIALECT;
    setMaxStrDigits(0);
    fillBuiltins();
    installStreams();
    adaptSys();
    for (const name of ['__annotations__', '__loader__']) globals.delete(name);
    globals.set('__builtins__', state().builtins);
  },

  settle(exception) {
    if (exception !== undefined) downgrade(exception);
    attempt(finishLine, () => undefined);
  },
};

/** Whether a statement is complete mustn't depend on which `print` it uses. */
const promptFutures = (source: string): Set<string> =>
  new Set(/\bprint\s*\(.*[=*]|[=(,]\s*print\b/s.test(source) ? ['print_function'] : []);
