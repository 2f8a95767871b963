"""Generators and coroutines."""


def _count(n):
    for i in range(n):
        yield i


def _evens(source):
    for x in source:
        if x % 2 == 0:
            yield x


def _delegate(n, depth):
    yield from _delegate(n, depth - 1) if depth else _count(n)


def _walk(low, high):
    if low < high:
        middle = (low + high) // 2
        yield from _walk(low, middle)
        yield middle
        yield from _walk(middle + 1, high)


def _accumulator():
    total = 0
    while True:
        total += yield total


def _run(coroutine):
    try:
        while True:
            coroutine.send(None)
    except StopIteration as stop:
        return stop.value


async def _double(x):
    return x * 2


class _Pause:
    def __await__(self):
        yield


class _Resource:
    async def __aenter__(self):
        return 1

    async def __aexit__(self, *exception):
        return False


async def _stream(n):
    for i in range(n):
        yield i


def loop_over(n):
    return [x for x in _count(n)]


def pipeline(n):
    return list(_evens(_evens(_count(n))))


def short_lived(n):
    return [tuple(_count(3)) for _ in range(n // 3)]


def yield_from_chain(n):
    return list(_delegate(n, 4))


def yield_from_tree(n):
    return list(_walk(0, n // 4))


def next_calls(n):
    source = _count(n)
    return [next(source) for _ in range(n)]


def send(ints):
    generator = _accumulator()
    next(generator)
    return [generator.send(x) for x in ints]


def close_early(n):
    total = 0
    for _ in range(n // 4):
        generator = _count(10)
        total += next(generator) + next(generator)
        generator.close()
    return total


def expression_sum(ints):
    return sum(x * x for x in ints)


def expression_short_sum(rows):
    return [sum(x * 2 for x in row) for row in rows]


def expression_short_any(rows):
    return [any(x > 900 for x in row) for row in rows]


def expression_short_all(rows):
    return [all(x > 50 for x in row) for row in rows]


def expression_first(rows):
    return [next((x for x in row if x & 1), None) for row in rows]


def expression_tuple(rows):
    return [tuple(x + 1 for x in row) for row in rows]


def await_call(ints):
    async def main():
        return [await _double(x) for x in ints]
    return _run(main())


def await_suspend(n):
    async def main():
        for i in range(n):
            await _Pause()
        return i
    return _run(main())


def async_for(n):
    async def main():
        return [x async for x in _stream(n)]
    return _run(main())


def async_with(n):
    async def main():
        total = 0
        for _ in range(n):
            async with _Resource() as one:
                total += one
        return total
    return _run(main())
