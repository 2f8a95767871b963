"""A discrete-event simulation of an operating system, comparing scheduling policies on the same jobs."""
import heapq
from collections import deque


class Dice:
    def __init__(self, seed):
        self.state = seed

    def roll(self, low, high):
        self.state = self.state * 48271 % 2147483647
        return low + self.state % (high - low + 1)

    def choose(self, options):
        return options[self.roll(0, len(options) - 1)]


class Request:
    """What a process yields to the kernel."""

    def perform(self, kernel, process):
        raise NotImplementedError


class Compute(Request):
    def __init__(self, ticks):
        self.ticks = ticks

    def perform(self, kernel, process):
        process.remaining = self.ticks
        kernel.make_ready(process)


class Sleep(Request):
    def __init__(self, ticks):
        self.ticks = ticks

    def perform(self, kernel, process):
        kernel.after(self.ticks, kernel.resume, process)


class Transfer(Request):
    def __init__(self, device, block):
        self.device = device
        self.block = block

    def perform(self, kernel, process):
        kernel.devices[self.device].submit(process, self.block)


class Acquire(Request):
    def __init__(self, name):
        self.name = name

    def perform(self, kernel, process):
        waiting = kernel.locks.setdefault(self.name, deque())
        waiting.append(process)
        if len(waiting) == 1:
            kernel.resume(process)
        else:
            kernel.count("lock waits")


class Release(Acquire):
    def perform(self, kernel, process):
        waiting = kernel.locks[self.name]
        assert waiting[0] is process
        waiting.popleft()
        if waiting:
            kernel.after(0, kernel.resume, waiting[0])
        kernel.resume(process)


def editor(dice):
    for _ in range(dice.roll(10, 30)):
        yield Sleep(dice.roll(20, 200))
        yield Compute(dice.roll(1, 4))
    yield Transfer("disk", dice.roll(0, 999))


def compiler(dice):
    for _ in range(dice.roll(2, 6)):
        size = yield Transfer("disk", dice.roll(0, 999))
        yield Compute(size * dice.roll(4, 12))


def transaction(dice, table):
    yield Acquire(table)
    yield Transfer("flash", dice.roll(0, 99))
    yield Compute(dice.roll(2, 9))
    yield Release(table)


def database(dice):
    for _ in range(dice.roll(4, 14)):
        yield from transaction(dice, f"table{dice.roll(1, 3)}")
        yield Compute(dice.roll(1, 12))


class Process:
    def __init__(self, pid, program, arrival):
        self.pid = pid
        self.kind = program.__name__
        self.steps = program(Dice(pid * 7919 + 1))
        self.arrival = arrival
        self.finish = self.ready_since = None
        self.remaining = self.waited = self.level = 0
        self.usage = 0.0

    @property
    def turnaround(self):
        return self.finish - self.arrival


class Device:
    """Serves the request nearest to its head first."""

    def __init__(self, kernel, seek_cost):
        self.kernel = kernel
        self.seek_cost = seek_cost
        self.head = 0
        self.pending = []
        self.busy = False

    def submit(self, process, block):
        self.pending.append((block, process))
        if not self.busy:
            self.start_next()

    def start_next(self):
        self.busy = bool(self.pending)
        if self.busy:
            block, process = request = min(self.pending, key=lambda item: abs(item[0] - self.head))
            self.pending.remove(request)
            delay = 2 + int(abs(block - self.head) * self.seek_cost)
            self.head = block
            self.kernel.after(delay, self.complete, process, block % 7 + 1)

    def complete(self, process, size):
        self.start_next()
        self.kernel.resume(process, size)


class FirstCome:
    def __init__(self):
        self.ready = deque()

    def __len__(self):
        return len(self.ready)

    def add(self, process):
        self.ready.append(process)

    def take(self):
        return self.ready.popleft()

    def quantum(self, process):
        return process.remaining

    def charge(self, process, ticks):
        pass


class RoundRobin(FirstCome):
    def quantum(self, process):
        return min(super().quantum(process), 6)


class ShortestFirst(FirstCome):
    def __init__(self):
        self.ready = []

    def rank(self, process):
        return process.remaining

    def add(self, process):
        heapq.heappush(self.ready, (self.rank(process), process.pid, process))

    def take(self):
        *_, process = heapq.heappop(self.ready)
        return process


class FairShare(ShortestFirst, RoundRobin):
    WEIGHTS = {"editor": 4, "database": 2}

    def rank(self, process):
        return process.usage

    def charge(self, process, ticks):
        process.usage += ticks / self.WEIGHTS.get(process.kind, 1)


class Feedback(FirstCome):
    QUANTA = (3, 8, 20)

    def __init__(self):
        self.levels = [deque() for _ in self.QUANTA]

    def __len__(self):
        return sum(map(len, self.levels))

    def add(self, process):
        self.levels[process.level].append(process)

    def take(self):
        return next(level for level in self.levels if level).popleft()

    def quantum(self, process):
        return min(process.remaining, self.QUANTA[process.level])

    def charge(self, process, ticks):
        change = 1 if process.remaining else -1
        process.level = max(0, min(process.level + change, len(self.QUANTA) - 1))


class Kernel:
    def __init__(self, policy, cores=2):
        self.policy = policy
        self.idle_cores = cores
        self.now = self.sequence = 0
        self.events = []
        self.devices = {"disk": Device(self, seek_cost=0.02), "flash": Device(self, seek_cost=0)}
        self.locks = {}
        self.counters = {}
        self.finished = []

    def count(self, name, amount=1):
        self.counters[name] = self.counters.get(name, 0) + amount

    def after(self, delay, action, *args):
        self.sequence += 1
        heapq.heappush(self.events, (self.now + delay, self.sequence, action, args))

    def resume(self, process, result=None):
        try:
            request = process.steps.send(result)
        except StopIteration:
            process.finish = self.now
            self.finished.append(process)
        else:
            request.perform(self, process)

    def make_ready(self, process):
        process.ready_since = self.now
        self.policy.add(process)

    def dispatch(self):
        while self.idle_cores and self.policy:
            process = self.policy.take()
            process.waited += self.now - process.ready_since
            ticks = self.policy.quantum(process)
            self.idle_cores -= 1
            self.count("switches")
            self.after(ticks, self.end_slice, process, ticks)

    def end_slice(self, process, ticks):
        self.idle_cores += 1
        self.count("busy", ticks)
        process.remaining -= ticks
        self.policy.charge(process, ticks)
        if process.remaining:
            self.make_ready(process)
        else:
            self.resume(process)

    def run(self):
        while self.events:
            self.now, _, action, args = heapq.heappop(self.events)
            action(*args)
            self.dispatch()


def simulate(policy, jobs):
    kernel = Kernel(policy)
    dice = Dice(2024)
    arrival = 0
    for pid in range(jobs):
        arrival += dice.roll(1, 120)
        kernel.after(arrival, kernel.resume, Process(pid, dice.choose([editor, compiler, database]), arrival))
    kernel.run()
    return kernel


def main():
    for policy in FirstCome, RoundRobin, ShortestFirst, FairShare, Feedback:
        kernel = simulate(policy(), jobs=4500)
        print(f"{policy.__name__}: ended at {kernel.now}, {sorted(kernel.counters.items())}")
        by_kind = {}
        for process in kernel.finished:
            by_kind.setdefault(process.kind, []).append(process)
        for kind, processes in sorted(by_kind.items()):
            times = sorted(process.turnaround for process in processes)
            wait = sum(process.waited for process in processes) / len(processes)
            print(f"  {kind:<9} median {times[len(times) // 2]:>5}  worst {times[-1]:>6}  mean wait {wait:8.2f}")


if __name__ == "__main__":
    main()
