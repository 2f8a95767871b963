def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Custom(Exception):
    def __init__(self, code): self.code = code
for e in (Exception(), Exception('a'), Exception(1, 2), KeyError('k'), KeyError(1, 2), Custom(7)): print(repr(e), str(e), e.args, e.__reduce__()[1:])
print(StopIteration(1, 2).value, SystemExit().code, SystemExit(1, 2).code, NameError(name='n').name, AttributeError(obj=1).obj)
e = ImportError('m', name='n', path='p')
print(e, e.msg, e.name, e.path, e.__reduce__())
e.args = 'ab'
print(e.args)
for name in ('__cause__', '__context__', '__traceback__', '__suppress_context__', 'args'):
    fails(setattr, e, name, 1)
    fails(delattr, e, name)
fails(ValueError, a=1)
fails(ImportError, nam=1)


class Proxy:
    def __getattr__(self, name):
        raise AttributeError('not here')


try:
    Proxy().colour
except AttributeError as error:
    print(error.name, type(error.obj).__name__)
