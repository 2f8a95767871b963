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
