#!/usr/bin/env python2
"""Python 2.7."""


def share(sweets, children=2):
    """Divide as Python 2 does: ints give an int."""
    return sweets / children


print "each gets", share(7)
print "or", share(7.0)
print range(3)
