"""A generator that only a loop or a consuming built-in holds is closed when that lets go."""
import itertools
import sys
from itertools import islice

events = []


def rows(name="rows"):
    try:
        yield from (0, 1, 2, 3)
    finally:
        events.append(f"{name} closed")


def outer():
    try:
        for row in rows("inner"):
            yield row
    finally:
        events.append("outer closed")


def without_cleanup():
    for row in rows():
        yield row


def delegating():
    yield from rows()


def passed_on():
    return rows()


class Table:
    def __iter__(self):
        with self:
            yield from range(4)

    def __enter__(self):
        pass

    def __exit__(self, kind, *_):
        events.append(f"left with {kind.__name__}")

    def method(self, *, name):
        return rows(name)


table = Table()


def on_break():
    for _ in rows():
        break
    events.append("after the loop")


def over_an_instance():
    for _ in table:
        break
    events.append("after the loop")


def on_return():
    for row in rows():
        return events.append(f"returning {row}")


def on_exception():
    try:
        for row in rows():
            1 / row
    except ZeroDivisionError:
        events.append("caught")


def on_exception_from_the_function():
    def fail():
        for row in rows():
            1 / row

    try:
        fail()
    except ZeroDivisionError:
        events.append("caught")


def before_finally():
    try:
        for _ in rows():
            return
    finally:
        events.append("finally")


def before_exit():
    with guard:
        for _ in rows():
            return


def in_nested_loops():
    for _ in rows("first"):
        for _ in rows("second"):
            break
        events.append("between")
        for _ in rows("third"):
            return


def in_a_comprehension():
    try:
        [1 / row for row in rows()]
    except ZeroDivisionError:
        events.append("caught")


def through_wrappers():
    for _ in enumerate(zip(rows("first"), map(str, filter(None, rows("second"))))):
        break
    events.append("after the loop")


def when_zip_ends():
    for _ in zip(rows(), "a"):
        events.append("turn")
    events.append("after the loop")


def on_too_many_values():
    try:
        first, second = rows()
    except ValueError:
        events.append("caught")


def on_a_consumer_that_fails():
    try:
        sum(rows(), "".split())
    except TypeError:
        events.append("caught")


class Guard:
    def __enter__(self):
        pass

    def __exit__(self, *_):
        events.append("guard left")


guard = Guard()


def breaking(make):
    def loop():
        for _ in make():
            break
        events.append("after the loop")

    return loop


CASES = {
    **{
        function.__name__: function
        for function in (
            on_break,
            on_return,
            over_an_instance,
            on_exception,
            on_exception_from_the_function,
            before_finally,
            before_exit,
            in_nested_loops,
            in_a_comprehension,
            through_wrappers,
            when_zip_ends,
            on_too_many_values,
            on_a_consumer_that_fails,
        )
    },
    "nested generators": breaking(outer),
    "an outer one without cleanup": breaking(without_cleanup),
    "yield from": breaking(delegating),
    "returned by a function": breaking(passed_on),
    "returned in a wrapper": breaking(lambda: enumerate(rows())),
    "a method": breaking(lambda: table.method(name="method")),
    "next": lambda: events.append(next(rows())),
    "next with a default": lambda: events.append(next(rows(), None)),
    "next of iter": lambda: events.append(next(iter(table))),
    "next of an expression": lambda: events.append(next(row for row in rows() if row)),
    "any": lambda: events.append(any(rows())),
    "any of an expression": lambda: events.append(any(row > 1 for row in rows())),
    "any of an instance": lambda: events.append(any(table)),
    "all": lambda: events.append(all(rows())),
    "in": lambda: events.append(1 in rows()),
    "not in": lambda: events.append(1 not in rows()),
    "in an instance": lambda: events.append(1 in table),
    "zip": lambda: events.append(list(zip(rows(), "a"))),
    "zip in a comprehension": lambda: events.append([row for row, _ in zip(rows(), "a")]),
    "zip in a dict": lambda: events.append(dict(zip("ab", rows()))),
    "islice": lambda: events.append(list(islice(rows(), 2))),
    "islice in a display": lambda: events.append([*islice(rows(), 2)]),
    "takewhile": lambda: events.append(list(itertools.takewhile(lambda row: row < 1, rows()))),
}

# Each case runs until it is hot, and must do the same every time.
for name, case in CASES.items():
    seen = []
    for _ in range(600):
        case()
        if events not in seen:
            seen.append(events[:])
        events.clear()
    print(f"{name}:", *seen)

for row in rows():
    break
print("in a module:", events)


def failing_cleanup():
    try:
        yield
    finally:
        raise KeyError


sys.unraisablehook = lambda report: print("unraisable:", report.exc_type.__name__)
for _ in failing_cleanup():
    break
print("the loop's function goes on")
