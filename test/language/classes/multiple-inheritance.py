def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class A:
    def who(self): return ['A']
class B(A):
    def who(self): return ['B'] + super().who()
class C(A):
    def who(self): return ['C'] + super(C, self).who()
class D(B, C): pass
print(D().who(), [c.__name__ for c in D.__mro__], A.__subclasses__())
def derive(*bases):
    class E(*bases): pass
for bases in ((A, B), (A, A), (int, str), (bool,), (1,)): fails(derive, *bases)
