from functools import cache, cmp_to_key, lru_cache, partial, reduce

print(reduce(lambda total, n: total * n, range(1, 25)), reduce(max, [], 0))
print(sorted("bca", key=cmp_to_key(lambda a, b: ord(b) - ord(a))))
nested = partial(partial(dict, [(1, 2)], a=1), b=2)
print(nested, nested(a=3))


@lru_cache(2)
def echo(*args, **keywords):
    print("computing", args, keywords)


for n in 1, 2, 1, 3, 2, "a", "a":
    echo(n)
echo(1, b=2)
echo(1, b=2)
echo(1, "b", 2)
print(echo.cache_info(), echo.__name__)


class Paths:
    @cache
    def count(self, x, y):
        return self.count(x - 1, y) + self.count(x, y - 1) if x and y else 1


print(Paths().count(30, 30), Paths.count.cache_info())
