def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def averager():
    total = count = 0
    while (value := (yield total / count if count else None)) is not None:
        total += value
        count += 1
    return count
g = averager()
fails(g.send, 1)
print(next(g), g.send(2), g.send(5))
fails(next, g)
fails(next, g)
def operands(): print([(yield 1), (yield 2)], (yield 3) + (yield 4), {(yield 5): (yield 6)})
g = operands()
print(next(g), [g.send(n) for n in range(5)], next(g, 'end'))
