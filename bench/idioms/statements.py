"""Loops, conditions, assignment, comprehensions and match."""


class _Move:
    __match_args__ = ('dx', 'dy')

    def __init__(self, dx, dy):
        self.dx = dx
        self.dy = dy


def for_range(n):
    total = 0
    for i in range(n):
        total += i & 7
    return total


def for_short_ranges(n):
    total = 0
    for i in range(n // 3):
        for j in range(i + 2, i - 1, -1):
            total += j
    return total


def for_over_display(cells):
    total = 0
    for row, column in cells:
        for dr, dc in ((0, 1), (1, 0), (0, -1), (-1, 0)):
            total += (row + dr) * (column + dc)
    return total


def for_else(rows):
    found = 0
    for row in rows:
        for x in row:
            if x < 50:
                break
        else:
            found += 1
    return found


def while_loop(n):
    i, x = 0, 27
    while i < n:
        x = x // 2 if x % 2 == 0 else 3 * x + 1
        i += 1
    return x


def elif_on_strs(words):
    total = 0
    for word in words:
        if word == 'the':
            total += 1
        elif word == 'of':
            total += 2
        elif word in ('and', 'to', 'in'):
            total += 3
    return total


def chained_comparison(pairs):
    return [0 <= a < 50000 <= b for a, b in pairs]


def truth_of_containers(rows, words):
    return [bool(row and word) or not row for row, word in zip(rows, words)]


def walrus(ints):
    return [y for x in ints if (y := x % 7) > 2]


def swap_items(ints):
    items = list(ints)
    for i in range(1, len(items)):
        items[i - 1], items[i] = items[i], items[i - 1]
    return items


def unpack_list(rows):
    total = 0
    for a, b, c, d, e, f, g, h in rows:
        total += a + b + c + d + e + f + g + h
    return total


def unpack_nested(pairs):
    return [i + a - b for i, (a, b) in enumerate(pairs)]


def unpack_starred(rows):
    total = 0
    for first, *middle, last in rows:
        total += first + len(middle) + last
    return total


def unpack_iterator(pairs):
    total = 0
    for pair in pairs:
        a, b = map(abs, pair)
        total += a - b
    return total


def starred_display(rows):
    return [[0, *row, 0] for row in rows]


def list_comprehension(ints):
    return [x + 1 for x in ints if x & 1]


def nested_comprehension(rows):
    return [[x * 2 for x in row] for row in rows]


def flattening_comprehension(rows):
    return [x for row in rows for x in row]


def dict_comprehension(pairs):
    return {a: b for a, b in pairs}


def set_comprehension(ints):
    return {x % 997 for x in ints}


def float_grid(n):
    grid = [[float(i + j) for j in range(50)] for i in range(n // 50)]
    for i in range(1, len(grid) - 1):
        for j in range(1, 49):
            grid[i][j] = (grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1]) * 0.25
    return grid[-2]


def match_literal(ints):
    total = 0
    for x in ints:
        match x & 7:
            case 0:
                total += 1
            case 1 | 2:
                total += 2
            case other if other > 5:
                total += other
    return total


def match_sequence(pairs):
    total = 0
    for pair in pairs:
        match pair:
            case (only,):
                total += only
            case (0, _):
                total += 1
            case (a, *rest):
                total += a + len(rest)
    return total


def match_mapping(records):
    total = 0
    for record in records:
        match record:
            case {'name': 'the', 'count': count}:
                total -= count
            case {'count': int(count)}:
                total += count
    return total


def match_class(pairs):
    total = 0
    for a, b in pairs:
        match _Move(a & 1, b):
            case _Move(0, dy):
                total += dy
            case _Move(dx=dx):
                total += dx
    return total
