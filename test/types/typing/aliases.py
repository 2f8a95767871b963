import typing
from typing import Annotated, Callable, Generic, Literal, NamedTuple, Optional, Protocol, TypedDict, TypeVar

T = TypeVar("T", bound=int)
print(list[T][bool], dict[str, list[T]].__parameters__, int | None, (list[T] | None)[int], Optional[T], [*tuple[int, ...]])
print(isinstance(1, int | str), (int | str) == typing.Union[str, int], Callable[[int], T][bool], Literal[1, "a"])

type Pair[K: (int, str), *Rest, **P] = tuple[K, Later]
Later = float
print(Pair, Pair.__value__, Pair.__type_params__, Pair.__type_params__[0].__constraints__)


class Box[V = int]:
    def get[W](self, other: W) -> "V | W": ...


print(Box.__orig_bases__, Box[str]().__orig_class__, Box.get.__type_params__, Box.__type_params__[0].__default__)


class Old(Generic[T]):
    size: "Annotated[list[T], 'note']"


print(Old[int], typing.get_type_hints(Old), typing.get_args(Old[int]))


@typing.runtime_checkable
class Closable(Protocol):
    def close(self): ...


class Row(NamedTuple):
    key: str
    count: int = 0


class Movie(TypedDict, total=False):
    title: typing.Required[str]
    year: int


print(isinstance((x for x in ()), Closable), isinstance(1, Closable), Row("a"), Movie.__required_keys__)
