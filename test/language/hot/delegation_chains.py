"""A chain of `yield from` or `await` is resumed at its innermost end, with every frame in place."""
import sys
import traceback


def chain(depth, inner):
    result = yield from (inner if depth == 0 else chain(depth - 1, inner))
    if depth % 3 == 0:
        yield ("after", depth, result)
    return (result or 0) + 1


def guarded(inner):
    try:
        return (yield from inner)
    except ValueError as error:
        yield [frame.name for frame in traceback.extract_tb(error.__traceback__)]


def stack():
    frame, names = sys._getframe(1), []
    while frame.f_code.co_name != "run":
        names.append((frame.f_code.co_name, frame.f_lineno))
        frame = frame.f_back
    return names


def leaf(kind, outer):
    sent = yield 1
    sent = yield sent
    if kind == 1:
        raise ValueError
    if kind == 2:
        yield stack()
    if kind == 3:
        yield outer[0].gi_running, outer[0].gi_yieldfrom
        next(outer[0])
    if kind == 4:
        raise StopIteration
    yield from [sent, 2]
    return 10


def run(kind):
    outer = []
    outer.append(chain(2, guarded(chain(4, leaf(kind, outer)))))
    seen = [next(outer[0]), outer[0].send("a"), outer[0].send("b")] if kind != 4 else []
    try:
        if kind == 5:
            seen.append(outer[0].throw(ValueError))
        seen.extend(outer[0])
    except RuntimeError as error:
        seen.append(str(error))
    return repr(seen)


class Pause:
    def __await__(self):
        return (yield "pause")


async def wait(depth):
    return 1 + await (wait(depth - 1) if depth else Pause()) + await Pause()


def drive():
    task, count = wait(5), 0
    try:
        task.send(None)
        while True:
            count += 1
            task.send(count)
    except StopIteration as stop:
        return stop.value


for kind in range(6):
    print(*{run(kind) for _ in range(300)})
print({drive() for _ in range(500)})


def deep(depth):
    yield from (deep(depth - 1) if depth else range(50))


def beneath(levels, generator):
    return beneath(levels - 1, generator) if levels else next(generator)


for _ in range(20):
    generator = deep(600)
    next(generator), next(generator)
try:
    beneath(600, generator)
except RecursionError:
    print("RecursionError", list(generator))
