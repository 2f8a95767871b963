# Lists and tuples of plain ints are reduced directly; anything else falls back, with the same results.
import inspect
import operator

for items in ([], [3, 1, 2], [2**53 - 1, 2, -2], [1, True], [True, 1], [1, 1.0], [2, 2**70], (4, -4)):
    print(items, sum(items), min(items, default=None), max(items, default=None))

words = ['bb', 'a', 'cc']
print(sorted(words, reverse=True, key=len), sorted(words, key=None, reverse=1), sorted(words, reverse=False))
try:
    sorted(words, key=len, backwards=True)
except TypeError as error:
    print(error)

for count in (0, 1, 24, 25, 1024, 1025, 40000):
    sequences = [None] * count, [1, 'a'] * count, list(range(count)), [0.5] * count + [2**40]
    print([(len(items), items[-2:], items[::-1][:2]) for items in sequences])
print(inspect.signature(operator.itemgetter), operator.mul(2**52, 6), operator.xor(-1, 2**40), operator.and_(True, True))
