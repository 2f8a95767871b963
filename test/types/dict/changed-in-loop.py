def run(table, change):
    seen = []
    try:
        for key in table:
            seen.append(key)
            change(table, key)
    except RuntimeError as error:
        print(error, end=": ")
    print(seen, table)


def rename(table, key):
    table[key * 2] = table.pop(key)


run({1: 1}, lambda table, key: table.update({2: 2}))
run({1: 1, 2: 2}, lambda table, key: table.pop(key))
run({1: 1, 2: 2}, lambda table, key: table.update({key: 0}))
for size in range(1, 13):
    run(dict.fromkeys("abcdefghijkl"[:size], 0), rename)
    run(dict.fromkeys(range(20, 20 + size), 0), rename)
