def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Point:
    __slots__ = ('x', '__y')
    def __init__(self): self.__y = 2
class Open(Point): pass
p, o = Point(), Open()
fails(lambda: p.x)
p.x = o.x = o.z = 1
print(p.x, p._Point__y, vars(o), Point.x)
del p.x
for f in (lambda: delattr(p, 'x'), lambda: setattr(p, 'z', 1), lambda: vars(p), lambda: type('C', (), {'__slots__': 'a', 'a': 1})): fails(f)
