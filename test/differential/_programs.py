"""Runs generated programs, each in a module of its own, and prints all that they note."""
import math
import sys
import types
from collections import defaultdict, namedtuple
from contextlib import contextmanager
from itertools import islice
from operator import call

# The flags of a generator, a coroutine and an asynchronous generator.
RESUMABLE = 0x20 | 0x80 | 0x200

notes = []
# CPython closes a generator when its last holder goes, so those that variables hold are kept to the end.
kept = []
# A generator that yields while it is being closed is reported here.
sys.unraisablehook = lambda report: None


class Real(float):
    def __sub__(self, other):
        return 7


class Text(str):
    pass


class Row(list):
    pass


class Lenient(dict):
    def __missing__(self, key):
        return key


Pair = namedtuple("Pair", "x y")


def first(v=0, *others, **named):
    return v, len(others), len(named)


def opened(instance):
    """Reading `__dict__` changes how Voom keeps an instance's attributes."""
    vars(instance)
    return instance


def note(*values):
    notes.append(ascii(values))


def keep(generator):
    kept.append(generator)
    return generator


def place(frame, line):
    return f"{frame.f_code.co_name}:{line}" if frame.f_code.co_filename == "program" else frame.f_code.co_name


def where(value):
    """Leaves out a generator that is running another. CPython hides that one while an exception is being passed down."""
    frame, places, was_resumable = sys._getframe(1), [], False
    while frame.f_code.co_name not in ("run_turn", "load"):
        is_resumable = frame.f_code.co_flags & RESUMABLE
        if not (is_resumable and was_resumable):
            places.append(place(frame, frame.f_lineno))
        frame, was_resumable = frame.f_back, is_resumable
    note(*places)
    return value


def caller_sees(value):
    frame = sys._getframe(1)
    return value, place(frame, frame.f_lineno)


def handled(value):
    note(type(sys.exception()).__name__)
    return value


def story(error, depth=3):
    if error is None or depth == 0:
        return None
    places, traceback = [], error.__traceback__
    while traceback:
        places.append(place(traceback.tb_frame, traceback.tb_lineno))
        traceback = traceback.tb_next
    return type(error).__name__, str(error), places, story(error.__cause__, depth - 1), story(error.__context__, depth - 1)


def state(generator):
    frame = generator.gi_frame
    return generator.gi_running, generator.gi_suspended, frame and frame.f_lineno, generator.gi_yieldfrom is None


def step(method, *args):
    try:
        return method(*args)
    except Exception as error:
        return story(error)


def drive(generator, turn):
    """Takes a few steps, of which one is a throw or a close in later turns."""
    keep(generator)
    for count in range(8):
        try:
            if turn > 3 and count == turn % 3 + (turn < 8):
                note(generator.throw(ValueError(turn)) if turn % 2 else generator.close())
            else:
                note(generator.send(count or None))
        except StopIteration as stop:
            return stop.value


def finish(coroutine):
    keep(coroutine)
    try:
        while True:
            coroutine.send(None)
    except StopIteration as stop:
        return stop.value


@types.coroutine
def pause(value):
    return (yield value) or value


class Later:
    def __init__(self, value):
        self.value = value

    def __await__(self):
        yield
        return self.value


async def collect(stream):
    async for item in keep(stream):
        note(item)


def run_turn(namespace, turn):
    for use in namespace["poke"], *namespace["uses"]:
        try:
            note(use(turn))
        except BaseException as error:
            note(story(error))


def load(source):
    namespace = vars(types.ModuleType("program"))
    namespace.update(TOOLS)
    exec(compile(source, "program", "exec"), namespace)
    return namespace


def run_operation(source, repeated):
    """The first rows come twice, so that the code is made again with all that they have shown."""
    namespace = load(source)
    rows = namespace["rows"]()
    for row in *namespace["rows"]()[:repeated], *rows:
        try:
            print(ascii(namespace["operation"](*row)))
        except Exception as error:
            print(ascii(story(error, 1)))


def run_program(source, turns, warm_up):
    notes.clear()
    namespace = load(source)
    print(*notes, sep="\n")
    namespace["moment"] = -(10**9)
    for turn in range(warm_up):
        run_turn(namespace, turn % 2)
    namespace["moment"] = 0
    for turn in range(turns):
        notes.clear()
        run_turn(namespace, turn)
        print(turn, *notes, sep="\n")


TOOLS = {name: value for name, value in globals().items() if not name.startswith("__")}
