// Reads the command line as `python` does: options end at the program, and the rest belongs to the program.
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
}

export class UsageError {
  constructor(readonly message: string) {}
}

export const USAGE = 'usage: voom [option] ... [-c cmd | -m mod | file | -] [arg] ...\n';

export const HELP = `${USAGE}
Runs a Python 3.13 program. Without one, reads it from standard input, or opens a prompt on a terminal.

Program:
  file       a script, or a folder that holds __main__.py
  -c cmd     the source text cmd
  -m mod     the module mod, found on sys.path
  -          standard input
  arg ...    passed to the program in sys.argv[1:]

Options:
  -2         run the program, or the prompt, as Python 2.7
  -i         open the prompt after the program, even without a terminal
  -q         leave out the prompt's greeting
  -u         don't buffer stdout and stderr
  -O         skip assert statements; -OO drops docstrings too
  -W filter  add a warning filter, such as error or ignore::DeprecationWarning
  -X option  add an entry to sys._xoptions
  -E         ignore the PYTHON* environment variables
  -P         keep the program's folder off sys.path
  -I         both -E and -P
  -x         skip the script's first line
  -B -s -S   accepted; Voom writes no bytecode and has no site folders
  --emit     print the program's JavaScript instead of running it
  -V         print the version (also --version)
  -h         print this text (also --help)

Tools:
  --compile file [-o output]  write an ES module whose functions JavaScript can import
  --style file ...            check files or folders for style and common traps
  --playground [port]         serve the playground on this machine
  --export-playground folder  copy the playground's files, for a static host

Environment:
  PYTHONPATH        more folders in which to look for modules
  PYTHONIOENCODING  encoding[:errors] for the standard streams (default utf-8)
  PYTHONSTARTUP     a file to run before the first prompt
  PYTHONINSPECT, PYTHONOPTIMIZE, PYTHONSAFEPATH, PYTHONUNBUFFERED, PYTHONWARNINGS
                    like -i, -O, -P, -u and -W
  VOOM_HISTORY      the prompt's history file (default ~/.voom_history; empty for none)
  VOOM_SPECIALIZE   always or never: when to use the optimising tier (default: on hot code)
`;

const SWITCHES = '2BEIOPSiqsux';
const TAKE_A_VALUE = 'cmWX';
const ACTIONS = new Map<string, Options['action']>([
  ['--emit', 'emit'],
  ['--help', 'help'],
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
  }
}

function actionOf(option: string): Options['action'] {
  const action = ACTIONS.get(option);
  if (action === undefined) throw new UsageError(`Unknown option: ${option}`);
  return action;
}

function applyEnvironment(options: Options, environment: NodeJS.ProcessEnv): void {
  const isSet = (value: string | undefined): boolean => !!value && value !== '0';
  if (isSet(environment.PYTHONINSPECT)) options.switches += 'i';
  if (isSet(environment.PYTHONUNBUFFERED)) options.switches += 'u';
  if (isSet(environment.PYTHONOPTIMIZE)) options.switches += Number(environment.PYTHONOPTIMIZE) > 1 ? 'OO' : 'O';
  if (environment.PYTHONSAFEPATH) options.switches += 'P';
  if (environment.PYTHONWARNINGS) options.warningFilters.unshift(...environment.PYTHONWARNINGS.split(','));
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
  };
  while (options.program.kind === 'stdin' && rest.length > 0 && rest[0][0] === '-' && rest[0] !== '-') {
    const argument = rest.shift() as string;
    if (argument === '--') break;
    if (argument[1] === '-') options.action = actionOf(argument);
    else applyLetters(options, argument, rest);
  }
  if (options.program.kind !== 'stdin') rest.unshift(options.program.kind === 'command' ? '-c' : '-m');
  else if (rest.length === 0) rest.push('');
  else if (rest[0] !== '-') options.program = { kind: 'file', path: rest[0] };

  if (options.switches.includes('I')) options.switches += 'EP';
  if (!options.switches.includes('E')) applyEnvironment(options, environment);
  return options;
}
