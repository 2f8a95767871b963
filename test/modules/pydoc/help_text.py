def area(width: float, height=1, /, *, unit: str = "m") -> float:
    """Multiply the sides."""


class Shape:
    """Something drawn."""

    corners = 0

    def __init__(self, name):
        """Give it a name."""

    @classmethod
    def blank(cls):
        """Make an unnamed one."""

    @property
    def label(self):
        """What to call it."""


class Square(Shape):
    @staticmethod
    def fits(side):
        pass


help(area)
help(Square)
help(Shape("s").blank)
