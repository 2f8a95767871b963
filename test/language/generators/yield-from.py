def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def inner():
    try: received = yield 'first'
    except KeyError: received = yield 'recovered'
    finally: print('inner done')
    return received, 1
def outer():
    print((yield from inner()), (yield from [1]))
g = outer()
print(next(g), g.gi_yieldfrom.__name__, g.throw(KeyError), g.send('sent'))
fails(g.send, 'to a list')
g = outer()
next(g)
g.close()
def tree(n):
    if n:
        yield from tree(n - 1)
        yield n
print(sum(tree(200)))
