"""Docstrings."""


def area(width, height):
    """Give the area of a rectangle.

    The first line is a summary. Details follow an empty line.
    """
    return width * height


print(area.__doc__)
print(area(3, 4))
