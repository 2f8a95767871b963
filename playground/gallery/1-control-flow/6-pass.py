"""Pass."""


class OutOfTea(Exception):
    """A docstring is a body too, so this class needs no pass."""


def brew():
    """Make tea, one day."""
    pass


for cups in [2, 0]:
    if cups > 0:
        pass  # Does nothing: unlike continue, it skips nothing either.
    print(cups, brew())
