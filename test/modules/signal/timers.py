import signal
import time


def time_out(number, frame):
    raise TimeoutError(signal.Signals(number).name)


def spin():
    while True:
        pass


for number in signal.SIGALRM, signal.SIGVTALRM, signal.SIGPROF:
    signal.signal(number, time_out)
for which, wait in [
    (signal.ITIMER_REAL, spin),
    (signal.ITIMER_REAL, lambda: time.sleep(100)),
    (signal.ITIMER_REAL, signal.pause),
    (signal.ITIMER_VIRTUAL, spin),
    (signal.ITIMER_PROF, spin),
]:
    try:
        signal.setitimer(which, 0.02)
        wait()
    except TimeoutError as error:
        print(error, signal.getitimer(which))

print(signal.alarm(100), signal.alarm(0), signal.alarm(0))

ticks = []
signal.signal(signal.SIGALRM, lambda number, frame: ticks.append(number))
signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
while len(ticks) < 3:
    pass
print(ticks[:3], signal.setitimer(signal.ITIMER_REAL, 0)[1])

for arguments in (7, 1), (signal.ITIMER_REAL, -1):
    try:
        signal.setitimer(*arguments)
    except signal.ItimerError as error:
        print(error)
print(signal.getsignal(signal.SIGPIPE), signal.getsignal(signal.SIGTERM))
