/** `_signal`: handlers and timers. Signals come from outside only where the host passes them on. */
import {
  asInt32,
  asKeywords,
  asValue,
  call,
  def,
  defineModule,
  dictOf,
  Exc,
  error,
  isCallable,
  type NativeModule,
  None,
  newException,
  optionalValue,
  osError,
  PyFloat,
  PySet,
  type PyType,
  S,
  sleepFor,
  toFloat,
  tuple,
  typeError,
  typeType,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { Delivery, SIG_DFL, SIG_IGN } from './delivery.ts';
import { NUMBERS, SIGNALS } from './names.ts';
import type { Timer } from './timers.ts';

const NSIG = SIGNALS.length + 1;
const PAUSE_MS = 10;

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

const describeTimer = ({ leftMs, intervalMs }: Timer): Value =>
  tuple(new PyFloat(leftMs / 1000), new PyFloat(intervalMs / 1000));

export const signalModule: NativeModule = defineModule('_signal', 'Handlers for signals.', (module) => {
  const delivery = new Delivery();
  const ItimerError = call(typeType, ['ItimerError', tuple(Exc.OSError), dictOf({ __module__: 'signal' })]) as PyType;
  const invalidTimer = (): Value => newException(ItimerError, 22, 'Invalid argument');

  function timerOf(which: number): Timer {
    if (delivery.timers[which] === undefined) throw invalidTimer();
    return delivery.timers[which];
  }

  function setTimer(timer: Timer, ...seconds: Value[]): Value {
    const [delayMs, intervalMs] = seconds.map((each) => 1000 * toFloat(each));
    if (Number.isNaN(delayMs + intervalMs)) throw valueError('Invalid value NaN (not a number)');
    if (delayMs < 0 || intervalMs < 0) throw invalidTimer();
    const old = describeTimer(timer);
    timer.set(delayMs, intervalMs);
    delivery.noteTimers();
    return old;
  }

  function alarm(seconds: number): number {
    const [timer] = delivery.timers;
    const { leftMs } = timer;
    setTimer(timer, seconds >>> 0, 0);
    return leftMs === 0 ? 0 : Math.max(1, Math.round(leftMs / 1000));
  }

  function pause(): Value {
    for (const before = delivery.handledCount; delivery.handledCount === before; ) sleepFor(PAUSE_MS);
    return None;
  }

  delivery.setHandler(NUMBERS.SIGINT, defaultIntHandler);
  S.interpreter.onInterrupt = () => void delivery.deliver(NUMBERS.SIGINT);
  S.interpreter.checkSignals = () => delivery.check();
  module.values({ ...NUMBERS, SIG_DFL, SIG_IGN, NSIG, ITIMER_REAL: 0, ITIMER_VIRTUAL: 1, ITIMER_PROF: 2, ItimerError });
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
        const old = delivery.handlerOf(signal);
        delivery.setHandler(signal, handler);
        return old;
      },
    ),
    def('getsignal(signalnum, /)', "Give a signal's handler.", [asSignal], (signal) => delivery.handlerOf(signal)),
    def('raise_signal(signalnum, /)', 'Send a signal to this program.', [asSignal], (signal) =>
      delivery.deliver(signal),
    ),
    def('_call_handler(signalnum, /)', "Call a signal's Python handler, if it has one.", [asSignal], (signal) =>
      delivery.callHandler(signal),
    ),
    def('alarm(seconds, /)', 'Send SIGALRM after a time, and give what was left of the last alarm.', [asInt32], alarm),
    def(
      'setitimer(which, seconds, interval=0.0, /)',
      'Set a timer, and give its old delay and interval.',
      [asInt32, asValue, optionalValue],
      (which, seconds, interval = 0) => setTimer(timerOf(which), seconds, interval),
    ),
    def('getitimer(which, /)', "Give a timer's delay and interval.", [asInt32], (which) =>
      describeTimer(timerOf(which)),
    ),
    def('pause()', 'Wait until a handler has run.', [], pause),
    def(
      'siginterrupt(signalnum, flag, /)',
      'Accept the setting. A wait always stops for a handler, and goes on after it.',
      [asSignal, asInt32],
      () => None,
    ),
    def('strsignal(signalnum, /)', 'Describe a signal.', [asSignal], (signal) => SIGNALS[signal - 1].description),
    def('valid_signals()', 'Give the set of signal numbers.', [], () => {
      const signals = new PySet();
      for (let signal = 1; signal < NSIG; signal++) signals.add(signal);
      return signals;
    }),
    def(
      'set_wakeup_fd(fd, /, **options)',
      'Write each signal to a descriptor, and give the old one.',
      [asInt32, asKeywords],
      (fd) => {
        const old = delivery.wakeUpDescriptor;
        delivery.wakeUpDescriptor = fd;
        return old;
      },
    ),
  );
});
