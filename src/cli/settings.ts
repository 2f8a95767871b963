// Turns the switches, the -X options and their variables into the interpreter's settings.
import type { Configuration } from '../runtime/index.ts';
import { countOf, type Options } from './options.ts';

export interface Settings extends Omit<Configuration, 'nativeModules'> {
  /** Zero gives the usual hashes. */
  readonly hashSeed: number;
}

/** A value that Python can't start with. */
export class SettingError {
  constructor(readonly message: string) {}
}

const FEWEST_DIGITS = 640;
const LARGEST_INT32 = 2 ** 31 - 1;
const SEED_COUNT = 2 ** 32;

/** A value, and the option or variable that gave it. */
interface Given {
  readonly value: string | undefined;
  readonly source: string;
}

const wholeNumber = (text = ''): number => (/^\s*\+?\d+$/.test(text) ? Number(text) : Number.NaN);

function digitLimit({ value, source }: Given): number {
  const limit = wholeNumber(value);
  if (limit === 0 || (limit >= FEWEST_DIGITS && limit <= LARGEST_INT32)) return limit;
  throw new SettingError(`${source}: invalid limit; must be >= ${FEWEST_DIGITS} or 0 for unlimited.`);
}

function processorCount({ value, source }: Given): number | undefined {
  if (value === 'default') return undefined;
  const count = wholeNumber(value);
  if (count > 0 && count <= LARGEST_INT32) return count;
  throw new SettingError(`${source}: n is missing or an invalid number, n must be greater than 0`);
}

function utf8Mode({ value = '1', source }: Given): number {
  if (value === '0' || value === '1') return Number(value);
  throw new SettingError(`invalid ${source} value`);
}

function hashSeed(setting = '0'): number {
  if (setting === 'random') return 1 + Math.floor(Math.random() * (SEED_COUNT - 1));
  if (wholeNumber(setting) < SEED_COUNT) return Number(setting);
  throw new SettingError(`PYTHONHASHSEED must be "random" or an integer in range [0; ${SEED_COUNT - 1}]`);
}

export function settingsOf(options: Options, environment: NodeJS.ProcessEnv): Settings {
  const { switches, extensions } = options;
  const has = (letter: string): number => Number(switches.includes(letter));
  const variable = (name: string): string | undefined => (has('E') ? undefined : environment[name] || undefined);
  function extension(name: string, variableName: string): Given | undefined {
    const option = extensions.find((entry) => entry === name || entry.startsWith(`${name}=`));
    if (option !== undefined)
      return { value: option === name ? undefined : option.slice(name.length + 1), source: `-X ${name}` };
    const value = variable(variableName);
    return value === undefined ? undefined : { value, source: variableName };
  }
  const digits = extension('int_max_str_digits', 'PYTHONINTMAXSTRDIGITS');
  const processors = extension('cpu_count', 'PYTHON_CPU_COUNT');
  const utf8 = extension('utf8', 'PYTHONUTF8');
  const isDevelopment = extension('dev', 'PYTHONDEVMODE') !== undefined;
  const bytesWarning = countOf(switches, 'b');
  const seed = hashSeed(has('R') ? 'random' : variable('PYTHONHASHSEED'));
  const warningFilters = [
    ...(isDevelopment ? ['default'] : []),
    ...options.warningFilters,
    ...(bytesWarning > 0 ? [`${bytesWarning > 1 ? 'error' : 'default'}::BytesWarning`] : []),
  ];
  return {
    flags: {
      debug: has('d'),
      inspect: Number(options.inspects),
      interactive: has('i'),
      optimize: countOf(switches, 'O'),
      no_user_site: has('s'),
      no_site: has('S'),
      ignore_environment: has('E'),
      verbose: countOf(switches, 'v'),
      bytes_warning: bytesWarning,
      quiet: has('q'),
      hash_randomization: Number(seed !== 0),
      isolated: has('I'),
      dev_mode: isDevelopment,
      warn_default_encoding: Number(extension('warn_default_encoding', 'PYTHONWARNDEFAULTENCODING') !== undefined),
      safe_path: switches.includes('P'),
      ...(utf8 && { utf8_mode: utf8Mode(utf8) }),
      ...(digits && { int_max_str_digits: digitLimit(digits) }),
    },
    hashSeed: seed,
    warningFilters: [...new Set(warningFilters)],
    extensions,
    isUnbuffered: switches.includes('u'),
    streamEncoding: variable('PYTHONIOENCODING'),
    timesImports: extension('importtime', 'PYTHONPROFILEIMPORTTIME') !== undefined,
    processorCount: processors && processorCount(processors),
    pycachePrefix: extension('pycache_prefix', 'PYTHONPYCACHEPREFIX')?.value || undefined,
    checkHashBasedPycs: options.checkHashBasedPycs,
  };
}
