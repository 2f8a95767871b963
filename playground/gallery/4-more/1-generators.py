"""Generators."""


def countdown(start):
    """Pause at each yield, and keep the variables."""
    while start > 0:
        yield start
        start -= 1


numbers = countdown(2)
for number in numbers:
    print(number)
