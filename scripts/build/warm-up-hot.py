"""Gets hot in the common ways, so that the specialiser's own bytecode is saved."""
import math
from collections import defaultdict, deque


class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y=0.5):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Point(self.x + other.x, y=self.y * other.y)

    @property
    def size(self):
        return math.sqrt(abs(self.x) ** 2 + self.y / 3)


class Pixel(Point):
    def __init__(self, *args, **kwargs):
        super().__init__(*args, **kwargs)


def work(n, table, items):
    total = (Point(n) + Pixel(-n, y=1.5)).size
    for i, item in enumerate(items):
        items[i] = (item * 31 + n // 2) % 1009 ^ (n << 3) & 0xFF
        table[item] = table.get(item, 0) + min(i, len(items))
    for letter in "ab":
        if letter in "aeiou" and not isinstance(n, str) or letter == "c":
            total += ord(letter) + int(total)
    match Point(n):
        case Point(0, _):
            pass
    low, high = items[0], items[-1]
    return total + sum(k for k in range(3) if k in table) + len([low < k <= high for k in items])


class Node:
    __slots__ = ("value", "next")
    made = 0

    def __init__(self, value, next=None):
        self.value, self.next = value, next

    def __eq__(self, other):
        return self.value == other.value

    def __lt__(self, other):
        return self.value < other.value

    def __len__(self):
        return 1 if self.next is None else 1 + len(self.next)

    def __getitem__(self, index):
        return self.value if index == 0 else self.next[index - 1]

    def __contains__(self, value):
        return self.value == value

    def __call__(self):
        return self.value

    def __enter__(self):
        return self

    def __exit__(self, *details):
        return False

    @classmethod
    def of(cls, value):
        return cls(value)

    @staticmethod
    def twice(value):
        return value * 2


KINDS = [type(f"Kind{i}", (Point,), {"weight": lambda self: self.x})(i) for i in range(6)]


def classes(n):
    node = Node(n, Node.of(Node.twice(n)))
    node.value += 1
    kind = KINDS[n % 6]
    kind.y = kind.x + kind.weight()
    with node as same:
        return node == same, node < node.next, len(node), node[1], n in node, node(), type(node) is Node, Node.made


def floats(n, row, grid):
    x, y = n * 0.5, -1.0
    for j in range(len(row) - 1, -1, -1):
        row[j] = grid[j][0] = (row[j] + x) / 3 - math.sin(y) * math.pi
        x, y = max(y, x) % 2.0, abs(x) ** 0.5
    while x < 4.0 and y != x:
        x += 1.5
    return round(x) + math.floor(y) + float(n)


def ints(n):
    word = (n * 6364136223846793005 + 1442695040888963407) & 0xFFFFFFFFFFFFFFFF
    word = (word ^ word >> 33) & 0xFFFFFFFF
    whole, rest = divmod(word, 10)
    return (~n | -rest) + whole * whole % 1000003 + n**2 + (n > 3) + n / 4


def containers(n, queue, counts, seen):
    stack = [n, n + 1] + [0] * 2
    stack.append(stack.pop())
    first, *others = stack[1:]
    stack[:2] = others[::-1]
    queue.append((n, first))
    x, y = queue.popleft()
    counts[x % 5, y % 3] += 1
    if (x % 7, 0) not in seen:
        seen.add((x % 7, 0))
    table = {"n": n, "first": first}
    for (key, value), other in zip(table.items(), reversed(stack)):
        table[key] = value + other
    del table["n"]
    text = f"{n}:{first:3}" + str(n) + chr(97 + n % 26)
    if text[0] == "1" or text[1:].startswith(":") or not stack or (x, y) < (3, 4):
        text += text.upper()
    return {k: v for k, v in table.items()}, {k for k in stack}, sorted(stack, key=lambda k: -k), stack[-1], bool(text)


def countdown(n):
    try:
        while n:
            n -= 1
            yield n
    finally:
        n = None


def relay(n):
    yield from countdown(n)


async def pause(n):
    return n


async def task(n):
    return await pause(n) + 1


def generators(n, items):
    total = next(relay(2))
    for item in relay(3):
        total += item
    try:
        task(n).send(None)
    except StopIteration as stop:
        total += stop.value
    return (
        any(k < 0 for k in items),
        all(k >= 0 for k in items),
        min(k + total for k in items),
        sum(k * 0.5 for k in items),
        tuple(k for k in items),
        "".join(str(k) for k in items),
    )


def passing(function):
    calls = 0

    def wrapper(*args, **kwargs):
        nonlocal calls
        calls += 1
        return function(*args, **kwargs)

    return wrapper


@passing
def checked(n, limit=3):
    assert n >= 0
    if n % 4 == limit:
        raise ValueError(n)
    return n if n < 2 else checked(n // 64)


def errors(n):
    global failures
    try:
        return checked(n, limit=3)
    except (KeyError, ValueError):
        failures += 1
    finally:
        n = None


def double(value):
    return value + value


def exits(values):
    """Gets hot on ints. Other types then leave the specialised code from inside inlined and fused code."""
    total = 0
    for value in values:
        try:
            total += sum(double(k) for k in (value, 1))
        except TypeError:
            continue
    return total


failures = 0
shared = deque(), defaultdict(int), set()
for turn in range(1500):
    work(turn, {}, [1, 2])
    classes(turn)
    floats(turn, [1.0, 2.0], [[0.0], [0.0]])
    ints(turn)
    containers(turn, *shared)
    generators(turn, [1, 2, 3])
    errors(turn)
    exits([turn, 2] if turn < 1200 else [0.5, 2**70, None])
exits([*range(3000), 0.5, *range(100)])
print(end="", *(k for k in countdown(3000) if k < 0))
