def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def f(a, b=2, *, c=3): return a, b, c
def call(): return f(1), f(a=0)
print(call())
f.__defaults__ = (7, 8, 9)
f.__kwdefaults__['c'] = 4
print(call(), f())
f.__defaults__ = None
fails(call)
del f.__kwdefaults__
fails(f, 1, 2)
fails(setattr, f, '__defaults__', [1])
fails(setattr, f, '__kwdefaults__', ())
