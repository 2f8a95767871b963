def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Defaulting(dict):
    def __missing__(self, key): return 0
class Keys:
    A = B = 'a'
def read(subject):
    match subject:
        case {'op': 'add', 'args': [a, b], **rest}: return a + b, rest
        case {1: x, None: y}: return x, y
        case {'absent': _}: return 'present'
        case {}: return 'any mapping'
for subject in ({'op': 'add', 'z': 0, 'args': (1, 2)}, {True: 1, None: None}, Defaulting(q=1), [], {}): print(read(subject))
def twice(subject):
    match subject:
        case {Keys.A: 1, Keys.B: 1}: return 'matched'
fails(twice, {'a': 1, 'b': 2})
fails(twice, {'a': 1})
