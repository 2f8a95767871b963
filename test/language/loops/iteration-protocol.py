def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Countdown:
    def __init__(self, n): self.n = n
    def __iter__(self): return self
    def __next__(self):
        if not self.n: raise StopIteration('done')
        self.n -= 1
        return self.n
class Indexed:
    def __getitem__(self, i): return 'abc'[i]
class Broken:
    def __iter__(self): return 1
class Refusing(Indexed):
    __iter__ = None
class Skipping(list):
    def __iter__(self): return iter(self[::2])
def show(source):
    return [*source], [x for x in source]
for source in (Countdown(2), Indexed(), Broken(), Refusing(), Skipping([1, 2, 3]), 5, None, 'a😀'): fails(show, source)
def body_stops():
    for _ in [1]: raise StopIteration('from the body')
fails(body_stops)
