// Reads the command line as `python` does: options end at the program, and the rest belongs to the program.
import { HELP_TOPICS } from './help.ts';
import type { Tool } from './tools/index.ts';

export type Program =
  | { kind: 'file'; path: string }
  | { kind: 'command'; source: string }
  | { kind: 'module'; name: string }
  | { kind: 'stdin' };

export interface Options {
  action: 'run' | 'emit' | 'help' | 'version';
  program: Program;
  given: readonly string[];
  /** The value of `sys.argv`. */
  argv: string[];
  /** The one-letter switches, once for each time they were given. */
  switches: string;
  warningFilters: string[];
  extensions: string[];
  /** Whether a prompt should follow the program. Only `-i` opens one without a terminal. */
  inspects: boolean;
  checkHashBasedPycs: string;
  /** Whether to print what the specialiser does. */
  showsIr: boolean;
  /** The option that asked for help. */
  helpTopic: string;
}

export class UsageError {
  constructor(readonly message: string) {}
}

const SWITCHES = '2BEIOPRSbdiqstuvx';
const TAKE_A_VALUE = 'cmWX';
const ACTIONS = new Map<string, Options['action']>([
  ['--emit', 'emit'],
  ['--version', 'version'],
  ['-h', 'help'],
  ['-?', 'help'],
  ['-V', 'version'],
]);

const TOOLS: readonly Tool[] = ['compile', 'style', 'playground', 'export-playground'];

/** A tool is named first, and the other arguments are its own. */
export const toolNamed = (argument: string | undefined): Tool | undefined =>
  TOOLS.find((tool) => argument === `--${tool}`);

/** Applies one argument's options, taking a value from `rest` if the last of them needs one. */
function applyLetters(options: Options, argument: string, rest: string[]): void {
  for (let i = 1; i < argument.length; i++) {
    const letter = argument[i];
    if (TAKE_A_VALUE.includes(letter)) {
      const value = argument.slice(i + 1) || rest.shift();
      if (value === undefined) throw new UsageError(`Argument expected for the -${letter} option`);
      if (letter === 'c') options.program = { kind: 'command', source: value };
      else if (letter === 'm') options.program = { kind: 'module', name: value };
      else (letter === 'W' ? options.warningFilters : options.extensions).push(value);
      return;
    }
    if (SWITCHES.includes(letter)) options.switches += letter;
    else options.action = actionOf(`-${letter}`);
    if (letter === 'V') options.switches += letter;
  }
}

function actionOf(option: string): Options['action'] {
  const action = ACTIONS.get(option);
  if (action === undefined) throw new UsageError(`Unknown option: ${option}`);
  return action;
}

function applyLongOption(options: Options, argument: string, rest: string[]): void {
  if (argument === '--check-hash-based-pycs') {
    const mode = rest.shift();
    if (mode === undefined) throw new UsageError(`Argument expected for the ${argument} option`);
    if (!['always', 'default', 'never'].includes(mode))
      throw new UsageError(`${argument} must be one of 'default', 'always', or 'never'`);
    options.checkHashBasedPycs = mode;
  } else if (argument === '--show-ir') options.showsIr = true;
  else if (HELP_TOPICS.has(argument)) {
    options.action = 'help';
    options.helpTopic = argument;
  } else options.action = actionOf(argument);
}

/** The switches that a variable can give. A number there says how many times. */
const COUNTING_VARIABLES = {
  PYTHONDEBUG: 'd',
  PYTHONDONTWRITEBYTECODE: 'B',
  PYTHONNOUSERSITE: 's',
  PYTHONOPTIMIZE: 'O',
  PYTHONUNBUFFERED: 'u',
  PYTHONVERBOSE: 'v',
};
const HIGHEST_COUNT = 100;

export const countOf = (switches: string, letter: string): number => switches.split(letter).length - 1;

function levelIn(value: string | undefined): number {
  if (!value) return 0;
  return /^\d+$/.test(value) ? Math.min(Number(value), HIGHEST_COUNT) : 1;
}

function applyEnvironment(options: Options, environment: NodeJS.ProcessEnv): void {
  for (const [name, letter] of Object.entries(COUNTING_VARIABLES))
    options.switches += letter.repeat(Math.max(0, levelIn(environment[name]) - countOf(options.switches, letter)));
  options.inspects ||= levelIn(environment.PYTHONINSPECT) > 0;
  if (environment.PYTHONSAFEPATH) options.switches += 'P';
  options.warningFilters.unshift(...(environment.PYTHONWARNINGS?.split(',').filter(Boolean) ?? []));
}

export function parseOptions(args: readonly string[], environment: NodeJS.ProcessEnv): Options {
  const rest = [...args];
  const options: Options = {
    action: 'run',
    program: { kind: 'stdin' },
    given: args,
    argv: rest,
    switches: '',
    warningFilters: [],
    extensions: [],
    inspects: false,
    showsIr: false,
    checkHashBasedPycs: 'default',
    helpTopic: '--help',
  };
  while (options.program.kind === 'stdin' && rest.length > 0 && rest[0][0] === '-' && rest[0] !== '-') {
    const argument = rest.shift() as string;
    if (argument === '--') break;
    if (argument[1] === '-') applyLongOption(options, argument, rest);
    else applyLetters(options, argument, rest);
  }
  if (options.program.kind !== 'stdin') rest.unshift(options.program.kind === 'command' ? '-c' : '-m');
  else if (rest.length === 0) rest.push('');
  else if (rest[0] !== '-') options.program = { kind: 'file', path: rest[0] };

  options.inspects = options.switches.includes('i');
  if (options.switches.includes('I')) options.switches += 'EPs';
  if (!options.switches.includes('E')) applyEnvironment(options, environment);
  return options;
}
