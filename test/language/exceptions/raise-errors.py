def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


class Impostor(Exception):
    def __new__(cls): return 1
class Needy(Exception):
    def __init__(self, a): pass
def throw(value): raise value
def caused(value): raise KeyError from value
def bare(): raise
def catch(classes):
    try: 1 / 0
    except classes: return 'caught'
for value in (1, 'text', int, None, Impostor, Needy): fails(throw, value)
fails(caused, 1)
fails(bare)
for classes in (1, (ZeroDivisionError, int), [Exception], ((Exception,),), ()): fails(catch, classes)
rejects('try: pass\nexcept: pass\nexcept E: pass')
rejects('try: pass\nexcept A, B: pass')
