import contextlib
import doctest
import io


def halve(n):
    """
    >>> halve(4)
    2.0
    >>> [halve(n) for n in range(9)]  # doctest: +ELLIPSIS
    [0.0, 0.5, ..., 4.0]
    >>> halve("a")
    Traceback (most recent call last):
    TypeError: unsupported operand type(s) for /: 'str' and 'int'
    >>> halve(1)
    0
    """
    return n / 2


with contextlib.redirect_stdout(io.StringIO()) as report:
    results = doctest.testmod(verbose=False)
print(report.getvalue().replace(__file__, "examples.py"), results)
