"""Gets hot in the common ways, so that the specialiser's own bytecode is saved."""
import math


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


for turn in range(1500):
    work(turn, {}, [1, 2])
