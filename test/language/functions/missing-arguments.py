def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def f(a, b, c, d=1): pass
def g(*, x, y, z=0): pass
class C:
    def method(self, a): pass
    def __init__(self, a=0, *, b=0): pass
def outer():
    def inner(a): pass
    inner()
for call in (lambda: f(), lambda: f(1), lambda: f(1, 2), lambda: f(b=1), lambda: g(), lambda: g(y=1), lambda: C().method(), lambda: C.method(), outer, lambda: (lambda q: 0)()):
    fails(call)
