def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Recording(dict):
    def __setitem__(self, key, value):
        print('store', key)
        super().__setitem__(key, value)
class Meta(type):
    @classmethod
    def __prepare__(meta, name, bases, **options): return Recording(given=options)
    def __new__(meta, name, bases, namespace, **options): return super().__new__(meta, name, bases, namespace)
    def __call__(cls, *args): return 'called', args
    def __instancecheck__(cls, value): return value == 1
    def __getitem__(cls, key): return key
class C(metaclass=Meta, flag=True):
    seen = given
    def method(self): self.a = __class__
print(C.seen, C(1), C[2], isinstance(1, C), type(C), C.__static_attributes__, C.__firstlineno__)
class Anything(1, 2, metaclass=lambda *parts: parts[:2]): pass
print(Anything)
def conflict():
    class D(C, metaclass=type('Other', (type,), {})): pass
fails(conflict)
