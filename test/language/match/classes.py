class Point:
    __match_args__ = ('x', 'y')
    def __init__(self, x, y): self.x, self.y = x, y
class Count(int): pass
def where(subject):
    match subject:
        case Point(0, 0): return 'origin'
        case Point(z=_): return 'space'
        case Point(x, y=0): return 'axis', x
        case Point(Point(a, _), b): return 'nested', a, b
        case Point(): return 'plane'
        case bool(b): return 'bool', b
        case Count(n): return 'count', n
        case int(3) | float(3): return 'three'
        case str(s) | list([s]) | dict({0: s}): return 'holds', s
for subject in (Point(0, 0), Point(2, 0), Point(Point(1, 1), 5), Point(1, 1), True, Count(4), 3.0, 's', [9], {0: 8}, 4): print(where(subject))
