"""Sites that meet many classes, and what happens when one of those changes."""
ROUNDS = 300


class Node:
    __match_args__ = ("value",)
    limit = 5

    def __init__(self, value):
        self.value = value

    def size(self):
        return 1

    @property
    def double(self):
        return self.value * 2


class Middle(Node):
    def size(self):
        return super().size() + 1


def make_class(number):
    return type(f"Kind{number}", (Middle,), {"rank": lambda self, extra=0: number + extra})


kinds = [make_class(number) for number in range(20)]
First, Second, Last = kinds[0], kinds[1], kinds[-1]
nodes = [kind(number) for number, kind in enumerate(kinds)]


def classify(node):
    match node:
        case First(value):
            return value + 100
        case Last(value=19):
            return 1000
    return 10 if isinstance(node, (Second, int)) else 0


def read(node):
    return node.value + node.limit + node.double


def call(node):
    return node.rank() + node.rank(extra=1) + node.size()


def write(node):
    node.seen = 1
    return node.seen


def name(node):
    return len(type(node).__name__) + len(node.__class__.__qualname__) + (1 if node else 0)


def report(title):
    results = []
    for action in classify, read, call, write, name:
        try:
            results.append(sum(action(node) for _ in range(ROUNDS) for node in nodes) // ROUNDS)
        except (AttributeError, TypeError) as error:
            results.append(str(error))
    print(title, results)


report("at first")
kinds[3].rank = lambda self, extra=0: 500
report("a method is replaced")
nodes[4].rank = lambda extra=0: 7000
report("an instance hides a method")
Node.size = lambda self: 50
report("the method behind super changes")
Node.limit = 6
report("inherited data changes")
kinds[5].limit = 100
Node.limit = 7
report("a subclass has its own")
del kinds[5].limit
report("and loses it")
kinds[6].value = property(lambda self: -1)
kinds[7].seen = property(lambda self: 30, lambda self, value: None)
report("properties take over")
vars(nodes[8])["double"] = 0
vars(nodes[8])["rank"] = lambda extra=0: 90
report("an instance has a dict")
kinds[9].__bases__ = (Second,)
nodes[10].__class__ = First
report("classes change")
kinds[11].__name__ = "Renamed at length"
kinds[12].__len__ = lambda self: 0
report("names and truth change")
kinds[13].__getattribute__ = lambda self, name: Second if name == "__class__" else object.__getattribute__(self, name)
report("an instance is in disguise")


class Slotted:
    __slots__ = ("value", "seen")
    limit = double = 3
    rank = size = staticmethod(lambda extra=0: 2)


nodes.append(Slotted())
report("a slot is empty")
nodes[-1].value = 4
report("a slot is filled")
del nodes[2].value
report("an attribute is gone")
nodes[2] = 5
report("an int joins in")
