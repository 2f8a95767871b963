"""Instances, inheritance, super(), properties and operator methods."""


class Vector(object):
    def __init__(self, x, y):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)


class Shape(object):
    def __init__(self, origin):
        self.origin = origin

    def move(self, by):
        self.origin = self.origin + by

    @property
    def weight(self):
        return self.area() + self.origin.x


class Box(Shape):
    def __init__(self, origin, w, h):
        Shape.__init__(self, origin)
        self.w = w
        self.h = h

    def area(self):
        return self.w * self.h


class Square(Box):
    def __init__(self, origin, side):
        super(Square, self).__init__(origin, side, side)


class Triangle(Box):
    def area(self):
        return super(Triangle, self).area() / 2


def main():
    total = 0
    nudge = Vector(1, 2)
    for i in xrange(400000):
        origin = Vector(i % 10, 0)
        for shape in (Box(origin, 3, 4), Square(origin, 5), Triangle(origin, 6, 7)):
            shape.move(nudge)
            total += shape.weight + isinstance(shape, Square)
    print total


main()
