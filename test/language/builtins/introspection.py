def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class C: a = 1
c = C()
setattr(c, 'not a name', 2)
print(getattr(c, 'not a name'), getattr(c, 'b', None), hasattr(c, 'a'), [n for n in dir(c) if n[0] != '_'], callable(C), callable(c))
print(isinstance(True, (str, (int,))), isinstance(None, int | None), issubclass(C, object), format(1.5, '6'), ascii('é'))
values = [0, 1, -1, True, 'a', 'b', 2**70, 1.5, c, C, None]
print(len({id(v) for v in values}), all(id(v) == id(v) for v in values))
for f, *args in ((getattr, c, 1), (hasattr, c, None), (isinstance, 1, 1), (issubclass, 1, int), (vars, 1), (format, 1, 1), (hash, []), (globals, 1)): fails(f, *args)
