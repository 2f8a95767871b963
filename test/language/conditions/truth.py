def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Sized:
    def __init__(self, n): self.n = n
    def __len__(self): return self.n
class Flag:
    def __init__(self, v): self.v = v
    def __bool__(self): return self.v
    def __len__(self): return 0
for value in (0, 0.0, -0.0, 0j, float('nan'), '', '0', '😀', b'', (), [], {}, set(), range(0), range(1), None, ..., 2**70, Sized(0), Sized(2), Flag(True), object, len):
    print(1 if value else 0, not value, end=' ')
print()
for value in (Sized(-1), Sized('a'), Sized(2**70), Flag(1), Flag(None)):
    fails(lambda: 1 if value else 0)
