import dataclasses
from dataclasses import InitVar, dataclass, field
from typing import ClassVar


@dataclass(order=True)
class Item:
    name: str
    tags: list[str] = field(default_factory=list, compare=False)
    scale: InitVar[int] = 1
    count: ClassVar[int] = 0

    def __post_init__(self, scale):
        self.name *= scale


@dataclass(frozen=True, slots=True, kw_only=True)
class Point:
    x: int
    y: int = 0


point = Point(x=1)
print(Item("a", scale=2), Item("a") < Item("b"), Item.__doc__, Item.__match_args__)
print(dataclasses.replace(point, y=2), dataclasses.asdict(point), hash(point) == hash((1, 0)), Point.__slots__)
print(dataclasses.make_dataclass("Made", ["a", ("b", int, 2)])(1))
for action in (lambda: setattr(point, "x", 2), lambda: Point(1), Item):
    try:
        action()
    except Exception as error:
        print(type(error).__name__, error)
