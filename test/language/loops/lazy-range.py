def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def take(*args):
    seen = []
    for i in range(*args):
        if len(seen) == 3: break
        seen.append(i)
    return seen
print(take(10**20), take(5, 0, -2), take(2**53 - 2, 2**54), take(-2**53 + 2, -2**60, -1), take(True, 3))
def edge():
    for i in range(2**53 - 3, 2**53 - 1, 5): print(i)
    for i in range(2**31 - 2, 2**31 + 1): print(i)
    for i in range(2, -1, -1): print(i, i * -1)
    n = 2
    for i in range(n): n += 1
    print(n)
edge()
def stepped(a, b, c):
    for i in range(a, b, c): print(i)
fails(stepped, 1, 2, 0)
fails(stepped, 1.0, 2, 1)
fails(stepped, 0, 'a', 1)
def range(*args): return 'xy'
stepped(0, 1, 1)
