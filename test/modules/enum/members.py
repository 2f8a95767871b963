import enum


class Colour(enum.Enum):
    RED = 1
    GREEN = enum.auto()
    CRIMSON = 1

    def describe(self):
        return f"{self.name}={self.value}"


class Access(enum.IntFlag):
    READ = 4
    WRITE = 2


class Mood(enum.StrEnum):
    CALM = enum.auto()


print(list(Colour), Colour(2), Colour["CRIMSON"].describe(), len(Colour), 1 in Colour)
print(repr(Access.READ | Access.WRITE), ~Access.READ, Access(9).name, Access.READ + 1, f"{Mood.CALM:>6}", Mood.CALM.upper())
print(list(enum.Enum("Made", "a b")), {Colour.RED: 1}[Colour(1)])
for action in (lambda: Colour(7), lambda: setattr(Colour, "RED", 2), lambda: Colour.RED < Colour.GREEN):
    try:
        action()
    except Exception as error:
        print(type(error).__name__, error)
