/** What `os` is built on: files, descriptors and the environment, all through the host. It starts no processes. */
import { defineModule, Exc, type NativeModule, PyList } from '../../runtime/index.ts';
import { WAIT_OPTIONS, waitFunctions } from './children.ts';
import { descriptorFunctions, OPEN_FLAGS, terminalSizeType } from './descriptors.ts';
import { pathFunctions } from './paths.ts';
import { environmentAsBytes, processFunctions, timesResultType, unameResultType } from './process.ts';
import { dirEntryType } from './scandir.ts';
import { diskStatusType, statResultType } from './status.ts';

const ACCESS_MODES = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4 };
const FAILURES =
  'USAGE DATAERR NOINPUT NOUSER NOHOST UNAVAILABLE SOFTWARE OSERR OSFILE CANTCREAT IOERR TEMPFAIL PROTOCOL NOPERM CONFIG';
const FIRST_FAILURE_STATUS = 64;

export const posix: NativeModule = defineModule('posix', 'Files, descriptors and the environment.', (module) => {
  module.types(statResultType, diskStatusType, dirEntryType, terminalSizeType, timesResultType, unameResultType);
  module.functions(...pathFunctions, ...descriptorFunctions, ...processFunctions, ...waitFunctions);
  module.values({
    ...OPEN_FLAGS,
    ...ACCESS_MODES,
    ...WAIT_OPTIONS,
    EX_OK: 0,
    error: Exc.OSError,
    environ: environmentAsBytes(),
  });
  module.values(Object.fromEntries(FAILURES.split(' ').map((name, i) => [`EX_${name}`, FIRST_FAILURE_STATUS + i])));
  // From this, `os` works out which functions take a descriptor or leave links alone.
  module.values({ _have_functions: new PyList(['HAVE_FTRUNCATE', 'HAVE_LCHOWN', 'HAVE_LSTAT']) });
});
