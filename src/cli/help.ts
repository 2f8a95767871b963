// What `-h` and its relatives print.

export const USAGE = 'usage: voom [option] ... [-c cmd | -m mod | file | -] [arg] ...\n';

const OPTIONS = `${USAGE}
Runs a Python 3.13 program. Without one, reads it from standard input, or opens a prompt on a terminal.

Program:
  file       a script, or a folder or ZIP archive that holds __main__.py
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
  -b         warn of str(bytes), and of comparing bytes with str or int; -bb raises instead
  -v         report each import on stderr
  -R         give strs and bytes other hashes in each run
  -X option  add an entry to sys._xoptions; see --help-xoptions
  -E         ignore the PYTHON* environment variables
  -P         keep the program's folder off sys.path
  -I         both -E and -P
  -x         skip the script's first line
  -B         don't save compiled modules in __pycache__
  -s -S      accepted; Voom has no site folders
  -d -t      accepted, with no effect
  --check-hash-based-pycs always|default|never
             when to compare a hash-based .pyc file with its source
  --emit     print the program's JavaScript instead of running it
  --show-ir  print the IR and the JavaScript of code that gets specialised, on stderr
  -V         print the version (also --version); -VV adds Node's
  -h         print this text (also --help); --help-env lists only the variables, and --help-all everything

Tools:
  --compile file [-o output]  write an ES module whose functions JavaScript can import
  --style file ...            check files or folders for style and common traps
  --playground [port]         serve the playground on this machine
  --export-playground folder  copy the playground's files, for a static host
`;

const ENVIRONMENT = `Environment:
  PYTHONPATH        more folders in which to look for modules
  PYTHONIOENCODING  encoding[:errors] for the standard streams (default utf-8)
  PYTHONSTARTUP     a file to run before the first prompt
  PYTHONINSPECT, PYTHONOPTIMIZE, PYTHONSAFEPATH, PYTHONUNBUFFERED, PYTHONWARNINGS
                    like -i (but only on a terminal), -O, -P, -u and -W
  PYTHONDEBUG, PYTHONDONTWRITEBYTECODE, PYTHONNOUSERSITE, PYTHONVERBOSE
                    like -d, -B, -s and -v
  PYTHONHASHSEED    random, or a number that chooses the hashes of strs and bytes
  PYTHONBREAKPOINT  the function that breakpoint() calls, or 0 for none
  VOOM_HISTORY      the prompt's history file (default ~/.voom_history; empty for none)
  VOOM_SPECIALIZE   always or never: when to use the optimising tier (default: on hot code)
`;

const EXTENSIONS = `Options for -X, each with the variable that does the same:
  -X dev                    PYTHONDEVMODE              show all warnings, debug asyncio, check codec names
  -X int_max_str_digits=N   PYTHONINTMAXSTRDIGITS      limit conversions between int and str; 0 for no limit
  -X importtime             PYTHONPROFILEIMPORTTIME    report how long each import takes
  -X warn_default_encoding  PYTHONWARNDEFAULTENCODING  warn of text files opened without an encoding
  -X cpu_count=N            PYTHON_CPU_COUNT           set what os.cpu_count() gives
  -X pycache_prefix=PATH    PYTHONPYCACHEPREFIX        keep compiled modules under PATH
  -X utf8[=0|1]             PYTHONUTF8                 set sys.flags.utf8_mode; the default encoding is always UTF-8
Any other is only added to sys._xoptions.
`;

export const HELP_TOPICS = new Map([
  ['--help', [OPTIONS, ENVIRONMENT]],
  ['--help-env', [ENVIRONMENT]],
  ['--help-xoptions', [EXTENSIONS]],
  ['--help-all', [OPTIONS, ENVIRONMENT, EXTENSIONS]],
]);
