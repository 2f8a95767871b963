class Tree:
    def __iter__(self):
        yield self.value
        yield from [value for child in self.children for value in child]
