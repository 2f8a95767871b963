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


def __getattr__(name):
    return div if name in ('__div__', '__idiv__') else getattr(_operator, name)
