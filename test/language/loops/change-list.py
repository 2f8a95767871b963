def run():
    items = [1, 2, 3, 4]
    for item in items: items.remove(item)
    print(items)
    items = [1]
    for item in items:
        if item < 4: items.append(item + 1)
    print(items)
    for item in items:
        items[:] = [7, 8]
        print(item)
    for item in items:
        items.clear()
        print(item)
    items = [1, 2, 3]
    for item in items:
        items = []
        print(item)
    items = [1, 2, 3]
    for item in reversed(items):
        del items[:2]
        print(item)
run()
