"""Defines, creates, compares, hashes, copies and prints dataclasses."""
from dataclasses import asdict, astuple, dataclass, field, fields, make_dataclass, replace


@dataclass(frozen=True, order=True)
class Shelf:
    aisle: int
    level: int = 0


@dataclass(order=True)
class Item:
    value: float = field(init=False, repr=False)
    name: str
    price: float
    count: int = 1
    shelf: Shelf = Shelf(0)
    tags: list = field(default_factory=list, compare=False)

    def __post_init__(self):
        self.value = self.price * self.count


@dataclass
class Perishable(Item):
    days: int = 7


def make_item(n):
    shelf = Shelf(n % 40, level=n % 7)
    if n % 5 == 0:
        return Perishable(f"fruit {n % 300}", n % 90 / 4, shelf=shelf, days=n % 11)
    return Item(f"part {n % 900}", price=n * 7 % 1000 / 8, count=n % 13, shelf=shelf, tags=["metal"])


def main():
    items = [make_item(n) for n in range(80000)]
    by_shelf = {}
    for _ in range(3):
        for item in items:
            by_shelf[item.shelf] = by_shelf.get(item.shelf, 0) + item.value
    print(len(by_shelf), max(by_shelf), by_shelf[Shelf(3, 3)])

    print(sorted(item for item in items[:40000] if type(item) is Item)[-1])
    reduced = [replace(item, price=item.price / 2) if item.count > 6 else item for item in items]
    print(sum(a == b for a, b in zip(items, reduced)), sum(len(repr(item)) for item in reduced[:40000]))
    print(sum(asdict(item)["shelf"]["level"] + len(astuple(item)) for item in items[:15000]))

    records = [make_dataclass(f"Record{n}", [(f"f{k}", int, k) for k in range(n % 6 + 1)]) for n in range(60)]
    print(records[-1](), sum(len(fields(record)) for record in records))


main()
