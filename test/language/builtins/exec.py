def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


space = {}
exec('a = 1\ndef f(): return a\nclass C: pass', space)
space['a'] = 2
print(list(space), space['f'](), space['C'].__module__)
outer, inner = {}, {}
exec('global g\ng = b = 1\ndef f(): return b', outer, inner)
print(list(outer), list(inner))
fails(inner['f'])
def unchanged():
    v = 1
    exec('v = 2; print(v)')
    return v
print(unchanged())
shown = (lambda y: lambda: print(y))(7)
exec(shown.__code__, globals(), closure=shown.__closure__)
for args in ((1,), ('', 1), ('', {}, 1), (shown.__code__,), ('import os', {'__builtins__': {}}), ('class C: pass', {'__builtins__': {}})): fails(exec, *args)
