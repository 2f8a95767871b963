def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def none(): pass
def one(a): pass
def some(a, b=1): pass
def keyed(a, *, k=0, j=0): pass
class C:
    def method(): pass
    def __init__(self): pass
class Bare: pass
for call in (lambda: none(1), lambda: none(1, 2), lambda: one(1, 2), lambda: some(1, 2, 3), lambda: keyed(1, 2), lambda: keyed(1, 2, k=1), lambda: keyed(1, 2, k=1, j=2),
             lambda: C().method(), lambda: C(1), lambda: Bare(1), lambda: Bare(a=1), lambda: one(1, 2, 3, 4, 5, 6)):
    fails(call)
