def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


def run(error):
    try:
        if error: raise error
    except (KeyError, IndexError) as caught: print('lookup', repr(caught))
    except say(ValueError): print('value')
    except Exception: return 'returned'
    else: print('else')
    finally: print('finally')
for error in (None, KeyError, UnicodeError('u'), OSError(), SystemExit(3)): fails(run, error)
def else_is_unguarded():
    try: pass
    except KeyError: print('unreachable')
    else: raise KeyError('from else')
fails(else_is_unguarded)
