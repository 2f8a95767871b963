"""An error in hot code has the same traceback, down to the columns."""
import traceback


def report(function, *late):
    try:
        for args in [late[0]] * 2000 + [late[1]]:
            function(*args)
    except Exception as error:
        places = [(f.name, f.lineno, f.colno, f.end_colno) for f in traceback.extract_tb(error.__traceback__)[1:]]
        print(repr(error), places)


class Point:
    def __init__(self, x):
        self.x = x

    def inverse(self):
        return 1 / self.x


def unbound(flag):
    if flag:
        y = 0.5 * flag
    return y + 1.0


def pairs(items):
    for i, (a, b) in enumerate(items):
        yield a + b


def resize(table, key):
    for k, v in table.items():
        table[key] = v


report(lambda a, b: a * 2 + a // b, (1, 2), (1, 0))
report(lambda a, b: a * 2.5 + a / b, (1.5, 2.0), (1.5, 0.0))
report(lambda a, b: a * 2 - b, (1, 2), (1, None))
report(lambda a: a**2, (1.5,), (1e200,))
report(lambda row, i: row[0] + row[i], ([1, 2], 1), ([1, 2], 2))
report(lambda text, i: text[i], ("ab", -1), ("ab", -3))
report(lambda table, key: table[key] + 1, ({1: 2}, 1), ({1: 2}, 2))
report(lambda p: p.x + p.inverse(), (Point(1),), (Point(0),))
report(lambda p: p.x + 1, (Point(1),), (object.__new__(Point),))
report(lambda n: int(n * 2), (1.5,), (float("nan"),))
report(lambda n: chr(n), (65,), (-1,))
report(unbound, (1,), (0,))
report(lambda items: sum(pairs(items)), ([(1, 2)],), ([(1, 2), (3,)],))
report(lambda items: sum(x for x in items), ([1, 2],), ([1, "2"],))
report(lambda items: [1 // x for x in items], ([1, 2],), ([1, 0],))
report(lambda *args: Point(*args), (1,), (1, 2))
report(resize, ({1: 2}, 1), ({1: 2}, 2))
