/** `_signal`. Only SIGINT ever comes from outside; `raise_signal` delivers any. */
import {
  asInt32,
  asKeywords,
  asValue,
  call2,
  currentFrame,
  def,
  defineModule,
  Exc,
  error,
  intValue,
  isCallable,
  type NativeModule,
  None,
  newException,
  osError,
  PySet,
  S,
  typeError,
  type Value,
  valueError,
} from '../runtime/index.ts';

/** Name and description, by number from 1. */
const SIGNALS = (
  'HUP Hangup,INT Interrupt,QUIT Quit,ILL Illegal instruction,TRAP Trace/breakpoint trap,ABRT Aborted,BUS Bus error,' +
  'FPE Floating point exception,KILL Killed,USR1 User defined signal 1,SEGV Segmentation fault,' +
  'USR2 User defined signal 2,PIPE Broken pipe,ALRM Alarm clock,TERM Terminated,STKFLT Stack fault,CHLD Child exited,' +
  'CONT Continued,STOP Stopped (signal),TSTP Stopped,TTIN Stopped (tty input),TTOU Stopped (tty output),' +
  'URG Urgent I/O condition,XCPU CPU time limit exceeded,XFSZ File size limit exceeded,VTALRM Virtual timer expired,' +
  'PROF Profiling timer expired,WINCH Window changed,IO I/O possible,PWR Power failure,SYS Bad system call'
)
  .split(',')
  .map((entry) => ({ name: `SIG${entry.split(' ')[0]}`, description: entry.slice(entry.indexOf(' ') + 1) }));

const NUMBERS: Record<string, number> = Object.fromEntries(SIGNALS.map(({ name }, i) => [name, i + 1]));
const HARMLESS = [NUMBERS.SIGCHLD, NUMBERS.SIGCONT, NUMBERS.SIGURG, NUMBERS.SIGWINCH];
const SIG_DFL = 0;
const SIG_IGN = 1;
const NSIG = SIGNALS.length + 1;
const KILLED_STATUS = 128;

const asSignal: typeof asInt32 = (value, parameter) => {
  const signal = asInt32(value, parameter);
  if (signal < 1 || signal >= NSIG) throw valueError('signal number out of range');
  return signal;
};

const defaultIntHandler = def(
  'default_int_handler(signalnum, frame, /)',
  'Raise KeyboardInterrupt.',
  [asInt32, asValue],
  () => {
    throw error(Exc.KeyboardInterrupt);
  },
);

export const signalModule: NativeModule = defineModule('_signal', 'Handlers for signals.', (module) => {
  const handlers = new Map<number, Value>([[NUMBERS.SIGINT, defaultIntHandler]]);
  const handlerOf = (signal: number): Value => handlers.get(signal) ?? SIG_DFL;
  let wakeUpDescriptor = -1;

  function callHandler(signal: number): Value {
    if (isCallable(handlerOf(signal))) call2(handlerOf(signal), signal, currentFrame() ?? None);
    return None;
  }

  function deliver(signal: number): Value {
    if (intValue(handlerOf(signal)) === SIG_DFL && !HARMLESS.includes(signal))
      throw newException(Exc.SystemExit, KILLED_STATUS + signal);
    return callHandler(signal);
  }

  S.interpreter.onInterrupt = () => void deliver(NUMBERS.SIGINT);
  module.values({ ...NUMBERS, SIG_DFL, SIG_IGN, NSIG });
  module.functions(
    defaultIntHandler,
    def(
      'signal(signalnum, handler, /)',
      'Set a handler, and give the old one.',
      [asSignal, asValue],
      (signal, handler) => {
        if (handler !== SIG_DFL && handler !== SIG_IGN && !isCallable(handler))
          throw typeError('signal handler must be signal.SIG_IGN, signal.SIG_DFL, or a callable object');
        if (signal === NUMBERS.SIGKILL || signal === NUMBERS.SIGSTOP) throw osError('EINVAL');
        const old = handlerOf(signal);
        handlers.set(signal, handler);
        return old;
      },
    ),
    def('getsignal(signalnum, /)', "Give a signal's handler.", [asSignal], handlerOf),
    def('raise_signal(signalnum, /)', 'Send a signal to this program.', [asSignal], deliver),
    def('_call_handler(signalnum, /)', "Call a signal's Python handler, if it has one.", [asSignal], callHandler),
    def('strsignal(signalnum, /)', 'Describe a signal.', [asSignal], (signal) => SIGNALS[signal - 1].description),
    def('valid_signals()', 'Give the set of signal numbers.', [], () => {
      const signals = new PySet();
      for (let signal = 1; signal < NSIG; signal++) signals.add(signal);
      return signals;
    }),
    def('set_wakeup_fd(fd, /, **options)', 'Note a descriptor, and give the old one.', [asInt32, asKeywords], (fd) => {
      const old = wakeUpDescriptor;
      wakeUpDescriptor = fd;
      return old;
    }),
  );
});
