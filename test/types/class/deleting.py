import weakref


class Resource:
    def __init__(self, name):
        self.name = name

    def use(self):
        return self.name

    def __del__(self):
        print("released", self.name)


class Plain:
    pass


first = alias = Resource("global")
print(first.use())
del first
print("still aliased")
del alias
print("gone")


def local():
    a, b = [Resource(name) for name in "ab"]
    for item in [a, b]:
        print(item.use())
    del a
    print("between")
    del b, item
    target = Plain()
    reference = weakref.ref(target, lambda _: print("callback"))
    del target
    print(reference())


local()
