def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def f(colour, size=1): pass
def g(a, b, /, c=0): pass
for call in (lambda: f(1, colour=2), lambda: f(color=1), lambda: f(1, zzz=1), lambda: f(1, 2, 3, size=1), lambda: g(a=1, b=2), lambda: g(1, 2, b=2), lambda: g(1, z=1, b=2)):
    fails(call)
f.__qualname__ = 'renamed'
fails(f)
