def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class A:
    label = 'a'
    @classmethod
    def make(cls): return cls.__name__
    @property
    def size(self): return 1
class B(A):
    @classmethod
    def make(cls): return 'B of ' + super().make()
    @property
    def size(self): return super().size + 1
    def nested(self): return [super().label for _ in 'a'], (lambda: __class__)()
    def captured(self): return (lambda: self) and super().label
    def missing(self): return super().nothing
    def deleted(self):
        del self
        super()
    @staticmethod
    def static(): super()
def outside(a): super()
print(B.make(), B().size, B().nested(), B().captured())
for f in (B().missing, B().deleted, B.static, lambda: outside(1), lambda: super(B, 1)): fails(f)
