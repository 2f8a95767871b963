/** `_thread`, with only the main thread. */
import {
  allocate,
  asInt,
  asInt32,
  asKeywords,
  asRest,
  asSize,
  asValue,
  builtinType,
  call0,
  callMethod,
  def,
  defineModule,
  defineType,
  Exc,
  error,
  formatException,
  getAttr,
  type Int,
  importModule,
  instanceDict,
  isInstance,
  type NativeModule,
  None,
  objectType,
  optional,
  optionalValue,
  PyException,
  PyFloat,
  PyObject,
  runtimeError,
  strText,
  structSequenceType,
  TypeFlag,
  tryGetAttr,
  typeError,
  valueError,
  writeStderr,
} from '../../runtime/index.ts';
import { THREAD_ID } from './identity.ts';
import { lockType, recursiveLockType, TIMEOUT_MAX } from './locks.ts';

const SIGINT = 2;
const MIN_STACK_SIZE = 0x8000;

class ThreadHandle extends PyObject {
  isDone = false;

  constructor(readonly ident: Int) {
    super();
  }
}

const handleType = builtinType('_thread._ThreadHandle', ThreadHandle);

defineType<ThreadHandle>(handleType, {
  members(m) {
    const checkStarted = (self: ThreadHandle): void => {
      if (self.ident === 0) throw runtimeError('thread not started');
    };
    m.constructEmpty(() => new ThreadHandle(0));
    m.property('ident', (self) => self.ident);
    m.method('is_done()', 'Tell whether the thread has ended.', [], (self) => self.isDone);
    m.method('_set_done()', 'Mark the thread as ended.', [], (self) => {
      checkStarted(self);
      self.isDone = true;
      return None;
    });
    m.method('join(timeout=None, /)', 'Wait for the thread to end.', [optionalValue], (self) => {
      checkStarted(self);
      if (!self.isDone) throw runtimeError('Cannot join current thread');
      return None;
    });
  },
});

class Local extends PyObject {}

const localType = builtinType(
  '_thread._local',
  Local,
  TypeFlag.Subclassable | TypeFlag.HasDict | TypeFlag.WeakReferable,
);

defineType<Local>(localType, {
  doc: 'Holds attributes for each thread.',
  members(m) {
    m.construct('_local(*args, **kwargs)', 'Make an empty holder.', [asRest, asKeywords], (cls, args, keywords) => {
      if ((args.length > 0 || keywords !== undefined) && cls.lookup('__init__') === objectType.lookup('__init__'))
        throw typeError('Initialization arguments are not supported');
      return allocate(cls, Local);
    });
    m.property('__dict__', instanceDict);
  },
});

const hookArgumentsType = structSequenceType('_thread._ExceptHookArgs', 'What threading.excepthook is given.', [
  'exc_type',
  'exc_value',
  'exc_traceback',
  'thread',
]);

const exceptHook = def('_excepthook(args, /)', "Report a thread's uncaught exception.", [asValue], (args) => {
  if (!isInstance(args, hookArgumentsType)) throw typeError('_thread.excepthook argument type must be ExceptHookArgs');
  const exception = getAttr(args, 'exc_value');
  if (getAttr(args, 'exc_type') === Exc.SystemExit) return None;
  const name = strText(tryGetAttr(getAttr(args, 'thread'), 'name') ?? THREAD_ID);
  writeStderr(`Exception in thread ${name}:\n${exception instanceof PyException ? formatException(exception) : ''}`);
  return None;
});

export const threadModule: NativeModule = defineModule('_thread', 'Locks, and the one thread there is.', (module) => {
  let stackSize = 0;
  for (const name of ['start_new_thread', 'start_new', 'start_joinable_thread']) {
    module.functions(
      def(`${name}(*args, **kwargs)`, 'Fail: there is only one thread.', [asRest, asKeywords], () => {
        throw runtimeError("can't start new thread: Voom runs a single thread");
      }),
    );
  }
  for (const name of ['get_ident', 'get_native_id', '_get_main_thread_ident'])
    module.functions(def(`${name}()`, "Give the thread's number.", [], () => THREAD_ID));
  for (const name of ['allocate_lock', 'allocate'])
    module.functions(def(`${name}()`, 'Make a lock.', [], () => call0(lockType)));
  for (const name of ['exit', 'exit_thread']) {
    module.functions(
      def(`${name}()`, 'Raise SystemExit.', [], () => {
        throw error(Exc.SystemExit);
      }),
    );
  }
  module.functions(
    exceptHook,
    def('_count()', 'Count the threads other than the main one.', [], () => 0),
    def('_shutdown()', 'Wait for the other threads, of which there are none.', [], () => None),
    def('_is_main_interpreter()', 'Tell that this is no subinterpreter.', [], () => true),
    def('daemon_threads_allowed()', 'Tell that threads may be marked as daemons.', [], () => true),
    def('_make_thread_handle(ident, /)', 'Make a handle for a running thread.', [asInt], (id) => new ThreadHandle(id)),
    def('interrupt_main(signum=2, /)', 'Act as if a signal had arrived.', [optional(asInt32)], (signal = SIGINT) =>
      callMethod(importModule('_signal'), '_call_handler', signal),
    ),
    def('stack_size(size=0, /)', 'Set the stack size for new threads.', [optional(asSize)], (size = 0) => {
      if (size < 0) throw valueError('size must be 0 or a positive value');
      if (size !== 0 && size < MIN_STACK_SIZE) throw valueError(`size not valid: ${size} bytes`);
      const old = stackSize;
      stackSize = size;
      return old;
    }),
  );
  module.types(lockType, recursiveLockType, localType, handleType, hookArgumentsType);
  module.values({ LockType: lockType, error: Exc.RuntimeError, TIMEOUT_MAX: new PyFloat(TIMEOUT_MAX) });
});
