import copy
import types


class Plain:
    def __init__(self):
        self.items = [self]


class Slotted:
    __slots__ = ("a", "b")


class Tagged(list):
    pass


plain = Plain()
deep = copy.deepcopy(plain)
print(copy.copy(plain).items is plain.items, deep.items[0] is deep)
slotted = Slotted()
slotted.a = [1]
print(copy.deepcopy(slotted).a, hasattr(copy.copy(slotted), "b"))
tagged = Tagged([1])
tagged.tag = "t"
print(copy.deepcopy(tagged), vars(copy.copy(tagged)), copy.replace(types.SimpleNamespace(a=1), b=2))
try:
    copy.copy(x for x in ())
except TypeError as error:
    print(error)
