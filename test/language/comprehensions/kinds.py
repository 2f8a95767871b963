def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


print([(x, y) for x in range(3) if x for y in range(x) if y != 1], {x % 3 for x in range(9)}, {say(k): say(v) for k, v in ['ab']})
print([[c * n for c in 'ab'] for n in (1, 2)], [rest for _, *rest in ['abc']], sum(x * x for x in range(4)))
fails(lambda: {[] for _ in 'a'})
fails(lambda: [x for x in 1])
