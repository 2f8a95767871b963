def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


def f(*args, **kwargs): print(args, kwargs)
say('callee') and f(say(1), k=say(2), *say([3]), **say({'j': 4}))
def swap():
    x = 1
    f(x, x := 2, x, (x := x + 1) + x)
    g = f
    g(g := 0)
swap()
fails(lambda: missing(say('argument')))
fails(lambda: (1).missing(say('argument')))
fails(lambda: (1)  .real(say('argument')))
class C:
    def method(self, _): return 'old'
c = C()
print(c.method(setattr(C, 'method', lambda self, _: 'new')), c.method(0))
