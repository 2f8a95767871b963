"""Functions and scopes."""

step = 10


def make_counter():
    """Give a function that remembers its own count."""
    count = 0

    def advance():
        nonlocal count
        before = count  # local
        count = before + step  # enclosing, and global
        return count

    return advance


tick = make_counter()
print(tick(), tick())
