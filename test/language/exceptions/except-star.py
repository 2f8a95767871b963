def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def run(error, action):
    try:
        try: raise error
        except* KeyError as caught:
            print('keys', repr(caught))
            if action == 'again': raise
            if action == 'new': raise OSError('new')
        except* (ValueError, TypeError) as caught: print('values', repr(caught))
        else: print('unreachable')
        finally: print('finally')
    except Exception as left: print('left', repr(left))
for action in ('', 'again', 'new'):
    run(KeyError(0), action)
    run(ExceptionGroup('g', [KeyError(1), ExceptionGroup('h', [ValueError(2), IndexError(3), KeyError(4)])]), action)
run(IndexError(5), '')
def wrong():
    try: 1 / 0
    except* ExceptionGroup: pass
fails(wrong)
