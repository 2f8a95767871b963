items = [1, 2, 3, 4]
for item in items:
    items.remove(item)
print(items)

for item in items:
    if item < 20:
        items.append(item * 3)
print(items)

backward = reversed(items)
print(next(backward))
del items[2:]
print(list(backward))

exhausted = iter(items)
list(exhausted)
items.append(9)
print(list(exhausted))


class Emptying:
    def __index__(self):
        items.clear()
        return 1


print(items[: Emptying()])
items.append(items)
print(items)
