"""Streams. Text streams give unicode, and binary ones str."""
import io as _io
from io import DEFAULT_BUFFER_SIZE, SEEK_CUR, SEEK_END, SEEK_SET, IOBase, TextIOBase, UnsupportedOperation
from _python2 import from_bytes as _from_bytes, old as _old, promoted as _promoted
from _python2 import to_bytes as _to_bytes


class _Stream:
    """Converts what goes in and out of one of the library's streams."""

    def __init__(self, inner, is_text):
        self._inner = inner
        self._given, self._taken = (_promoted, _old.unicode) if is_text else (_from_bytes, _to_bytes)

    def __getattr__(self, name):
        value = getattr(self._inner, name)
        if name in ('read', 'readline', 'readlines', 'getvalue'):
            return lambda *args: self._given(value(*args))
        return value

    def write(self, data):
        return self._inner.write(self._taken(data))

    def writelines(self, lines):
        for line in lines:
            self.write(line)

    def __iter__(self):
        return self

    def __next__(self):
        return self._given(next(self._inner))

    def __enter__(self):
        return self

    def __exit__(self, *details):
        self._inner.close()


class StringIO(_Stream):
    def __init__(self, initial_value='', newline='\n'):
        super().__init__(_io.StringIO(initial_value, newline), True)


class BytesIO(_Stream):
    def __init__(self, initial_bytes=''):
        super().__init__(_io.BytesIO(_to_bytes(initial_bytes)), False)


def open(file, mode='r', *args, **options):
    try:
        return _Stream(_io.open(file, mode.replace('U', ''), *args, **options), 'b' not in mode)
    except OSError as error:
        raise _old.IOError(error.errno, error.strerror, file)
