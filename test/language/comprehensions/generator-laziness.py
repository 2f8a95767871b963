def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


def say(value):
    print('evaluated', value)
    return value


factor = 1
lazy = (say(x) * factor for x in say([1, 2]) for _ in say('a'))
factor = 10
print('made', lazy.__name__, next(lazy), list(lazy), list(lazy))
fails(lambda: (x for x in 5))
print(any(say(x) for x in (0, 1, 2)), all(say(x) for x in (1, 0, 2)))
fails(lambda: sum(next(iter(())) for _ in 'a'))
rejects('def f(): [(yield) for x in y]')
