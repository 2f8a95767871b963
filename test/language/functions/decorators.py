def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


def tagged(tag):
    print('made', tag)
    def apply(target):
        print('applied', tag)
        return (tag, target)
    return apply
@tagged('outer')
@tagged('inner')
def f(a=say('default')): pass
print(f[0], f[1][0], f[1][1].__name__, f[1][1].__code__.co_firstlineno)
table = [lambda cls: cls.__name__]
@table[0]
class C: pass
print(C)
def broken():
    @None
    def g(): pass
fails(broken)
