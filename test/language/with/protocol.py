def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


class Manager:
    def __init__(self, name, swallow=False): self.name, self.swallow = name, swallow
    def __enter__(self):
        print('enter', self.name)
        return self.name
    def __exit__(self, kind, error, traceback):
        print('exit', self.name, kind, repr(error), traceback and traceback.tb_lineno)
        return self.swallow
with Manager('a', [1]) as a, Manager('b') as b: raise KeyError(a + b)
with (Manager('xy') as (x, y), Manager('z'),): print(x, y)
with Manager('target', True) as (only,): print('skipped')
def leave():
    for _ in 'a':
        with Manager('break', True): break
    with Manager('return', True): return say(1)
print(leave())
def unbound():
    with Manager('swallow', True): v = 1 / 0
    return v
fails(unbound)
