# What a typical short Python 2 program does, so that the dialect's code cache covers it.
import sys


class Item:
    def __init__(self, name):
        self.name = name


try:
    raise ValueError, 'message'
except ValueError, error:
    names = dict((Item(name).name, 7 / 2) for name in 'a b'.split())
    print ', '.join(sorted(names.keys())), [n for n in range(3)], '%s' % error, 0.5,
