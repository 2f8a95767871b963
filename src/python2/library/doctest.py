"""Tests written as sessions at the prompt."""
import doctest as _doctest
import sys as _sys
from doctest import *
from _python2 import old as _old, old_import as _import


def _run(code, globs):
    """Runs an example as the prompt would, with Python 2's words for an error."""
    _old.eval(_RUNNER, {'code': code, 'globs': globs, 'sys': _sys})


_RUNNER = _old.compile('''
try: exec code in globs
finally:
    if getattr(sys.stdout, "softspace", 0): print
''', '<doctest>', 'exec')

# The library's module looks these up among its globals first.
_doctest.compile = _old.compile
_doctest.exec = _run


class _Traceback:
    format_exception_only = staticmethod(_import('traceback').format_exception_only)
    print_exception = staticmethod(_import('traceback').print_exception)


_doctest.traceback = _Traceback
