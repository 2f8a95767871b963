def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


def check(value): assert value, say('message')
def bare(): assert []
fails(check, 1)
fails(check, 0)
AssertionError = None
fails(bare)
exec(compile('assert False\nprint(__debug__)', 'optimised', 'exec', optimize=1))
