class Meta(type):
    @classmethod
    def __prepare__(mcs, name, bases, **options):
        print("prepare", name, options)
        return {"given": 1}

    def __new__(mcs, name, bases, namespace, **options):
        print("new", list(namespace))
        return super().__new__(mcs, name, bases, namespace, **options)

    def __call__(cls, *args):
        return ("called", super().__call__(*args).args)

    def __iter__(cls):
        return iter(cls.__name__)

    def __instancecheck__(cls, instance):
        return instance == 42

    @property
    def shout(cls):
        return cls.__name__.upper()


class Base(metaclass=Meta):
    copied = given

    def __init_subclass__(cls, flavour=None):
        print("subclass", cls.__name__, flavour, __class__.__name__)

    def __init__(self, *args):
        self.args = args


class Child(Base, flavour="mint"):
    pass


print(Child(1, 2), list(Child), Child.shout, isinstance(42, Child), Base.__static_attributes__)


class Reversed(type):
    def mro(cls):
        return [cls, *reversed(cls.__bases__), object]


class Left:
    side = "left"


class Right:
    side = "right"


class Both(Left, Right, metaclass=Reversed):
    pass


print(Both.side, [cls.__name__ for cls in Both.__mro__])
try:
    class Conflict(Base, Both):
        pass
except TypeError as error:
    print(error)
try:
    class Unexpected(Left, colour=1):
        pass
except TypeError as error:
    print(error)
