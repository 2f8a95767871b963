def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Plugin:
    def __init_subclass__(cls, key=None, **rest):
        super().__init_subclass__(**rest)
        print('registered', cls.__name__, key)
    def __class_getitem__(cls, item): return cls.__name__, item
class StandIn:
    def __mro_entries__(self, bases): return (Plugin,)
class A(StandIn(), key='a'): pass
print(A.__bases__, type(A.__orig_bases__[0]), A[int])
def unknown():
    class B(Plugin, other=1): pass
fails(unknown)
class Elsewhere:
    def __new__(cls, value): return value
    def __init__(self, value): print('unreachable')
class Returning:
    def __init__(self): return 1
print(Elsewhere(5))
fails(Returning)
