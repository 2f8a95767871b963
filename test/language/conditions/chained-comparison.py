def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


print(say(1) < say(2) <= say(2) != say(3))
print(say(3) < say(2) < say(1))
print(1 < 2 in [2] is not None, 1 == 1.0 == True, 2**53 + 1 > 2.0**53, 'a' < 'b' < 'c')
class Odd:
    def __lt__(self, other): return []
    def __gt__(self, other): return 'text'
print(Odd() < 1 < 2, 1 < Odd(), 0 < Odd() > 5)
nan = float('nan')
print(nan == nan, nan != nan, not nan < 1, not nan >= 1, nan in [nan], nan is nan)
fails(lambda: 1 < 2 < 'a')
