# A container may be changed by the very comparison or length that it asks for.
from collections import OrderedDict


class Clearing:
    comparisons = 0

    def __hash__(self):
        return 1

    def __eq__(self, other):
        Clearing.comparisons += 1
        if Clearing.comparisons == 2:
            first.clear()
        return True


first, second = (OrderedDict.fromkeys([0, Clearing(), 2]) for _ in range(2))
try:
    first == second
except RuntimeError as error:
    print(error, first)


class Unmeasurable:
    def __iter__(self):
        return iter([1])

    def __length_hint__(self):
        raise LookupError('no length')


for target in ([], bytearray()):
    try:
        target.extend(Unmeasurable())
    except LookupError as error:
        print(error, target)
