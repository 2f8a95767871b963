def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Fallback:
    @property
    def broken(self): raise AttributeError('inner')
    def __getattr__(self, name): return name.upper()
    def __setattr__(self, name, value): object.__setattr__(self, name, value * 2)
    def __delattr__(self, name): print('delete', name)
    def __dir__(self): return 'ba'
f = Fallback()
f.x = 2
del f.x
print(f.x, f.y, f.broken, dir(f))
fails(len, f)
class Watcher:
    def __getattribute__(self, name):
        print('read', name)
        return super().__getattribute__(name)
    def __len__(self): return 3
print(len(Watcher()), Watcher().__len__())
