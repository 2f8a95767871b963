"""Decorators."""

import functools


def loud(function):
    """Wrap a function so that it shouts."""
    @functools.wraps(function)
    def wrapper(*args, **kwargs):
        return function(*args, **kwargs).upper() + "!"

    return wrapper


@loud  # The same as greet = loud(greet), after the def.
def greet(name):
    """Say hello."""
    return f"hello, {name}"


print(greet("world"))
print(greet.__name__)
