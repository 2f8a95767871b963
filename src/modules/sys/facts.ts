/** The attributes of `sys` that describe the interpreter and how it was started. */
import {
  COPYRIGHT,
  configuration,
  DEFAULT_MAX_STR_DIGITS,
  isWindows,
  makeNamespace,
  makeStr,
  None,
  newStructSequence,
  PyDict,
  PyFloat,
  PyFrozenSet,
  PyList,
  structSequenceType,
  tuple,
  tupleOf,
  type Value,
} from '../../runtime/index.ts';

/** The release whose library Voom runs. */
const VERSION = { major: 3, minor: 13, micro: 2, releaselevel: 'final', serial: 0 };
const SEALED = { isSealed: true };
const HEX_VERSION = 0x030d02f0;

/** Declares a struct sequence by its default values. */
export function record<Fields extends Record<string, Value>>(
  name: string,
  defaults: Fields,
  options?: { isSealed: boolean },
) {
  const names = Object.keys(defaults);
  const type = structSequenceType(name, 'A named tuple of facts about the interpreter.', names, names.length, options);
  const make = (changes: Partial<Record<string, Value>> = {}): Value =>
    newStructSequence(
      type,
      names.map((field) => changes[field] ?? defaults[field]),
    );
  return { type, make };
}

const versionInfo = record('sys.version_info', VERSION, SEALED);

const flags = record(
  'sys.flags',
  {
    debug: 0,
    inspect: 0,
    interactive: 0,
    optimize: 0,
    dont_write_bytecode: 1,
    no_user_site: 0,
    no_site: 0,
    ignore_environment: 0,
    verbose: 0,
    bytes_warning: 0,
    quiet: 0,
    hash_randomization: 0,
    isolated: 0,
    dev_mode: false,
    utf8_mode: 1,
    warn_default_encoding: 0,
    safe_path: false,
    int_max_str_digits: DEFAULT_MAX_STR_DIGITS,
  },
  SEALED,
);

const floatInfo = record('sys.float_info', {
  max: new PyFloat(Number.MAX_VALUE),
  max_exp: 1024,
  max_10_exp: 308,
  min: new PyFloat(2 ** -1022),
  min_exp: -1021,
  min_10_exp: -307,
  dig: 15,
  mant_dig: 53,
  epsilon: new PyFloat(Number.EPSILON),
  radix: 2,
  rounds: 1,
});

const intInfo = record('sys.int_info', {
  bits_per_digit: 30,
  sizeof_digit: 4,
  default_max_str_digits: DEFAULT_MAX_STR_DIGITS,
  str_digits_check_threshold: 640,
});

const hashInfo = record('sys.hash_info', {
  width: 64,
  modulus: 2n ** 61n - 1n,
  inf: 314159,
  nan: 0,
  imag: 1000003,
  algorithm: 'voom',
  hash_bits: 32,
  seed_bits: 0,
  cutoff: 0,
});

const threadInfo = record('sys.thread_info', { name: None, lock: None, version: None });

const listOf = (texts: readonly string[] = []): PyList => new PyList(texts.map(makeStr));

function extensionOptions(options: readonly string[] = []): PyDict {
  const dict = new PyDict();
  for (const option of options) {
    const [name, ...value] = option.split('=');
    dict.set(makeStr(name), value.length === 0 ? true : makeStr(value.join('=')));
  }
  return dict;
}

export function facts(): Record<string, Value> {
  const given = configuration();
  const nativeNames = ['builtins', ...Object.keys(given.nativeModules)].sort();
  const moduleNames = new PyFrozenSet();
  for (const name of [...nativeNames, ...(given.library?.names() ?? [])]) moduleNames.add(name);
  const root = makeStr(given.library?.root ?? '');
  const executable = makeStr(given.executable ?? '');
  const version = versionInfo.make();
  return {
    argv: listOf(given.argv ?? ['']),
    orig_argv: listOf(given.originalArgv),
    warnoptions: listOf(given.warningFilters),
    _xoptions: extensionOptions(given.extensions),
    flags: flags.make(given.flags),
    dont_write_bytecode: true,
    pycache_prefix: given.pycachePrefix === undefined ? None : makeStr(given.pycachePrefix),
    executable,
    _base_executable: executable,
    prefix: root,
    base_prefix: root,
    exec_prefix: root,
    base_exec_prefix: root,
    _stdlib_dir: root,
    _home: None,
    _framework: '',
    _git: tuple('Voom', '', ''),
    platlibdir: 'lib',
    abiflags: '',
    platform: 'voom',
    ...(isWindows() && { winver: `${VERSION.major}.${VERSION.minor}`, _vpath: '' }),
    version: `${VERSION.major}.${VERSION.minor}.${VERSION.micro} (main) [Voom]`,
    version_info: version,
    hexversion: HEX_VERSION,
    api_version: 1013,
    implementation: makeNamespace({ name: 'voom', cache_tag: 'voom-313', version, hexversion: HEX_VERSION }),
    copyright: COPYRIGHT,
    builtin_module_names: tupleOf(nativeNames),
    stdlib_module_names: moduleNames,
    byteorder: 'little',
    maxsize: 2n ** 63n - 1n,
    maxunicode: 0x10ffff,
    float_repr_style: 'short',
    float_info: floatInfo.make(),
    int_info: intInfo.make(),
    hash_info: hashInfo.make(),
    thread_info: threadInfo.make(),
  };
}
