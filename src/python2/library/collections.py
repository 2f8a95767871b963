"""Container types and their abstract bases."""
import collections as _collections
import sys as _sys
from collections import Counter, OrderedDict, defaultdict, deque
from collections.abc import (Callable, Container, Hashable, ItemsView, Iterable, Iterator, KeysView, Mapping, MappingView,
                             MutableMapping, MutableSequence, MutableSet, Sequence, Set, Sized, ValuesView)


def namedtuple(typename, field_names, verbose=False, rename=False):
    module = _sys._getframe(1).f_globals.get('__name__', '__main__')
    cls = _collections.namedtuple(str(typename), field_names, rename=rename, module=module)
    cls._asdict = lambda self: OrderedDict(zip(self._fields, self))
    return cls
