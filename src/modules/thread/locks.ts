/** Locks for a program with one thread: nobody else can release one, so waiting for it can only time out. */
import {
  allocate,
  asBool,
  asFloat,
  asKeywords,
  asRest,
  asValue,
  builtinType,
  defineType,
  idOf,
  type Members,
  None,
  optional,
  overflowError,
  PyObject,
  type PyType,
  runtimeError,
  sleepFor,
  TypeFlag,
  toArray,
  toSize,
  tuple,
  valueError,
} from '../../runtime/index.ts';
import { THREAD_ID } from './identity.ts';

export const TIMEOUT_MAX = 9223372036;

class Lock extends PyObject {
  count = 0;
}

class RecursiveLock extends PyObject {
  count = 0;
}

function checkTimeout(blocking: boolean, timeout: number): void {
  if (Number.isNaN(timeout)) throw valueError('Invalid value NaN (not a number)');
  if (!blocking && timeout !== -1) throw valueError("can't specify a timeout for a non-blocking call");
  if (timeout < 0 && timeout !== -1) throw valueError('timeout value must be a non-negative number');
  if (timeout > TIMEOUT_MAX) throw overflowError('timestamp out of range for C PyTime_t');
}

function declareLocking(m: Members<Lock>, isRecursive: boolean, whenUnlocked: string, suffixes: string[]): void {
  function acquire(self: Lock, blocking = true, timeout = -1): boolean {
    checkTimeout(blocking, timeout);
    if (self.count === 0 || isRecursive) return ++self.count > 0;
    if (blocking && timeout === -1) throw runtimeError('deadlock: the lock is held, and there is no other thread');
    if (blocking) sleepFor(timeout * 1000);
    return false;
  }
  function release(self: Lock): PyObject {
    if (self.count === 0) throw runtimeError(whenUnlocked);
    self.count--;
    return None;
  }
  for (const name of [...suffixes.map((suffix) => `acquire${suffix}`), '__enter__'])
    m.method(`${name}(blocking=True, timeout=-1)`, 'Take the lock.', [optional(asBool), optional(asFloat)], acquire);
  for (const suffix of suffixes) m.method(`release${suffix}()`, 'Give the lock up.', [], release);
  m.method('__exit__(*args)', 'Give the lock up.', [asRest], release);
  m.method('_at_fork_reinit()', 'Reset the lock.', [], (self) => {
    self.count = 0;
    return None;
  });
}

function describe(lock: Lock, details: string): string {
  const state = lock.count > 0 ? 'locked' : 'unlocked';
  return `<${state} ${lock.type.displayName} object ${details}at 0x${idOf(lock).toString(16)}>`;
}

export const lockType: PyType = builtinType('_thread.lock', Lock, TypeFlag.WeakReferable);

defineType<Lock>(lockType, {
  doc: 'A lock that can be held once.',
  slots: { __repr__: (self) => describe(self, '') },
  members(m) {
    m.construct('lock()', 'Make an unlocked lock.', [], () => new Lock());
    declareLocking(m, false, 'release unlocked lock', ['', '_lock']);
    for (const name of ['locked', 'locked_lock'])
      m.method(`${name}()`, 'Tell whether the lock is held.', [], (self) => self.count > 0);
  },
});

export const recursiveLockType: PyType = builtinType(
  '_thread.RLock',
  RecursiveLock,
  TypeFlag.WeakReferable | TypeFlag.Subclassable,
);

defineType<RecursiveLock>(recursiveLockType, {
  doc: 'A lock that its holder can take again.',
  slots: { __repr__: (self) => describe(self, `owner=${self.count > 0 ? THREAD_ID : 0} count=${self.count} `) },
  members(m) {
    const notHeld = 'cannot release un-acquired lock';
    m.construct('RLock(*args, **kwargs)', 'Make an unlocked lock.', [asRest, asKeywords], (cls) =>
      allocate(cls, RecursiveLock),
    );
    declareLocking(m, true, notHeld, ['']);
    m.method('_is_owned()', 'Tell whether the lock is held.', [], (self) => self.count > 0);
    m.method('_recursion_count()', 'Tell how many times the lock is held.', [], (self) => self.count);
    m.method('_release_save()', 'Give the lock up entirely, and give its state.', [], (self) => {
      if (self.count === 0) throw runtimeError(notHeld);
      const state = tuple(self.count, THREAD_ID);
      self.count = 0;
      return state;
    });
    m.method('_acquire_restore(state, /)', 'Undo _release_save.', [asValue], (self, state) => {
      self.count = toSize(toArray(state)[0] ?? None);
      return None;
    });
  },
});
