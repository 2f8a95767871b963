def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def f(a): return 'old', a
def g(a, b=0): return 'new', a, b
def call(): return f(1)
for _ in range(200): call()
f.__code__, f.__defaults__ = g.__code__, (5,)
print(call(), f.__name__)
copy = type(f)((lambda: answer).__code__, {'answer': 42}, 'copy')
print(copy(), copy.__name__)
fails(setattr, f, '__code__', (lambda x: lambda: x)(1).__code__)
