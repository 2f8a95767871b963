"""Pass."""


class OutOfTea(Exception):
    """A docstring is a body too, so this needs no pass."""


def brew():
    """Make tea, one day."""
    pass


for cups in [2, 0]:
    if cups > 0:
        pass  # Unlike continue, it skips nothing.
    print(cups, brew())
