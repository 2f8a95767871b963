def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def grow(d, view):
    for _ in view(d): d[len(d) + 10] = 0
for view in (iter, dict.keys, dict.values, dict.items): fails(grow, {1: 1}, view)
def shrink(d):
    for key in d: del d[key]
fails(shrink, {1: 1, 2: 2})
def overwrite(d):
    for key in d: d[key] *= 2
    return d
fails(overwrite, {'a': 1, 'b': 2})
def replace(d):
    for key in d:
        del d[key]
        d[key + 1] = 0
fails(replace, {0: 0})
def add(s):
    for item in s: s.add(item + 1)
fails(add, {1})
