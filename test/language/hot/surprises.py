"""Hot code that has only met some cases of an operation, and then meets another."""
import abc
import sys
import types

TURNS = 1500
calls = []


def outcome(function, *args):
    try:
        return function(*args)
    except Exception as error:
        return type(error).__name__


def after_warming(name, function, usual, *surprises):
    for _ in range(TURNS):
        for args in usual:
            outcome(function, *args)
    print(name, [outcome(function, *args) for args in surprises])


for sequence in [1, 2, 3], (1, 2, 3), "abc":
    exec("def at(items, i): return items[i]")
    usual = [(sequence, 0), (sequence, 5)]
    after_warming("a negative index after IndexError:", at, usual, (sequence, -1), (sequence, -4))


class Dispatcher:
    def __init__(self, level):
        self.level = level

    @property
    def action(self):
        calls.clear()
        return str if self.level + 1 else calls.count(0) or repr


def dispatched(dispatcher):
    return dispatcher.action(5)


after_warming("calling what a property gives:", dispatched, [(Dispatcher(1),)], (Dispatcher(1.5),), (Dispatcher(-1),))


class Declining:
    def __init__(self):
        self.answer = NotImplemented

    def __add__(self, other):
        answer = self.answer
        return 0 if isinstance(answer, int) else answer


after_warming("NotImplemented in a variable:", lambda a: a + 1, [(Declining(),)], (Declining(),))

module = types.ModuleType("module")
module.size = 1


class Computed(types.ModuleType):
    size = property(lambda self: 2)


size_of_module = lambda: module.size
after_warming("a module:", size_of_module, [()], ())
module.__class__ = Computed
print("a module of another class:", size_of_module())


class Shape(abc.ABC):
    def __init__(self):
        self.sides = 3


sides = lambda: Shape().sides
after_warming("a class:", sides, [()], ())
Shape.__abstractmethods__ = frozenset(["area"])
print("a class that has become abstract:", outcome(sides))


class Plain:
    pass


class Describing:
    def __get__(self, instance, owner):
        return "described"


class Holder:
    held = Plain()


Plain().__class__ = Describing
held = lambda holder: type(holder.held).__name__
after_warming("an attribute of a class:", held, [(Holder(),)], (Holder(),))
vars(Holder)["held"].__class__ = Describing
print("one that has become a descriptor:", held(Holder()))


def frame_of(n):
    frame = sys._getframe()
    n = abs(n)
    return frame


def returned_line(n):
    return frame_of(n).f_code.co_name, sys._getframe().f_lineno - returned_line.__code__.co_firstlineno


after_warming("a frame that has returned:", returned_line, [(1,)], (1,), (1.5,))


def leaf(n):
    return n + 1


def descend(n):
    try:
        return descend(leaf(n))
    except RecursionError:
        return n


print("the depth of RecursionError:", len({descend(0) for _ in range(20)}))


def replaced_code(n):
    function = lambda: 1
    if n >= 0:
        function.__code__ = (lambda: 2).__code__
    return function()


after_warming("a new function with other code:", replaced_code, [(1,)], (1,), (-1,))
