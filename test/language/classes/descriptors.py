def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class NonData:
    def __set_name__(self, owner, name): self.name = name
    def __get__(self, instance, owner=None): return self.name, instance is None, owner.__name__
class Data(NonData):
    def __set__(self, instance, value): print('set', value)
class C:
    weak, strong = NonData(), Data()
    @property
    def fixed(self):
        'Its doc.'
        return 1
c = C()
c.weak = c.strong = 1
c.__dict__['strong'] = 2
print(c.weak, c.strong, C.weak, C.fixed.__doc__)
fails(setattr, c, 'fixed', 1)
fails(delattr, c, 'fixed')
fails(delattr, c, 'strong')
