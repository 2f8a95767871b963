def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


class Sink:
    def write(self, text): print(repr(text), end=' ')
    def flush(self): print('flushed')
class Noisy:
    def __str__(self):
        print('<inside>', end='')
        return 'noisy'
print(1, 'a', None, 2.0, sep='-', end='!\n')
print(1, 2, sep=None, end=None, file=None)
print(1, [], file=Sink(), flush=True)
print('before', Noisy(), 'after')
print()
for options in ({'sep': 1}, {'end': b''}, {'file': 1}, {'ends': ''}): fails(print, 1, **options)
