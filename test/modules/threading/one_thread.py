import queue
import threading

main = threading.current_thread()
print(main.name, main is threading.main_thread(), main.is_alive(), threading.active_count())
print(main.ident == threading.get_ident())

lock = threading.Lock()
with lock:
    print(lock.locked(), lock.acquire(blocking=False), lock.acquire(timeout=0.01))
try:
    lock.release()
except RuntimeError as error:
    print(error)

with threading.RLock() as first, threading.Condition() as second:
    print(first, second)

event = threading.Event()
print(event.wait(0.01), event.set(), event.wait())
semaphore = threading.BoundedSemaphore(1)
print(semaphore.acquire(), semaphore.acquire(timeout=0.01), threading.Barrier(1).wait())


class Settings(threading.local):
    def __init__(self, depth):
        self.depth = depth


print(vars(Settings(2)))

jobs = queue.PriorityQueue(maxsize=2)
jobs.put(2)
jobs.put(1)
try:
    jobs.put(3, timeout=0.01)
except queue.Full:
    print(jobs.get(), jobs.get(), jobs.empty())
