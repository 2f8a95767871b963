def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class C:
    shared = []
    count = 0
    def method(self): return 'class'
a, b = C(), C()
a.count += 1
a.method = lambda: 'instance'
print(a.count, b.count, a.method(), b.method(), a.shared is b.shared)
del a.count, a.method
a.__dict__['late'] = 1
a.later = 2
print(a.count, a.late, vars(a), b.method == b.method, b.method.__self__ is b, b.method.__func__ is C.method)
for f in (lambda: a.missing, lambda: C.missing, lambda: delattr(a, 'count'), lambda: setattr(int, 'x', 1), lambda: setattr(object(), 'x', 1)): fails(f)
