def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Version:
    def __init__(self, n): self.n = n
    def __eq__(self, other): return self.n == other.n if isinstance(other, Version) else NotImplemented
    def __lt__(self, other): return self.n < other.n
a, b = Version(1), Version(2)
print(a == Version(1), a != b, a == 1, a != 1, a < b, a > b, max(a, b).n, Version.__hash__, a in [1, Version(1)])
fails(lambda: a <= b)
fails(hash, a)
