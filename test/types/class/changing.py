def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


class A:
    def name(self):
        return "a"


class B:
    def name(self):
        return "b"

    def __len__(self):
        return 2


class C(A):
    pass


def names(item):
    return {item.name() for _ in range(200)}


item = C()
print(names(item))
C.__bases__ = (B,)
print(names(item), len(item), C.__mro__, A.__subclasses__(), B.__subclasses__())
B.name = lambda self: "patched"
print(names(item))
item.name = lambda: "own"
print(names(item))
del item.name, B.__len__
attempt(lambda: len(item))
item.__class__ = A
print(names(item), type(item))
item.__dict__ = {"name": lambda: "replaced"}
print(names(item))
attempt(lambda: setattr(item, "__class__", int))
attempt(lambda: setattr(C, "__bases__", (C,)))
attempt(lambda: setattr(C, "__bases__", ()))
attempt(lambda: setattr(C, "__bases__", (list,)))
attempt(lambda: setattr(int, "x", 1))
attempt(lambda: delattr(C, "missing"))
C.__name__, C.__qualname__, C.__module__ = "D", "Outer.D", "elsewhere"
print(C, C.__name__)


class Fickle:
    def __getattr__(self, name):
        return "still asked"

    def __getattribute__(self, name):
        del Fickle.__getattr__
        raise AttributeError(name)


class Failure(A, Exception):
    pass


print(Fickle().anything)
attempt(lambda: delattr(Failure(), "__dict__"))
