"""Lambda."""


def scale_by(factor):
    """Give a function that multiplies."""
    return lambda x: x * factor


double = scale_by(2)
print(double(21))

birds = ["heron", "owl", "wren"]
print(sorted(birds, key=lambda name: len(name)))
