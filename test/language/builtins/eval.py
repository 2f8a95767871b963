def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


x = 1
def local(y): return eval('x + y'), eval('[y for _ in "a"]')
print(eval(' \t1 + 1\n'), eval(b'x'), eval('x', {'x': 2}), eval('x, z', None, {'z': 3}), local(5), eval('x', globals={'x': 4}))
class Names:
    def __getitem__(self, name): return name.upper()
print(eval('a, b', {}, Names()))
for args in (('x = 1',), ('',), (1,), ('x', []), ('x', 1), ('x', {}, 1), ('len', {'__builtins__': {}}), ('a\0',), ((lambda y: lambda: y)(1).__code__,)): fails(eval, *args)
