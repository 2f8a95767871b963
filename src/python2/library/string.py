"""Character classes, templates, and the methods of str as functions."""
from string import *
from _python2 import from_bytes as _from_bytes, old as _old, to_bytes as _to_bytes

letters, lowercase, uppercase = ascii_letters, ascii_lowercase, ascii_uppercase
atof, atoi, atol = float, int, _old.long
atof_error = atoi_error = atol_error = index_error = ValueError


def _method(name):
    def function(s, *args, **kwargs):
        return _old.getattr(s, name)(*args, **kwargs)
    function.__name__ = name
    return function


for _name in '''capitalize center count expandtabs find index ljust lower lstrip rfind rindex rjust rsplit rstrip split
        strip swapcase translate upper'''.split():
    globals()[_name] = _method(_name)


def replace(s, old, new, maxreplace=-1):
    return _old.getattr(s, 'replace')(old, new, maxreplace)


def join(words, sep=' '):
    return _old.getattr(sep, 'join')(words)


def zfill(x, width):
    return _old.getattr(x if isinstance(x, str) else repr(x), 'zfill')(width)


def maketrans(fromstr, tostr):
    return _from_bytes(bytes.maketrans(_to_bytes(fromstr), _to_bytes(tostr)))


splitfields, joinfields = split, join
