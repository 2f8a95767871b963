def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


print(min(2, 1.0, 1), max(1, 1.0, True), max('ab', 'b'), min([], default=None), max('a', 'bb', 'cc', key=len), min([3, 1], key=None), max(float('nan'), 1))
print(sum([0.1] * 10), sum([1e100, 1.0, -1e100]), sum([2**53 - 1, 2, True]), sum([[1]], []), sum([1, 2.5, 1j]), sum((), start=-0.0), sum([float('inf'), 1.0]))
for f in (min, lambda: max([]), lambda: min(1), lambda: max(1, 'a'), lambda: min(1, 2, default=0), lambda: max([1], keys=1), lambda: sum(['a'], ''), lambda: sum(['a']), sum): fails(f)
