/** What a program can learn of its process and its machine. */
import {
  asInt32,
  asSize,
  type Converter,
  call1,
  checkSize,
  configuration,
  def,
  environment,
  fsPath,
  importAttribute,
  makeStr,
  type NativeFunction,
  None,
  newStructSequence,
  osError,
  ProcessExit,
  PyBytes,
  PyDict,
  PyFloat,
  type PyType,
  pathText,
  S,
  type SystemFacts,
  strerror,
  structSequenceType,
  type Value,
  valueError,
  writeDroppedFiles,
} from '../../runtime/index.ts';
import { fsEncode } from './arguments.ts';

export const unameResultType: PyType = structSequenceType('posix.uname_result', 'The names of a system.', [
  'sysname',
  'nodename',
  'release',
  'version',
  'machine',
]);
export const timesResultType: PyType = structSequenceType('posix.times_result', 'Seconds that a process has used.', [
  'user',
  'system',
  'children_user',
  'children_system',
  'elapsed',
]);

/** For a host that says nothing of its machine. */
const NO_SYSTEM: SystemFacts = {
  names: ['Voom', 'localhost', '', '', ''],
  processors: 1,
  user: 0,
  group: 0,
  parentId: 0,
};

const facts = (): SystemFacts => S.interpreter.host.describeSystem?.() ?? NO_SYSTEM;
const processId = (): number => S.interpreter.host.processId ?? 1;
const asVariable: Converter<string> = (value) => pathText(fsPath(value));

export function environmentAsBytes(): PyDict {
  const variables = new PyDict();
  for (const [name, value] of environment()) variables.set(fsEncode(name), fsEncode(value));
  return variables;
}

function setVariable(name: string, value?: string): Value {
  if (value !== undefined && name.includes('=')) throw valueError('illegal environment variable name');
  if (name === '' || name.includes('=')) throw osError('EINVAL');
  if (value === undefined) environment().delete(name);
  else environment().set(name, value);
  return None;
}

function randomBytes(size: number): Value {
  if (size < 0) throw valueError('negative argument not allowed');
  checkSize(size);
  const bytes = new Uint8Array(size);
  S.interpreter.host.fillRandom(bytes);
  return new PyBytes(bytes);
}

function times(): Value {
  const { host } = S.interpreter;
  const elapsed = host.monotonicMs();
  const { user, system } = host.processorMs?.() ?? { user: elapsed, system: 0 };
  return newStructSequence(
    timesResultType,
    [user, system, 0, 0, elapsed].map((ms) => new PyFloat(ms / 1000)),
  );
}

function kill(id: number, signal: number): Value {
  if (id !== processId()) throw osError('EPERM');
  return signal === 0 ? None : call1(importAttribute('_signal', 'raise_signal'), signal);
}

export const processFunctions: NativeFunction[] = [
  def('getpid()', "The process's id.", [], processId),
  def('getppid()', "The id of the process's parent.", [], () => facts().parentId),
  ...['getuid', 'geteuid'].map((name) => def(`${name}()`, "The user's id.", [], () => facts().user)),
  ...['getgid', 'getegid'].map((name) => def(`${name}()`, "The id of the user's group.", [], () => facts().group)),
  def('getlogin()', "The user's name.", [], () => {
    const name = environment().get('LOGNAME') ?? environment().get('USER') ?? environment().get('USERNAME');
    if (name === undefined) throw osError('ENXIO');
    return makeStr(name);
  }),
  def('uname()', 'The names of this system.', [], () => newStructSequence(unameResultType, facts().names.map(makeStr))),
  def('cpu_count()', 'How many processors there are.', [], () => configuration().processorCount ?? facts().processors),
  def('times()', 'The time that the process has used.', [], times),
  def(
    'umask(mask, /)',
    'Set the permissions that new files lack, and give the old ones.',
    [asInt32],
    (mask) => S.interpreter.host.files?.changeMask?.(mask & 0o777) ?? 0,
  ),
  def('putenv(name, value, /)', 'Set an environment variable.', [asVariable, asVariable], setVariable),
  def('unsetenv(name, /)', 'Remove an environment variable.', [asVariable], setVariable),
  def('urandom(size, /)', 'Random bytes that are fit for secrets.', [asSize], randomBytes),
  def('strerror(code, /)', 'The message for an error number.', [asInt32], strerror),
  def('kill(pid, signal, /)', 'Send a signal. Only this process can be reached.', [asInt32, asInt32], kill),
  def('_exit(status)', 'End at once, without flushing or exit handlers.', [asInt32], (status) => {
    writeDroppedFiles();
    throw new ProcessExit(status);
  }),
];
