import gc


class Noisy:
    def __init__(self, name, other=None):
        self.name = name
        self.other = other

    def __del__(self):
        print("finalized", self.name, type(self.other).__name__)


class Phoenix:
    __slots__ = ("state",)

    def __del__(self):
        risen.append(self)


def chain():
    Noisy("owner", Noisy("owned", [Noisy("listed")]))


def cycle():
    first = Noisy("first")
    first.other = Noisy("second", first)


def rise():
    bird = Phoenix()
    bird.state = "kept"
    return id(bird)


risen = []
survivor = Noisy("at exit")
for make in chain, cycle:
    make()
    gc.collect()
identity = rise()
gc.collect()
print(risen[0].state, id(risen[0]) == identity)
risen.clear()
gc.collect()
print(risen)
