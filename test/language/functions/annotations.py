def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


def f(a: say(1), /, b: say(2) = say('default'), *c: say(3), d: say(4), **e: say(5)) -> say(6): pass
print(f.__annotations__, (lambda: 0).__annotations__)
x: int = 1
y: 'text'
(z): say('not stored') = 2
print(__annotations__, 'y' in globals())
class C:
    __hidden: list[int] = []
    def method(self, __p: int): pass
print(C.__annotations__, C.method.__annotations__)
def local():
    v: undefined_name
    return v
fails(local)
def starred(*args: *tuple[int]): pass
print(starred.__annotations__)
