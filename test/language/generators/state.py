def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def g():
    yield me.gi_running
    next(me)
me = g()
print(me.gi_suspended, next(me), me.gi_suspended, me.gi_frame.f_lineno, me.gi_code.co_name)
fails(next, me)
print(me.gi_frame, iter(me) is me)
def stops():
    yield next(iter(()))
try: list(stops())
except RuntimeError as error: print(error, repr(error.__cause__))
def takes(a): yield
fails(takes)
