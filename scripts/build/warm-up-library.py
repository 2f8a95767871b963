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
