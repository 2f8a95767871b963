def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def two(cls, subject):
    match subject:
        case cls(a, b): return a, b
def both(cls, subject):
    match subject:
        case cls(a, x=b): return a, b
for names in ((), ('x',), ['x', 'y'], ('x', 1), ('x', 'x'), ('x', 'gone'), None):
    C = type('C', (), {'__match_args__': names, 'x': 1, 'y': 2})
    fails(two, C, C())
    fails(both, C, C())
fails(two, int, 1)
fails(two, object, 1)
fails(two, len, 1)
fails(two, (int, str), 1)
