"""Encodings."""
import codecs as _codecs
from codecs import lookup, register, register_error
from _python2 import from_bytes as _from_bytes, old as _old, old_import as _import

globals().update((name, _from_bytes(value)) for name, value in vars(_codecs).items() if name.startswith('BOM'))


def encode(obj, encoding='ascii', errors='strict'):
    return _old.getattr(obj, 'encode')(encoding, errors)


def decode(obj, encoding='ascii', errors='strict'):
    return _old.getattr(obj, 'decode')(encoding, errors)


def open(filename, mode='rb', encoding=None, errors='strict', buffering=1):
    if encoding is None:
        return _old.open(filename, mode)
    return _import('io').open(filename, mode.replace('b', ''), encoding=encoding, errors=errors, newline='')


def _coder(make):
    def factory(encoding):
        stream = _import('io')._Stream

        class Binary(stream):
            def __init__(self, file):
                self._inner, self._given, self._taken = file, _import('_python2').to_bytes, _from_bytes

        return lambda file, errors='strict': stream(make(encoding)(Binary(file), errors), True)
    return factory


getreader, getwriter = _coder(_codecs.getreader), _coder(_codecs.getwriter)
