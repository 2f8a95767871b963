def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


print(sorted('bAc', key=str.lower, reverse=True), sorted({2: 0, 1: 0}), any([]), all([]), list(iter([0, 1, 2].pop, 0)), next(iter(''), 'default'))
for f, *args in ((sorted,), (sorted, [], None), (sorted, [1, 'a']), (next, []), (next, iter([])), (iter, 1, 2), (iter,), (any, 1), (len, 1), (len,)): fails(f, *args)
fails(sorted, [], cmp=1)
