"""Timing small pieces of code."""
import timeit as _timeit
from timeit import *
from _python2 import old as _old

# The library's module looks this up among its globals first.
_timeit.compile = _old.compile
