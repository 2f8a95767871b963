"""Run once by the build. What this uses starts faster; everything else pays a little for it on each start."""
import sys


class Counter:
    def __init__(self, start=0):
        self.count = start

    def add(self, *amounts, scale=1):
        for amount in amounts:
            self.count += amount * scale
        return self


def squares(limit):
    n = 0
    while n < limit and not n > 100:
        yield n * n
        n += 1


totals = {"odd": [], "even": []}
for index, value in enumerate(squares(5)):
    if value % 2 == 0:
        totals["even"].append(value / 2)
    else:
        totals["odd"].append((index, value - 1))

try:
    totals["none"]
except KeyError as error:
    print(error)

words = [str(n) for n in range(3)]
print(1)
print(f"{Counter().add(1, 2, scale=3).count:>4}", totals, ", ".join(words[1:]), len(sys.argv), None, True)
