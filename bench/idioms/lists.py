"""Lists, tuples, ranges and sorting."""


def append(ints):
    items = []
    for x in ints:
        items.append(x)
    return items


def pop(ints):
    items = list(ints)
    return [items.pop() for _ in ints]


def pop_first(ints):
    items = list(ints)
    return [items.pop(0) for _ in ints]


def insert_first(ints):
    items = []
    for x in ints:
        items.insert(0, x)
    return items


def insert_and_delete(rows):
    out = []
    for row in rows:
        items = row.copy()
        items.insert(3, 0)
        del items[5]
        items.remove(row[1])
        out.append(items)
    return out


def delete_front_slice(ints):
    items = list(ints)
    total = 0
    while items:
        total += items[0]
        del items[:2]
    return total


def extend(rows):
    items = []
    for row in rows:
        items.extend(row)
        items += (0, 1)
    return items


def clear(ints):
    items = []
    for x in ints:
        items.append(x)
        if len(items) > 4:
            items.clear()
    return items


def display(pairs):
    return [[a, b, 0] for a, b in pairs]


def repeat(n):
    return [[0] * 10 for _ in range(n // 4)]


def concatenate(rows):
    return [row + [0] for row in rows]


def copy(rows):
    return [(row[:], list(row), row.copy()) for row in rows]


def slice_(rows):
    return [row[:3] + row[5:] for row in rows]


def slice_reversed(rows):
    return [row[::-1] for row in rows]


def slice_assign(n):
    items = list(range(10))
    for i in range(n):
        k = i % 9 + 1
        items[:k + 1] = items[k::-1]
    return items


def reverse(rows):
    items = list(rows[0])
    for _ in rows:
        items.reverse()
    return items


def negative_index(rows):
    return [row[-1] + row[-2] for row in rows]


def contains(rows):
    return [500 in row for row in rows]


def contains_str(words):
    return [word in words[:8] for word in words]


def index_of(rows):
    return [row.index(row[5]) for row in rows]


def count(rows):
    return [row.count(row[0]) for row in rows]


def equal(rows):
    return [row == rows[0] or row == row[:] for row in rows]


def order(rows):
    return [row < rows[0] for row in rows]


def sort_ints(ints):
    return sorted(ints)


def sort_floats(floats):
    return sorted(floats, reverse=True)


def sort_strs(words):
    return sorted(words)


def sort_tuples(pairs):
    return sorted(pairs)


def sort_by_key(records):
    return sorted(records, key=lambda record: record['count'])[0]


def sort_by_tuple_key(words):
    return sorted(words, key=lambda word: (-len(word), word))


def sort_short(rows):
    return [sorted(row) for row in rows]


def sort_short_by_key(rows):
    return [sorted(row, key=lambda x: -x) for row in rows]


def min_of_two(pairs):
    return [min(a, b) + max(a, b, 5) for a, b in pairs]


def min_of_list(rows):
    return [min(row) + max(row) for row in rows]


def min_by_key(rows):
    return [min(row, key=lambda x: x % 10) for row in rows]


def max_of_tuples(pairs):
    return max(pairs)


def tuple_display(pairs):
    return [(b, a) for a, b in pairs]


def tuple_from_list(rows):
    return [tuple(row) for row in rows]


def tuple_concatenate(pairs):
    return [pair + (0,) for pair in pairs]


def tuple_slice(pairs):
    return [pair[1:] for pair in pairs]


def tuple_compare(pairs):
    return [pair < pairs[0] or pair == pairs[1] for pair in pairs]


def tuple_contains(cells):
    return [cell in ((0, 0), (1, 1), (2, 2)) for cell in cells]


def tuple_count_and_index(pairs):
    return [pair.count(0) + pair.index(pair[1]) for pair in pairs]


def tuple_hash(pairs):
    return [hash(pair) & 255 for pair in pairs]


def range_to_list(n):
    return [list(range(8)) for _ in range(n // 4)]


def range_contains(ints):
    return [x in range(100, 50000, 3) for x in ints]
