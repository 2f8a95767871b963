def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class NoExit:
    def __enter__(self): print('unreachable')
class OnInstance:
    def __init__(self): self.__enter__ = self.__exit__ = print
class FailsToEnter:
    def __enter__(self): raise KeyError('enter')
    def __exit__(self, *_): print('unreachable')
class FailsToExit:
    def __enter__(self): pass
    def __exit__(self, *_): raise KeyError('exit')
def use(manager):
    with manager: raise ValueError('body')
for manager in (None, NoExit(), OnInstance(), FailsToEnter()): fails(use, manager)
try: use(FailsToExit())
except KeyError as error: print(repr(error.__context__))
