import sys
def g():
    yield sys.exception()
    try: raise KeyError('inside')
    except KeyError:
        yield sys.exception()
        yield sys.exception()
    yield sys.exception()
it = g()
try: raise ValueError('outside')
except ValueError: print([next(it), next(it), sys.exception()])
print([sys.exception(), next(it), next(it)])


def delegate():
    try:
        yield
    finally:
        print(repr(sys.exception().__context__))


def delegator():
    try:
        raise KeyError('outer')
    except KeyError:
        yield from delegate()


waiting = delegator()
next(waiting)
try:
    waiting.throw(OSError())
except OSError as error:
    print(repr(error.__context__))
