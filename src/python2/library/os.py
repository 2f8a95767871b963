"""The operating system."""
import os as _os
from os import *
from _python2 import fdopen, from_bytes as _from_bytes, promoted as _promoted, to_bytes as _to_bytes

__all__ = _os.__all__ + ['getcwdu']


def getcwdu():
    return _promoted(getcwd())


def urandom(n):
    return _from_bytes(_os.urandom(n))


def read(fd, n):
    return _from_bytes(_os.read(fd, n))


def write(fd, string):
    return _os.write(fd, _to_bytes(string))


def _walk(top, func, arg):
    """Call func(arg, folder, names) for each folder under top. It may remove names, to skip them."""
    try:
        names = listdir(top)
    except OSError:
        return
    func(arg, top, names)
    for name in names:
        child = path.join(top, name)
        if path.isdir(child) and not path.islink(child):
            _walk(child, func, arg)


path.walk = _walk


def __getattr__(name):
    return getattr(_os, name)
