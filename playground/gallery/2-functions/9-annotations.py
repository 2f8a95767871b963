"""Annotations."""


def repeat(text: str, times: int = 2) -> str:
    """Say something again."""
    return text * times


print(repeat.__annotations__)
print(repeat("ho"))

# They are notes for readers and tools. Python doesn't check them.
print(repeat(21))
