"""sum, any and all on lists, however these hold their items."""
floats = [0.1 * i for i in range(1, 12)]
print(sum(floats), sum([1e100, 1.0, -1e100]), sum([-0.0]), sum(floats, 1), sum([float('inf'), 1.0]))
while floats:
    floats.pop()
print(sum(floats), any(floats), all(floats), any([0.0, -0.0]), all([0.5, 1.5]))


class Growing:
    def __bool__(self):
        items.append(0)
        return True


items = [1, Growing()]
print(all(items), len(items))
