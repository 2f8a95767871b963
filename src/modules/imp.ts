/** `_imp`: what `importlib` needs from the interpreter. Voom has no frozen modules or extensions. */
import {
  asBuffer,
  asInt,
  asKeywords,
  asText,
  asValue,
  configuration,
  createNativeModule,
  def,
  defineModule,
  getAttr,
  importError,
  instanceOf,
  isNativeModule,
  libraryImporterType,
  makeBytes,
  makeStr,
  type NativeModule,
  None,
  optionalValue,
  PyCode,
  PyList,
  reprText,
  runtimeError,
  strText,
} from '../runtime/index.ts';
import { sipHash } from './sip-hash.ts';

function rename(code: PyCode, filename: string): void {
  for (const nested of code.nested()) if (nested.filename === code.filename) rename(nested, filename);
  code.filename = filename;
}

export const impModule: NativeModule = defineModule('_imp', 'Support for importlib.', (module) => {
  let lockCount = 0;
  for (const name of ['get_frozen_object', 'is_frozen_package']) {
    module.functions(
      def(`${name}(name, data=None, /)`, 'Fail: no module is frozen.', [asValue, optionalValue], (wanted) => {
        throw importError(`No such frozen object named ${reprText(wanted)}`, { name: wanted });
      }),
    );
  }
  module.functions(
    def('acquire_lock()', 'Take the import lock.', [], () => {
      lockCount++;
      return None;
    }),
    def('release_lock()', 'Give the import lock up.', [], () => {
      if (lockCount === 0) throw runtimeError('not holding the import lock');
      lockCount--;
      return None;
    }),
    def('lock_held()', 'Tell whether the import lock is held.', [], () => lockCount > 0),
    def('is_builtin(name, /)', 'Give 1 for a native module, else 0.', [asText], (name) => Number(isNativeModule(name))),
    def('create_builtin(spec, /)', 'Make a native module.', [asValue], (spec) => {
      const name = strText(getAttr(spec, 'name'));
      return isNativeModule(name) ? createNativeModule(name) : None;
    }),
    def('exec_builtin(mod, /)', 'Finish a native module, which needs nothing more.', [asValue], () => 0),
    def('is_frozen(name, /)', 'Tell that a module is not frozen.', [asText], () => false),
    def('find_frozen(name, /, **options)', 'Find no frozen module.', [asText, asKeywords], () => None),
    def('init_frozen(name, /)', 'Find no frozen module.', [asText], () => None),
    def('_frozen_module_names()', 'List the frozen modules.', [], () => new PyList([])),
    def(
      '_override_frozen_modules_for_tests(override, /)',
      'Choose between frozen modules, of which there are none.',
      [asValue],
      () => None,
    ),
    def('extension_suffixes()', 'List the suffixes of C extensions.', [], () => new PyList([])),
    def('create_dynamic(spec, file=None, /)', 'Fail: Voom loads no C extensions.', [asValue, optionalValue], (spec) => {
      throw importError('Voom cannot load C extensions', { name: makeStr(strText(getAttr(spec, 'name'))) });
    }),
    def('source_hash(key, source)', 'Hash a source, for a .pyc file.', [asInt, asBuffer], (key, source) =>
      makeBytes(sipHash(BigInt(key), source)),
    ),
    def(
      '_fix_co_filename(code, path, /)',
      "Change a code object's file name.",
      [instanceOf(PyCode), asText],
      (code, path) => {
        rename(code, path);
        return None;
      },
    ),
  );
  module.types(libraryImporterType);
  module.values({ check_hash_based_pycs: configuration().checkHashBasedPycs ?? 'default' });
});
