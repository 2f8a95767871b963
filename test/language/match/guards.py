def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


def run(subject):
    match say(subject):
        case [x, y] if say(x > y): return 'falling'
        case [x, y] if (total := x + y) > 5: return total
        case _ if say(False): return 'never'
    return 'kept', x, y
for subject in ([2, 1], [3, 4], [0, 1], 7): fails(run, subject)
for n in range(5):
    match n:
        case 1: continue
        case 3: break
    print(n)
