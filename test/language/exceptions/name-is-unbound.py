def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def plain():
    error = 1
    try: 1 / 0
    except Exception as error: pass
    return error
def captured():
    try: 1 / 0
    except Exception as error: return lambda: error
def deleted():
    for _ in 'a':
        try: 1 / 0
        except Exception as error:
            del error
            break
    return 'fine'
for f in (plain, captured(), deleted): fails(f)
