"""Building blocks for iterators."""
from itertools import (chain, combinations, combinations_with_replacement, compress, count, cycle, dropwhile, groupby,
                       islice, permutations, product, repeat, starmap, takewhile, tee)
from itertools import filterfalse as ifilterfalse, zip_longest as izip_longest

ifilter, izip = filter, zip


def imap(function, *iterables):
    return zip(*iterables) if function is None else map(function, *iterables)
