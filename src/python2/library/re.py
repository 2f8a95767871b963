"""Regular expressions. Character classes are ASCII unless the UNICODE flag is given."""
import re as _re
import warnings as _warnings
from re import Scanner, error
from _python2 import old as _old, promoted as _promoted

T = TEMPLATE = 1
I = IGNORECASE = 2
L = LOCALE = 4
M = MULTILINE = 8
S = DOTALL = 16
U = UNICODE = 32
X = VERBOSE = 64
DEBUG = 128

_pattern_type = _re.Pattern
_cache = {}
_PIECE = _re.compile(r'\\(.)|\(\?([iLmsux]+)\)', _re.DOTALL)
_KNOWN_ESCAPES = 'AbBdDsSwWZafnrtvx'
_INLINE_FLAGS = dict(i=I, L=L, m=M, s=S, u=U, x=X)


def _translate(pattern, flags):
    """An unknown escape stands for its letter, and flags may come anywhere."""
    def piece(match):
        nonlocal flags
        letter, inline = match.groups()
        if inline:
            for name in inline:
                flags |= _INLINE_FLAGS[name]
            return ''
        return letter if letter.isalpha() and letter not in _KNOWN_ESCAPES else match[0]
    pattern = _PIECE.sub(piece, pattern)
    return pattern, flags & ~(L | T) | (0 if flags & U else _re.ASCII.value)


def compile(pattern, flags=0):
    if type(pattern) is _pattern_type:
        if flags:
            raise ValueError('Cannot process flags argument with a compiled pattern')
        return pattern
    key = (pattern, flags) if flags else pattern
    compiled = _cache.get(key)
    if compiled is None:
        if not isinstance(pattern, str):
            raise TypeError('first argument must be string or compiled pattern')
        if len(_cache) >= 500:
            purge()
        with _warnings.catch_warnings(action='ignore'):
            compiled = _cache[key] = _re.compile(*_translate(pattern, flags))
    return compiled


def purge():
    _cache.clear()


def _like(string, result):
    return result if type(string) is str or not isinstance(string, _old.unicode) else _promoted(result)


def match(pattern, string, flags=0):
    return compile(pattern, flags).match(string)


def search(pattern, string, flags=0):
    return compile(pattern, flags).search(string)


def finditer(pattern, string, flags=0):
    return compile(pattern, flags).finditer(string)


def findall(pattern, string, flags=0):
    return _like(string, compile(pattern, flags).findall(string))


def split(pattern, string, maxsplit=0, flags=0):
    return _old.getattr(compile(pattern, flags), 'split')(string, maxsplit)


def sub(pattern, repl, string, count=0, flags=0):
    return _old.getattr(compile(pattern, flags), 'sub')(repl, string, count)


def subn(pattern, repl, string, count=0, flags=0):
    return _old.getattr(compile(pattern, flags), 'subn')(repl, string, count)


def escape(pattern):
    escaped = (c if c.isascii() and c.isalnum() else '\\000' if c == '\0' else '\\' + c for c in pattern)
    return _like(pattern, ''.join(escaped))
