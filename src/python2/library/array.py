"""Arrays of numbers and characters."""
import array as _array
from _python2 import long_of as _long_of, old as _old, promoted as _promoted, to_bytes as _to_bytes

_Modern = _array.array


class _ArrayClass(type):
    def __instancecheck__(cls, value):
        # Slicing an array of numbers runs no Python code, and so gives one of Python 3's.
        return isinstance(value, _Modern) if cls is array else super().__instancecheck__(value)


class array(_Modern, metaclass=_ArrayClass):
    """A sequence of items of one type, stored compactly."""

    __slots__ = ()

    def __new__(cls, typecode, initializer=()):
        if not isinstance(typecode, str) or len(typecode) != 1:
            raise TypeError('array() argument 1 must be char, not ' + type(typecode).__name__)
        if typecode not in 'cbBuhHiIlLfd':
            raise ValueError('bad typecode (must be c, b, B, u, h, H, i, I, l, L, f or d)')
        mixin = _MIXINS.get(typecode)
        self = _Modern.__new__(cls if mixin is None else _variant(cls, mixin), _STORAGE.get(typecode, str(typecode)))
        if type(initializer) is str:
            self.frombytes(_to_bytes(initializer))
        else:
            self.extend(initializer if isinstance(initializer, (list, tuple)) else iter(initializer))
        return self

    def __reduce_ex__(self, protocol):
        return _public_class(self), (self.typecode, self.tolist()), getattr(self, '__dict__', None)

    def _rebuilt(self, modern):
        return array(self.typecode, _old.getattr(modern, 'tostring')())

    def __copy__(self):
        return self._rebuilt(self)

    def __deepcopy__(self, memo):
        return self._rebuilt(self)


class _Converted:
    """The part of an array whose items Python 3 shows differently. `_given` converts one for the program."""

    __slots__ = ()

    def __repr__(self):
        return f'array({self.typecode!r}, {_old.repr(self._shown())})' if self else f'array({self.typecode!r})'

    def _shown(self):
        return self.tolist()

    def tolist(self):
        return list(map(self._given, _Modern.tolist(self)))

    def pop(self, i=-1):
        return self._given(_Modern.pop(self, i))

    def __add__(self, other):
        result = self.__copy__()
        result += other
        return result

    def __mul__(self, count):
        return self._rebuilt(_Modern.__mul__(self, count))

    __rmul__ = __mul__


class _Longs(_Converted):
    """Indexing and iterating give plain ints, whose arithmetic is far quicker."""

    __slots__ = ()
    _given = staticmethod(_long_of)


class _Text(_Converted):
    __slots__ = ()

    def __getitem__(self, key):
        item = _Modern.__getitem__(self, key)
        return self._rebuilt(item) if isinstance(key, slice) else self._given(item)

    def __iter__(self):
        return map(self._given, _Modern.__iter__(self))


class _Unicode(_Text):
    __slots__ = ()
    typecode = 'u'
    _given = staticmethod(_promoted)

    def tounicode(self):
        return _promoted(_Modern.tounicode(self))

    _shown = tounicode


def _code_of(character):
    if type(character) is not str or len(character) != 1:
        raise TypeError('array item must be char')
    return ord(character)


class _Characters(_Text):
    """Python 3 has no such type code, so these are stored as unsigned bytes."""

    __slots__ = ()
    typecode = 'c'
    _given = staticmethod(chr)

    def _shown(self):
        return ''.join(self)

    def _same_kind(self, other):
        if not isinstance(other, _Characters):
            raise TypeError('can only extend with array of same kind')
        return other

    def __setitem__(self, key, value):
        _Modern.__setitem__(self, key, self._same_kind(value) if isinstance(key, slice) else _code_of(value))

    def __iadd__(self, other):
        return _Modern.__iadd__(self, self._same_kind(other))

    def __contains__(self, item):
        return item in self.tolist()

    def __eq__(self, other):
        return self.tolist() == other.tolist() if isinstance(other, _Modern) else NotImplemented

    def __ne__(self, other):
        return self.tolist() != other.tolist() if isinstance(other, _Modern) else NotImplemented

    def append(self, item):
        _Modern.append(self, _code_of(item))

    def insert(self, i, item):
        _Modern.insert(self, i, _code_of(item))

    def extend(self, items):
        _Modern.extend(self, self._same_kind(items) if isinstance(items, _Modern) else map(_code_of, items))

    def fromlist(self, items):
        _Modern.fromlist(self, list(map(_code_of, items)))

    def count(self, item):
        return self.tolist().count(item)

    def index(self, item):
        if item not in self:
            raise ValueError('array.index(x): x not in list')
        return self.tolist().index(item)

    def remove(self, item):
        if item not in self:
            raise ValueError('array.remove(x): x not in list')
        del self[self.index(item)]


_MIXINS = {'c': _Characters, 'u': _Unicode, 'I': _Longs, 'L': _Longs}
_STORAGE = {'c': 'B', 'u': 'w'}
_variants = {}


def _variant(cls, mixin):
    """The class for one type code. The methods of a program's subclass come before the mixin's."""
    if issubclass(cls, _Converted):
        cls = cls._public
    if (cls, mixin) not in _variants:
        bases = (mixin, array) if cls is array else (cls, _variant(array, mixin))
        members = {'__slots__': (), '__module__': cls.__module__, '_public': cls}
        _variants[cls, mixin] = type(cls)(cls.__name__, bases, members)
    return _variants[cls, mixin]


def _public_class(self):
    return self._public if isinstance(self, _Converted) else type(self)


ArrayType = array
