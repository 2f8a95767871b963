"""The try, raise, assert and with statements."""
import contextlib


class _Invalid(Exception):
    pass


def _check(x, depth=0):
    if depth:
        return _check(x, depth - 1)
    if x & 1:
        raise _Invalid(x)
    return x


class _Guard:
    def __enter__(self):
        return 1

    def __exit__(self, *exception):
        return True


@contextlib.contextmanager
def _managed():
    try:
        yield 1
    finally:
        pass


def try_without_error(ints):
    total = 0
    for x in ints:
        try:
            total += x
        except ValueError:
            total = 0
        finally:
            total += 1
    return total


def raise_in_place(ints):
    total = 0
    for x in ints:
        try:
            raise ValueError('bad')
        except ValueError:
            total += 1
    return total


def raise_in_callee(ints):
    total = 0
    for x in ints:
        try:
            total += _check(x)
        except _Invalid:
            total += 1
    return total


def raise_through_frames(ints):
    total = 0
    for x in ints:
        try:
            total += _check(x, 4)
        except _Invalid:
            total += 1
    return total


def missing_key(ints, table):
    total = 0
    for x in ints:
        try:
            total += table[x]
        except KeyError:
            total += 1
    return total


def index_out_of_range(ints):
    total = 0
    for x in ints:
        try:
            total += (1, 2)[x & 3]
        except IndexError:
            total += 1
    return total


def invalid_int(words):
    total = 0
    for word in words:
        try:
            total += int(word)
        except ValueError:
            total += 1
    return total


def missing_attribute(ints):
    total = 0
    for x in ints:
        try:
            total += x.missing
        except AttributeError:
            total += 1
    return total


def divide_by_zero(ints):
    total = 0
    for x in ints:
        try:
            total += 10 // (x & 1)
        except ZeroDivisionError:
            total += 1
    return total


def exhausted_iterator(ints):
    total = 0
    for x in ints:
        try:
            total += next(iter(()))
        except StopIteration:
            total += 1
    return total


def raise_from(ints):
    total = 0
    for x in ints:
        try:
            try:
                _check(x)
            except _Invalid as error:
                raise ValueError('wrapped') from error
        except ValueError as error:
            total += error.__cause__.args[0]
    return total


def asserts(ints):
    for x in ints:
        assert 0 <= x < 1000000, 'out of range'
    return x


def with_class(n):
    total = 0
    for _ in range(n):
        with _Guard() as one:
            total += one
    return total


def with_swallowed_error(ints):
    total = 0
    for x in ints:
        with _Guard():
            total += _check(x)
    return total


def with_contextmanager(n):
    total = 0
    for _ in range(n // 4):
        with _managed() as one:
            total += one
    return total
