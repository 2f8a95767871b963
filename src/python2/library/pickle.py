"""Storing objects as strs, in the formats of Python 2.7. This is both pickle and cPickle."""
import _compat_pickle
import array as _array
import copyreg as _copyreg
import io as _io
import pickle as _pickle
import struct as _struct
import sys as _sys
import types as _types
from _pickle import _dumps_for_python2
from pickle import PickleError, PicklingError, UnpicklingError
from _python2 import from_bytes as _from_bytes, to_bytes as _to_bytes
from _python2 import is_classic as _is_classic, long_of as _long_of, old as _old, old_import as _old_import
from _python2 import promoted as _promoted

HIGHEST_PROTOCOL = 2
format_version = '2.0'
compatible_formats = ['1.0', '1.1', '1.2', '1.3', '2.0']

_FIRST_MEMO_KEY = 1 if __name__ == 'cPickle' else 0


def _builtin_names():
    """The module and the name of each built-in class and function, by identity."""
    names = {id(bytearray): ('__builtin__', 'bytearray'), id(bytes): ('__builtin__', 'str')}
    for name, value in vars(_old).items():
        is_exception = isinstance(value, type) and issubclass(value, BaseException)
        if callable(value):
            names.setdefault(id(value), ('exceptions' if is_exception else '__builtin__', name))
    # These are also listed under other names.
    names[id(str)], names[id(range)] = ('__builtin__', 'str'), ('__builtin__', 'xrange')
    return names


_BUILTIN_NAMES = _builtin_names()


def _find_global(module, name):
    try:
        return getattr(_old_import(module), name)
    except (ImportError, AttributeError):
        # A module of Python 2's may lack a helper that its objects are rebuilt with, or have another name today.
        module, name = _compat_pickle.NAME_MAPPING.get((module, name), (module, name))
        module = _compat_pickle.IMPORT_MAPPING.get(module, module)
        __import__(module)
        return getattr(_sys.modules[module], name)


def _has_own_state(cls):
    return cls.__getstate__ is not object.__getstate__


def _global_lines(obj, name):
    if id(obj) in _BUILTIN_NAMES:
        module, name = _BUILTIN_NAMES[id(obj)]
    else:
        name = name or obj.__name__
        module = _pickle.whichmodule(obj, name)
        try:
            problem = None if _find_global(module, name) is obj else 'not the same object'
        except (ImportError, AttributeError):
            problem = 'not found'
        if problem:
            raise PicklingError(f"Can't pickle {_old.repr(obj)}: it's {problem} as {module}.{name}")
        renamed = _compat_pickle.REVERSE_IMPORT_MAPPING.get(module, module), name
        module, name = _compat_pickle.REVERSE_NAME_MAPPING.get((module, name), renamed)
    return f'{module}\n{name}'


def _empty_state(func, obj):
    # Python 3 leaves out an empty __dict__, and so doesn't call __setstate__ for it.
    if func is _copyreg.__newobj__ and not _has_own_state(type(obj)):
        return getattr(obj, '__dict__', None)


def _reduce(obj):
    cls = type(obj)
    if cls is bytearray or cls is _old.bytearray:
        return bytearray, (_promoted(bytes(obj).decode('latin-1')), 'latin-1')
    if cls is _array.array:
        return _old_import('array').array, (obj.typecode, obj.tolist())
    return obj.__name__ if cls is _types.BuiltinFunctionType or cls is type else NotImplemented


# What the native writer behind dump and dumps needs to know. Pickler follows the same rules, and can be subclassed.
_RULES = _types.SimpleNamespace(
    unicode=_old.unicode,
    long=_old.long,
    is_classic=_is_classic,
    global_lines=_global_lines,
    empty_state=_empty_state,
    reduce=_reduce,
)


def _checked_protocol(protocol):
    protocol = protocol or 0
    if protocol > HIGHEST_PROTOCOL:
        raise ValueError(f'pickle protocol must be <= {HIGHEST_PROTOCOL}')
    return HIGHEST_PROTOCOL if protocol < 0 else int(protocol)


class _Savers(dict):
    def get(self, cls):
        return Pickler._save_instance if _is_classic(cls) else super().get(cls)


class Pickler(_pickle._Pickler):
    """Writes pickles to a file."""

    def __init__(self, file, protocol=None):
        protocol = _checked_protocol(protocol)
        self._write_out = file.write
        self._pieces = []
        sink = _types.SimpleNamespace(write=self._pieces.append)
        super().__init__(sink, protocol)
        # These protocols have no frames, so nothing need come between.
        self.write = sink.write

    def dump(self, obj):
        self._pieces.clear()
        super().dump(obj)
        self._write_out(_from_bytes(b''.join(self._pieces)))

    def put(self, index):
        return super().put(index + _FIRST_MEMO_KEY)

    def get(self, index):
        return super().get(index + _FIRST_MEMO_KEY)

    def _save_str(self, value):
        data = _to_bytes(value)
        if not self.bin:
            self.write(b'S%s\n' % _to_bytes(_old.repr(_from_bytes(data))))
        elif len(data) < 256:
            self.write(b'U%c%s' % (len(data), data))
        else:
            self.write(b'T' + _struct.pack('<i', len(data)) + data)
        self.memoize(value)

    def _save_unicode(self, value):
        if self.bin:
            data = str.encode(value, 'utf-8', 'surrogatepass')
            self.write(b'X' + _struct.pack('<i', len(data)) + data)
        else:
            text = str.translate(value, {ord('\\'): r'\u005c', ord('\n'): r'\u000a'})
            self.write(b'V%s\n' % text.encode('raw-unicode-escape'))
        self.memoize(value)

    def _save_int(self, value):
        if not -2**63 <= value < 2**63:
            self._save_long(value)
        elif -2**31 <= value < 2**31:
            self.save_long(value)
        else:
            self.write(b'I%d\n' % value)

    def _save_long(self, value):
        if self.proto < 2:
            return self.write(b'L%dL\n' % value)
        data = _pickle.encode_long(int(value))
        self.write((b'\x8a%c' % len(data) if len(data) < 256 else b'\x8b' + _struct.pack('<i', len(data))) + data)

    def _save_array(self, value):
        self.save_reduce(*_reduce(value), obj=value)

    def _save_instance(self, value):
        cls = type(value)
        has_arguments = hasattr(cls, '__getinitargs__')
        arguments = self._computed(value.__getinitargs__()) if has_arguments else ()
        self.write(b'(')
        for item in (cls, *arguments) if self.bin else arguments:
            self.save(item)
        self.write(b'o' if self.bin else _to_bytes(f'i{cls.__module__}\n{cls.__name__}\n'))
        self.memoize(value)
        self.save(self._computed(value.__getstate__()) if _has_own_state(cls) else value.__dict__)
        self.write(b'b')

    def _computed(self, value):
        # CPython keeps such values in an entry of the memo, which shifts the keys of all that follows.
        self.memo.setdefault(id(self.memo), []).append(value)
        return value

    def save_reduce(self, func, args, state=None, *rest, obj=None):
        super().save_reduce(func, args, _empty_state(func, obj) if state is None else state, *rest, obj=obj)

    def save_global(self, obj, name=None):
        self.write(_to_bytes(f'c{_global_lines(obj, name)}\n'))
        self.memoize(obj)

    dispatch = _Savers({
        **_pickle._Pickler.dispatch,
        str: _save_str,
        bytes: _save_str,
        _old.unicode: _save_unicode,
        int: _save_int,
        _old.long: _save_long,
        bytearray: _save_array,
        _old.bytearray: _save_array,
        _array.array: _save_array,
        _types.FunctionType: save_global,
        _types.BuiltinFunctionType: save_global,
        type: save_global,
    })


class _Reader:
    def __init__(self, file):
        self.read = lambda size: _to_bytes(file.read(size))
        self.readline = lambda: _to_bytes(file.readline())


class Unpickler(_pickle.Unpickler):
    """Reads pickles from a file."""

    _converters_by_opcode = {
        **dict.fromkeys(_pickle.UNICODE + _pickle.BINUNICODE, _promoted),
        **dict.fromkeys(_pickle.LONG + _pickle.LONG1 + _pickle.LONG4, _long_of),
    }
    find_global = staticmethod(_find_global)

    def __init__(self, file):
        super().__init__(file if isinstance(file, _io.BytesIO) else _Reader(file), encoding='latin-1')

    def find_class(self, module, name):
        if self.find_global is None:
            raise UnpicklingError('Global and instance pickles are not supported.')
        return self.find_global(module, name)


def dump(obj, file, protocol=None):
    file.write(dumps(obj, protocol))


def dumps(obj, protocol=None):
    return _from_bytes(_dumps_for_python2(obj, _checked_protocol(protocol), _FIRST_MEMO_KEY, _RULES))


def load(file):
    return Unpickler(file).load()


def loads(string):
    data = _to_bytes(string)
    if data[:1] == _pickle.PROTO and data[1:2] > bytes([HIGHEST_PROTOCOL]):
        raise ValueError(f'unsupported pickle protocol: {data[1]}')
    return load(_io.BytesIO(data))
