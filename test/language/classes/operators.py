def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


names = 'add sub mul matmul truediv floordiv mod pow lshift rshift and or xor divmod'.split()
All = type('All', (), {f'__{side}{name}__': lambda self, *others, tag=side + name: tag for name in names for side in ('', 'r')})
a = All()
for symbol in '+ - * @ / // % ** << >> & | ^'.split(): print(eval(f'a {symbol} 1, 1.5 {symbol} a, [] {symbol} a'))
print(divmod(a, 1), divmod(1, a), pow(a, 1, 2))
class Child(All):
    def __radd__(self, other): return 'child first'
print(a + Child(), a - Child())
for f in (lambda: object() + 1, lambda: -a, lambda: 'a' + 1, lambda: None ** 2, lambda: a[0], lambda: a(), lambda: 1 in a): fails(f)
