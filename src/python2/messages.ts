/** The runtime raises Python 3's errors. They get Python 2's types and words when Python 2 code comes to see them. */
import {
  type Arguments,
  CodeFlag,
  EXCEPTION_TREE,
  Exc,
  type PyException,
  type PyFunction,
  PyType,
  plural,
  tuple,
  typeError,
  typeOf,
} from '../runtime/index.ts';
import { isClassic } from './classes.ts';
import { state } from './state.ts';
import { retype } from './types/exceptions.ts';

type Rewording = readonly [pattern: RegExp, replacement: string];

const REWORDINGS = new Map<PyType, readonly Rewording[]>([
  [
    Exc.TypeError,
    [
      [/^can only concatenate str \(not "(.*)"\) to str$/, "cannot concatenate 'str' and '$1' objects"],
      [/^cannot unpack non-iterable (.*) object$/, "'$1' object is not iterable"],
      [/^('.*' object) is not subscriptable$/, "$1 has no attribute '__getitem__'"],
      [/^(\w+ indices must be integers)(?: or slices)?, not '?(\w+)'?$/, '$1, not $2'],
      [/^sequence item (\d+): expected str instance, /, 'sequence item $1: expected string, '],
      [/^'float' object cannot be interpreted as an integer$/, 'integer argument expected, got float'],
      [/^'.*' object cannot be interpreted as an integer$/, 'an integer is required'],
      [
        /^int\(\) argument must be a string, a bytes-like object or a real number/,
        'int() argument must be a string or a number',
      ],
      [/^float\(\) argument must be a string or a real number.*/, 'float() argument must be a string or a number'],
      [/^(%\w format): (?:a real number|an integer) is required/, '$1: a number is required'],
      [/^must be real number, not .*/, 'a float is required'],
      [/^[\w.]+\.(\w+\(\) (?:argument after \*|got multiple values))/, '$1'],
      [/during bytes formatting$/, 'during string formatting'],
      [/^\w+\.(\w+\(\) takes (?:no arguments|exactly one argument) \()/, '$1'],
      [
        /^(Can't instantiate abstract class \w+) without an implementation for abstract methods? '(.*)'$/,
        '$1 with abstract methods $2',
      ],
      [/^cannot set '.*' attribute of immutable type ('.*')$/, "can't set attributes of built-in/extension type $1"],
      [/^\w+\(\) takes no arguments$/, 'object() takes no parameters'],
    ],
  ],
  [
    Exc.ValueError,
    [
      [/^too many values to unpack \(.*/, 'too many values to unpack'],
      [/^not enough values to unpack \(expected \d+, got 1\)$/, 'need more than 1 value to unpack'],
      [/^not enough values to unpack \(expected \d+, got (\d+)\)$/, 'need more than $1 values to unpack'],
      [/^(could not convert string to float: )'(.*)'$/, '$1$2'],
      [/^(m(?:in|ax)\(\)) iterable argument is empty$/, '$1 arg is an empty sequence'],
    ],
  ],
  [
    Exc.ZeroDivisionError,
    [
      [/^integer modulo by zero$/, 'integer division or modulo by zero'],
      [/^float modulo by zero$/, 'float modulo'],
      [/^float floor division by zero$/, 'float divmod()'],
    ],
  ],
  [
    Exc.AttributeError,
    [
      [/^(?:partially initialized )?module '.*?' has no attribute ('.*?').*/, "'module' object has no attribute $1"],
      [/^property .* has no setter$/, "can't set attribute"],
      [/^property .* has no deleter$/, "can't delete attribute"],
      [/ and no __dict__ for setting new attributes$/, ''],
      [/^'range' object/, "'xrange' object"],
    ],
  ],
  [Exc.UnboundLocalError, [[/^cannot access (local variable '.*') where.*/, '$1 referenced before assignment']]],
  [
    Exc.NameError,
    [[/^cannot access (free variable '.*') where.*/, '$1 referenced before assignment in enclosing scope']],
  ],
  [
    Exc.ImportError,
    [
      [/^No module named '(.*?)'.*/, 'No module named $1'],
      [/^cannot import name '(.*?)' from .*/, 'cannot import name $1'],
    ],
  ],
  [Exc.OverflowError, [[/^int too large to convert to float$/, 'long $&']]],
  [Exc.IndexError, [[/^Replacement index \d+ out of range.*/, 'tuple index out of range']]],
]);

/** The TypeErrors about an instance of a classic class, whose name is the first group, and what each becomes. */
const CLASSIC_REWORDINGS: readonly (readonly [...Rewording, type: PyType])[] = [
  [/^object of type '(\w+)' has no len\(\)$/, "$1 instance has no attribute '__len__'", Exc.AttributeError],
  [/^'(\w+)' object is not subscriptable$/, "$1 instance has no attribute '__getitem__'", Exc.AttributeError],
  [
    /^'(\w+)' object does not support item assignment$/,
    "$1 instance has no attribute '__setitem__'",
    Exc.AttributeError,
  ],
  [/^'(\w+)' object is not callable$/, '$1 instance has no __call__ method', Exc.AttributeError],
  [/^'(\w+)' object is not iterable$/, 'iteration over non-sequence', Exc.TypeError],
  [/^(\w+)\(\) takes no arguments$/, 'this constructor takes no arguments', Exc.TypeError],
];

function rewordedForClassic(exception: PyException, message: string): string | undefined {
  const { classicNames } = state();
  if (message.startsWith('unsupported operand'))
    return message.replace(/'(\w+)'/g, (quoted, name) => (classicNames.has(name) ? "'instance'" : quoted));
  const rewording = CLASSIC_REWORDINGS.find(([pattern]) => classicNames.has(pattern.exec(message)?.[1] ?? ''));
  if (rewording === undefined) return undefined;
  retype(exception, rewording[2]);
  return message.replace(rewording[0], rewording[1]);
}

const RETIRED_TYPES = new Map<PyType, PyType>([
  [Exc.ModuleNotFoundError, Exc.ImportError],
  [Exc.RecursionError, Exc.RuntimeError],
  ...[...EXCEPTION_TREE.OSError, ...EXCEPTION_TREE.ConnectionError].map((name): [PyType, PyType] => [
    Exc[name],
    Exc.OSError,
  ]),
]);

function isFromFunction({ traceback }: PyException): boolean {
  let last = traceback;
  while (last?.next !== undefined) last = last.next;
  return ((last?.frame.routine.code.flags ?? 0) & CodeFlag.Optimized) !== 0;
}

function reworded(exception: PyException, message: string): string {
  const { type, fields } = exception;
  if (type === Exc.NameError && fields?.name !== undefined && message.startsWith('name ') && isFromFunction(exception))
    return `global ${message}`;
  if (type === Exc.AttributeError && fields?.obj !== undefined) {
    const { obj } = fields;
    if (obj instanceof PyType && isClassic(obj)) return message.replace(/^type object '(\w+)'/, 'class $1');
    if (isClassic(typeOf(obj))) return message.replace(/^'(\w+)' object/, '$1 instance');
  }
  const rewording = REWORDINGS.get(type)?.find(([pattern]) => pattern.test(message));
  const result = rewording === undefined ? message : message.replace(...rewording);
  return rewording !== undefined && result.includes('with abstract') ? result.replace(/', '/g, ', ') : result;
}

/** Changes the exception in place. Doing so twice changes nothing more. */
export function downgrade(exception: PyException): PyException {
  const older = exception.type === Exc.BrokenPipeError ? undefined : RETIRED_TYPES.get(exception.type);
  if (older !== undefined) retype(exception, older);
  const items = exception.args.view();
  const [message] = items;
  if (items.length !== 1 || typeof message !== 'string' || !REWORDINGS.has(exception.type)) return exception;
  const text =
    (exception.type === Exc.TypeError ? rewordedForClassic(exception, message) : undefined) ??
    reworded(exception, message);
  if (text === message) return exception;
  exception.args = tuple(text);
  if (exception.fields?.msg !== undefined) exception.fields.msg = text;
  return exception;
}

/** Why the arguments of a call don't fit a function. */
export function argumentError(callee: PyFunction, args: Arguments, names: readonly string[] = []): PyException {
  const { argCount, flags, varNames, name } = callee.code;
  const required = argCount - (callee.defaults?.size ?? 0);
  const positional = args.length - names.length;
  const hasRest = (flags & CodeFlag.VarArgs) !== 0;
  const takes = (bound: string, count: number, given: number): PyException =>
    typeError(`${name}() takes ${bound} ${count} argument${plural(count)} (${given} given)`);
  if (callee.code.parameterCount === 0) return typeError(`${name}() takes no arguments (${args.length} given)`);
  if (positional > argCount && !hasRest)
    return takes(required < argCount ? 'at most' : 'exactly', argCount, args.length);
  let given = Math.min(positional, argCount);
  for (const keyword of names) {
    const position = varNames.slice(0, argCount).indexOf(keyword);
    if (position >= positional) given++;
    else if (position >= 0) return typeError(`${name}() got multiple values for keyword argument '${keyword}'`);
    else if (!(flags & CodeFlag.VarKeywords))
      return typeError(`${name}() got an unexpected keyword argument '${keyword}'`);
  }
  return takes(hasRest || required < argCount ? 'at least' : 'exactly', required, given);
}
