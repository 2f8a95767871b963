"""Bases for dict-like classes."""
import collections as _collections
from collections.abc import MutableMapping as _MutableMapping

UserDict = IterableUserDict = _collections.UserDict


class DictMixin(_MutableMapping):
    """Builds the rest of a mapping on __getitem__, __setitem__, __delitem__ and keys."""

    def __iter__(self):
        return iter(self.keys())

    def __len__(self):
        return len(self.keys())

    def __setitem__(self, key, value):
        raise AttributeError('__setitem__')

    def __delitem__(self, key):
        raise AttributeError('__delitem__')

    def __repr__(self):
        return repr({key: self[key] for key in self})
