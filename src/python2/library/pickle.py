"""Storing objects as strs."""
import pickle as _pickle
from pickle import PickleError, PicklingError, UnpicklingError
from _python2 import from_bytes as _from_bytes, to_bytes as _to_bytes

HIGHEST_PROTOCOL = 2


class _Reader:
    def __init__(self, file):
        self.read = lambda size: _to_bytes(file.read(size))
        self.readline = lambda: _to_bytes(file.readline())


def dumps(obj, protocol=None):
    # The first protocols can't store an instance with slots, and no reader is told which one was used.
    return _from_bytes(_pickle.dumps(obj, HIGHEST_PROTOCOL))


def dump(obj, file, protocol=None):
    file.write(dumps(obj, protocol))


def loads(string):
    return _pickle.loads(_to_bytes(string), encoding='latin-1')


def load(file):
    return _pickle.load(_Reader(file), encoding='latin-1')


class Pickler:
    def __init__(self, file, protocol=None):
        self.dump = lambda obj: dump(obj, file, protocol)


class Unpickler:
    def __init__(self, file):
        self.load = lambda: load(file)
