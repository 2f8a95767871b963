def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def guarded():
    try: yield 1
    except KeyError as error: yield f'caught {error}'
    except GeneratorExit: return 'closing'
    finally: print('cleanup')
def started(g):
    next(g)
    return g
print(started(g := guarded()).throw(KeyError('k')), g.close(), started(guarded()).close(), guarded().close())
fails(started(guarded()).throw, ValueError)
fails(guarded().throw, KeyError('unstarted'))
fails(guarded().throw, 1)
def stubborn():
    try: yield
    except GeneratorExit: yield
fails(started(stubborn()).close)
