import copy
import pickle
from array import array

for code in "bBhHiIlLqQfd":
    items = array(code, range(6))
    items[1:3] = array(code, [9])
    items.insert(-1, 7)
    del items[::3]
    items *= 2
    print(items, items.itemsize, items.pop(), items.index(9), items[::-2].tobytes().hex())
    assert pickle.loads(pickle.dumps(items)) == copy.deepcopy(items) == items

print(array("w", "aé😀").tounicode(), array("q", [-(2**63), 2**53 + 1, -5]), array("i", [1]) < array("d", [1.5]))

for attempt in (
    lambda: array("x"),
    lambda: array("B", [256]),
    lambda: array("Q", [-1]),
    lambda: array("i", [1.5]),
    lambda: array("i", b"abc"),
    lambda: array("i") + array("d"),
    lambda: array("i")[0],
):
    try:
        attempt()
    except Exception as error:
        print(repr(error))
