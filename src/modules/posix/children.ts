/** What `subprocess` needs in order to load. Voom starts no processes, so there is never a child to wait for. */
import {
  asInt32,
  asRest,
  asValue,
  def,
  defineModule,
  ERRNO,
  Exc,
  type NativeFunction,
  type NativeModule,
  newException,
  osError,
  valueError,
} from '../../runtime/index.ts';

export const WAIT_OPTIONS = { WNOHANG: 1, WUNTRACED: 2, WCONTINUED: 8 };

// A wait status has the fatal signal in its low seven bits, and the exit code or the stopping signal in its second byte.
const STOPPED = 0x7f;
const signalOf = (status: number): number => status & 0x7f;
const codeOf = (status: number): number => (status >> 8) & 0xff;
const hasExited = (status: number): boolean => signalOf(status) === 0;
const isKilled = (status: number): boolean => !hasExited(status) && signalOf(status) !== STOPPED;
const isStopped = (status: number): boolean => (status & 0xff) === STOPPED;

function exitCodeOf(status: number): number {
  if (hasExited(status)) return codeOf(status);
  if (isKilled(status)) return -signalOf(status);
  if (isStopped(status)) throw valueError(`process stopped by delivery of signal ${codeOf(status)}`);
  throw valueError(`unknown wait status: ${status}`);
}

function refuse(): never {
  throw newException(Exc.OSError, ERRNO.ENOTSUP, 'Voom cannot start processes');
}

export const waitFunctions: NativeFunction[] = [
  def('system(command)', 'Fail: Voom cannot start processes.', [asValue], refuse),
  def('waitpid(pid, options, /)', 'Fail: there are no child processes.', [asInt32, asInt32], () => {
    throw osError('ECHILD');
  }),
  def('waitstatus_to_exitcode(status)', 'The exit code that a wait status stands for.', [asInt32], exitCodeOf),
  def('WIFEXITED(status)', 'Whether the process exited by itself.', [asInt32], hasExited),
  def('WIFSIGNALED(status)', 'Whether a signal ended the process.', [asInt32], isKilled),
  def('WIFSTOPPED(status)', 'Whether the process is stopped.', [asInt32], isStopped),
  def('WEXITSTATUS(status)', 'The code that the process exited with.', [asInt32], codeOf),
  def('WTERMSIG(status)', 'The signal that ended the process.', [asInt32], signalOf),
  def('WSTOPSIG(status)', 'The signal that stopped the process.', [asInt32], codeOf),
];

export const posixSubprocess: NativeModule = defineModule('_posixsubprocess', 'Support for subprocess.', (module) => {
  module.functions(def('fork_exec(*args)', 'Fail: Voom cannot start processes.', [asRest], refuse));
});
