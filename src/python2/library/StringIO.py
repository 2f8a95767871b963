"""Files in memory."""
import io as _io
from _python2 import old as _old, promoted as _promoted


class StringIO:
    """Holds a str, or a unicode once it has been given one."""

    softspace = 0

    def __init__(self, buf=''):
        self._text = _io.StringIO(newline='\n')
        self._is_unicode = False
        self._write(buf)
        self._text.seek(0)

    def _write(self, s):
        self._is_unicode = self._is_unicode or isinstance(s, _old.unicode)
        self._text.write(s if isinstance(s, str) else str(s))

    def _result(self, text):
        return _promoted(text) if self._is_unicode else text

    closed = property(lambda self: self._text.closed)
    len = property(lambda self: len(self._text.getvalue()))
    pos = property(lambda self: self._text.tell())
    buf = property(lambda self: self.getvalue())

    def write(self, s):
        self._write(s)

    def writelines(self, iterable):
        for line in iterable:
            self.write(line)

    def read(self, n=-1):
        return self._result(self._text.read(n))

    def readline(self, length=None):
        return self._result(self._text.readline(length))

    def readlines(self, sizehint=0):
        return list(self)

    def getvalue(self):
        return self._result(self._text.getvalue())

    def seek(self, pos, mode=0):
        self._text.seek(max(0, pos + (0, self.pos, self.len)[mode]))

    def reset(self):
        self.seek(0)

    def tell(self):
        return self.pos

    def truncate(self, size=None):
        self._text.seek(min(self.pos, self._text.truncate(size)))

    def flush(self):
        self._text.flush()

    def isatty(self):
        return False

    def close(self):
        self._text.close()

    def __iter__(self):
        return self

    def __next__(self):
        line = self.readline()
        if not line:
            raise StopIteration
        return line
