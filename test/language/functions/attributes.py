def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def f(a, b=1, *c, d, **e):
    local = a
    return lambda: local
f.count, f.__name__, f.__doc__, f.__module__ = 1, 'g', 5, 'elsewhere'
print(f.__dict__, f.__name__, f.__qualname__, f.__doc__, f.__module__, f.__globals__ is globals(), f.__closure__)
code = f.__code__
print(code.co_name, code.co_argcount, code.co_kwonlyargcount, code.co_varnames, code.co_cellvars, code.co_flags)
print(f(3, d=0).__qualname__, f(3, d=0).__closure__[0].cell_contents)
for name in ('__name__', '__qualname__', '__dict__', '__annotations__', '__code__', '__globals__', '__closure__'): fails(setattr, f, name, 1)
fails(lambda: f.missing)
