"""Keyword and special parameters."""


def pad(text, /, width, *, fill="."):
    """Take text by position, fill by keyword, width by either."""
    return text.ljust(width, fill)


print(pad("one", 8))
print(pad("two", fill="-", width=6))

try:
    pad("three", 8, "-")
except TypeError as error:
    print(error)
