"""Dicts, sets and frozensets."""


def store_ints(ints):
    table = {}
    for x in ints:
        table[x] = x
    return table


def count_with_get(words):
    counts = {}
    for word in words:
        counts[word] = counts.get(word, 0) + 1
    return counts


def count_tuples(cells):
    counts = {}
    for row, column in cells:
        counts[row, column] = counts.get((row, column), 0) + 1
    return counts


def group_with_setdefault(words):
    groups = {}
    for word in words:
        groups.setdefault(word[0], []).append(word)
    return groups


def pop(table):
    rest = dict(table)
    return [rest.pop(key) for key in table]


def popitem(table):
    rest = dict(table)
    return [rest.popitem() for _ in table]


def evict_oldest(ints):
    cache = {}
    for x in ints:
        cache[x] = x
        if len(cache) > 100:
            del cache[next(iter(cache))]
    return cache


def last_key(table):
    return [next(reversed(table)) for _ in table]


def look_up_ints(table):
    return [table[key] for key in table]


def look_up_strs(records):
    return [record['count'] for record in records]


def contains(ints, table):
    return [x in table for x in ints]


def new_str_keys(pairs):
    return len({f'{a}:{b & 3}': b for a, b in pairs})


def nested_tuple_keys(cells):
    return len({(cell, (1, cell[0])): 0 for cell in cells})


def display(words):
    return [{'name': word, 'size': 1, 'next': None} for word in words]


def from_keywords(words):
    return [dict(name=word, size=1) for word in words]


def from_pairs(words, ints):
    return dict(zip(words, ints))


def fromkeys(words):
    return dict.fromkeys(words, 0)


def copy(records):
    return [record.copy() for record in records]


def merge(records):
    return [{**record, 'count': 0} for record in records]


def union_operator(records):
    return [record | {'extra': 1} for record in records]


def update(records):
    merged = {}
    for record in records:
        merged.update(record)
    return merged


def equal(records):
    return [record == records[0] for record in records]


def items(table):
    return [key + value for key, value in table.items()]


def short_items(records):
    return [key for record in records for key, value in record.items() if value]


def keys_and_values(records):
    return [(list(record.keys()), list(record.values())) for record in records]


def sum_values(table):
    return sum(table.values())


def key_of_largest(table):
    return max(table, key=table.get)


def set_add(ints):
    seen = set()
    for x in ints:
        if x not in seen:
            seen.add(x)
    return len(seen)


def set_add_tuples(cells):
    seen = set()
    for row, column in cells:
        if (row, column) not in seen:
            seen.add((row, column))
    return len(seen)


def set_remove(ints):
    rest = set(ints)
    for x in ints:
        rest.discard(x)
        rest.add(-1)
        rest.remove(-1)
    return rest


def set_pop(ints):
    rest = set(ints)
    return [rest.pop() for _ in range(len(rest))]


def set_update(rows):
    seen = set()
    for row in rows:
        seen.update(row)
    return len(seen)


def set_of_strs(words):
    return len(set(words))


def set_from_short_list(rows):
    return [len(set(row)) for row in rows]


def set_literal_contains(words):
    return [word in {'the', 'of', 'and'} for word in words]


def set_copy(sets):
    return [items.copy() for items in sets]


def set_iterate(sets):
    return [x for items in sets for x in items]


def set_union(sets):
    return [items | sets[0] for items in sets]


def set_intersection(sets):
    return [items & sets[0] for items in sets]


def set_difference(sets):
    return [items - sets[0] for items in sets]


def set_symmetric_difference(sets):
    return [items ^ sets[0] for items in sets]


def set_subset(sets):
    return [items <= sets[0] or items.isdisjoint(sets[1]) for items in sets]


def set_equal(sets):
    return [items == sets[0] for items in sets]


def frozenset_as_key(sets):
    return len({frozenset(items) for items in sets})
