"""Looking at live objects."""
import collections as _collections
from inspect import *
from _python2 import old as _old, old_import as _import

ArgSpec = _collections.namedtuple('ArgSpec', 'args varargs keywords defaults')


def getargspec(func):
    return ArgSpec(*getfullargspec(_old.getattr(func, 'im_func', func))[:4])


def ismethod(object):
    return _old.isinstance(object, _import('types').MethodType)


def getmembers(object, predicate=None):
    members = [(name, _old.getattr(object, name)) for name in _old.dir(object) if _old.hasattr(object, name)]
    return [member for member in members if predicate is None or predicate(member[1])]
