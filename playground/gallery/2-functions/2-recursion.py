"""Recursion."""


def factorial(n):
    """Multiply 1 to n. Each call has its own n."""
    if n <= 1:
        return 1
    return n * factorial(n - 1)


print(factorial(4))
