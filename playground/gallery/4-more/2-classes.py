"""Classes."""


class Dog:
    """A dog, with tricks of its own."""

    legs = 4

    def __init__(self, name):
        self.name = name
        self.tricks = []

    def learn(self, trick):
        """Add a trick."""
        self.tricks.append(trick)


rex = Dog("Rex")
rex.learn("sit")
print(rex.name, rex.legs, rex.tricks)
