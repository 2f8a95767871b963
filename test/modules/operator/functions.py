from operator import *


def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "add(1, 2), pow(2, 70), and_(6, 3), iadd([1], 'a'), neg(1), inv(1), lt(1, 2), not_([]), index(True)",
    "concat('a', 'b'), countOf('aba', 'a'), indexOf('aba', 'b'), length_hint(iter([1, 2])), call(int, '11', base=2)",
    "itemgetter(1)('ab'), itemgetter(0, -1)((1, 2)), attrgetter('real.imag', 'imag')(2j), methodcaller('split', 'b', maxsplit=1)('abcb')",
    "itemgetter(1, 'a'), attrgetter('a.b'), methodcaller('f', 1, b=2)",
    "concat(1, 2)",
    "itemgetter()",
    "itemgetter(1)()",
    "attrgetter(1)",
    "methodcaller()",
)
