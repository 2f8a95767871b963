# A built-in constructor ignores the keywords that a subclass's other constructor takes.
for base in (tuple, frozenset, list, set):

    class WithInit(base):
        def __init__(self, items, label=None):
            self.label = label

    class WithNew(base):
        def __new__(cls, items, label=None):
            return super().__new__(cls, items)

    class Plain(base):
        pass

    for cls in (WithInit, WithNew, Plain):
        try:
            print(base.__name__, cls.__name__, list(cls([1], label='x')))
        except TypeError as error:
            print(base.__name__, cls.__name__, error)
