def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


n = 7
n += 1; n -= 2; n *= 3; n //= 4; n **= 3; n %= 10; n <<= 60; n >>= 1; n |= 1; n &= 2**70 - 1; n ^= 3; n /= 2
print(n)
items = alias = [1]
items += 'a'
items *= 2
pair = ([],)
def extend(): pair[0] += [1]
fails(extend)
print(alias, pair)
class Declining:
    def __iadd__(self, other): return NotImplemented
    def __add__(self, other): return 'added'
    def __imatmul__(self, other): return 'in place'
a = b = Declining()
a += 1
b @= 1
print(a, b)
def mixed(v): v -= 'a'
fails(mixed, 1)
