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


def pair(v): a, b = v
def starred(v): a, *b, c = v
def endless():
    while True: yield say(0)
for value in ([1], (1, 2, 3), 'abc', 5, None, {}, endless()): fails(pair, value)
for value in ([1], 1.5): fails(starred, value)
for f in (lambda: [*1], lambda: (*None, 1), lambda: {*1}, lambda: {**[]}): fails(f)
for source in ('*a = 1', '*a, *b = c', 'x = *a', 'a + 1 = 2', 'f() += 1', 'a, b += 1', 'None = 1', 'del f()', 'del *a', '[*a for a in b]', 'a, b: int'): rejects(source)
