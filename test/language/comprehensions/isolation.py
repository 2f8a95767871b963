def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


x = 'outer'
print([x for x in x], x)
def run():
    x = 'local'
    try: [1 / x for x in (1, 0)]
    except ZeroDivisionError: pass
    groups = [[lambda: x for x in (n, n + 1)] for n in (0, 10)]
    rounds = []
    for n in range(2): rounds.append([lambda: k for k in [n]])
    return x, [f() for group in groups + rounds for f in group]
print(run())
def leak():
    [hidden for hidden in 'a']
    return hidden
fails(leak)
fails(lambda: [a for _ in 'x' for a in a])
