import signal

print(signal.getsignal(signal.SIGTERM).name, signal.Signals(2).name, signal.strsignal(signal.SIGINT))
signal.signal(signal.SIGUSR1, lambda number, frame: print(signal.Signals(number).name))
signal.raise_signal(signal.SIGUSR1)
try:
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    print("interrupted")
