from itertools import *


def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "count(), count(1.5, 2), list(islice(count(2**53 - 1), 3)), repeat(1, 2), list(islice(cycle('ab'), 1, 8, 3))",
    "list(accumulate([1, 2, 3], initial=10)), list(accumulate([1, 3, 2], max))",
    "list(chain('ab', [], [1])), list(chain.from_iterable(['ab', 'c'])), list(compress('abc', [1, 0, 1]))",
    "list(takewhile(bool, [1, 0, 1])), list(dropwhile(bool, [1, 0, 1])), list(filterfalse(None, [1, 0]))",
    "[(key, list(group)) for key, group in groupby('aAbbc', str.lower)]",
    "list(batched(range(5), 2)), list(pairwise('abc')), list(starmap(pow, [(2, 3), [3, 2]]))",
    "list(zip_longest('abc', [1], fillvalue=0)), [sum(copy) for copy in tee(range(200), 3)]",
    "list(product('ab', repeat=2)), list(product()), list(product('a', ''))",
    "list(permutations(range(3))), list(permutations('abc', 2)), list(permutations('a', 2))",
    "list(combinations(range(4), 3)), list(combinations_with_replacement('ab', 2)), list(combinations('', 0))",
    "count('a')",
    "islice([], -1)",
    "islice([], -1, 1)",
    "islice([], 0, 1, 0)",
    "list(batched('abc', 2, strict=True))",
    "combinations('a', -1)",
    "product('a', repeat=-1)",
    "tee([], -1)",
)
