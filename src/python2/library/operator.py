"""The operators as functions."""
from operator import *
import operator as _operator
from _python2 import divide as div

idiv = div
isCallable = callable
sequenceIncludes = contains
repeat, irepeat = mul, imul


def getslice(a, b, c):
    return a[b:c]


def setslice(a, b, c, d):
    a[b:c] = d


def delslice(a, b, c):
    del a[b:c]


def isNumberType(obj):
    return hasattr(obj, '__int__') or hasattr(obj, '__float__') or isinstance(obj, complex)


def isMappingType(obj):
    return hasattr(obj, '__getitem__') and not isinstance(obj, (str, list, tuple, range))


def isSequenceType(obj):
    return hasattr(obj, '__getitem__') and not isinstance(obj, dict)


for _name in [*_operator.__all__, 'div', 'idiv', 'getslice', 'setslice', 'delslice']:
    if hasattr(_operator, '__%s__' % _name.rstrip('_')) or _name not in _operator.__all__:
        globals()['__%s__' % _name.rstrip('_')] = globals()[_name]
