"""A module of the library whose bytes are strs."""
import importlib as _importlib
from _python2 import from_bytes as _from_bytes, to_bytes as _to_bytes


def _wrapped(function, name):
    # The first argument of these names a format or an algorithm.
    kept = 1 if name in ('new', 'pbkdf2_hmac') else 0

    def wrapper(*args, **kwargs):
        return _result(function(*args[:kept], *map(_argument, args[kept:]), **kwargs))
    wrapper.__name__ = name
    return wrapper


class _Worker:
    """A hash, a compressor or a compiled format."""

    def __init__(self, inner):
        self._inner = inner

    def __getattr__(self, name):
        value = getattr(self._inner, name)
        return _wrapped(value, name) if callable(value) else _from_bytes(value)


def _argument(value):
    return value._inner if isinstance(value, _Worker) else _to_bytes(value)


def _result(value):
    is_worker = any(hasattr(value, name) for name in ('digest', 'flush', 'unpack'))
    return _Worker(value) if is_worker else _from_bytes(value)


_module = _importlib.import_module({'md5': 'hashlib', 'sha': 'hashlib'}.get(__name__, __name__))
for _name, _value in vars(_module).items():
    if not _name.startswith('_'):
        _is_error = isinstance(_value, type) and issubclass(_value, Exception)
        globals()[_name] = _wrapped(_value, _name) if callable(_value) and not _is_error else _value

if __name__ == 'base64':
    encodestring, decodestring = encodebytes, decodebytes
elif __name__ in ('md5', 'sha'):
    new = md5 if __name__ == 'md5' else sha1
elif __name__ in ('zlib', 'binascii'):
    def crc32(data, value=0):
        return (_module.crc32(_to_bytes(data), value & 0xffffffff) ^ 0x80000000) - 0x80000000
