def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Colour:
    RED = 1
    class Dark: BLUE = 2
class Loud:
    def __eq__(self, other):
        print('compared with', other)
        return other == 2
def name(subject):
    match subject:
        case Colour.RED: return 'red'
        case Colour.Dark.BLUE: return 'blue'
        case Colour.MISSING: return 'missing'
for subject in (1, 2.0, Loud(), 3): fails(name, subject)
