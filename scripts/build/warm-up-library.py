"""Run once by the build. What this imports and calls gets a code cache, so it loads without being parsed."""
import importlib

for name in """
    abc argparse array ast asyncio base64 bisect calendar cmath codecs collections collections.abc contextlib copy csv
    dataclasses datetime decimal difflib doctest enum fractions functools glob hashlib heapq inspect io itertools json
    logging math numbers operator os pathlib pickle pprint queue random re runpy shutil statistics string struct sys
    tempfile textwrap threading time traceback types typing unittest uuid warnings weakref
""".split():
    importlib.import_module(name)

import collections, dataclasses, enum, json, re, typing


@dataclasses.dataclass(order=True, frozen=True)
class Point:
    x: int
    tags: typing.Optional[list[str]] = dataclasses.field(default=None)


class Colour(enum.Enum):
    RED = enum.auto()


class Pair(typing.NamedTuple):
    left: typing.Dict[str, int]


print(Point(1), Colour(1), collections.Counter("aba").most_common(1), json.loads(json.dumps({"a": [1, 2.5]})))
print(re.sub(r"(?P<word>\w+)\s*[a-z,]?|\d{2}$", r"\1", "some words 42"))


class Body:
    def __init__(self, x):
        self.x = x

    def moved(self, step=0.5):
        return Body(self.x + step * 2.0)


def hot(count):
    """Runs for long enough to bring in the optimising tier."""
    body, table, items, total = Body(0.0), {}, [0], 0
    for i in range(count):
        body = body.moved()
        left, right = i % 7, i // 3
        if left < right and not i & 1 or body.x == 1.5:
            table[left] = table.get(left, 0) + len(items)
        while total > 100:
            total -= max(items[-1], 1)
        items.append(abs(left - 1))
        total += sum(n * n for n in items[:2]) + len([f"{n}" for n in (left, right)])
    return total


print(hot(100_000))
