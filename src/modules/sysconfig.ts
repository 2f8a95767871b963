/** What `sysconfig` reads in place of the settings of a C build. */
import { def, defineModule, dictOf } from '../runtime/index.ts';

const SETTINGS = {
  ABIFLAGS: '',
  CFLAGS: '',
  CONFIG_ARGS: '',
  EXE: '',
  EXT_SUFFIX: '',
  MACHDEP: 'voom',
  Py_DEBUG: 0,
  Py_ENABLE_SHARED: 0,
  Py_GIL_DISABLED: 0,
  PY_BUILTIN_HASHLIB_HASHES: '"md5,sha1,sha2,sha3,blake2"',
  SIZEOF_LONG: 8,
  SIZEOF_SIZE_T: 8,
  SIZEOF_VOID_P: 8,
  SIZEOF_WCHAR_T: 4,
  TZPATH: '/usr/share/zoneinfo:/usr/lib/zoneinfo:/usr/share/lib/zoneinfo:/etc/zoneinfo',
  VERSION: '3.13',
  WITH_DOC_STRINGS: 1,
  WITH_PYMALLOC: 0,
};

export const sysconfigModule = defineModule('_sysconfig', 'Build settings.', (module) => {
  module.functions(def('config_vars()', 'The build settings.', [], () => dictOf(SETTINGS)));
});

export const sysconfigData = defineModule('_sysconfigdata__voom_', 'Build settings.', (module) => {
  module.values({ build_time_vars: dictOf(SETTINGS) });
});
