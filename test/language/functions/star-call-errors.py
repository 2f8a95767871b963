def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def f(*args, **kwargs): pass
def failing():
    raise TypeError('my own')
    yield
for call in (lambda: f(*1), lambda: f(0, *None), lambda: f(**[]), lambda: f(a=1, **2), lambda: f(**{1: 2}), lambda: f(a=1, **{'a': 2}), lambda: f(**{'a': 1}, a=2), lambda: f(*failing()),
             lambda: print(*1), lambda: None(*1), lambda: [].append(**1), lambda: dict(**{1: 2})):
    fails(call)
