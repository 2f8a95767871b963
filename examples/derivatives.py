"""Differentiates expressions with dataclasses and `match`: `voom examples/derivatives.py`."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Operation:
    left: object
    symbol: str
    right: object

    def __str__(self):
        return f"({self.left} {self.symbol} {self.right})"


def combine(left, symbol, right):
    match left, symbol, right:
        case (0, "*", _) | (_, "*", 0):
            return 0
        case (0, "+", other) | (other, "+", 0) | (1, "*", other) | (other, "*" | "^", 1):
            return other
    return Operation(left, symbol, right)


def derivative(expression):
    match expression:
        case "x":
            return 1
        case int() | str():
            return 0
        case Operation(u, "+", v):
            return combine(derivative(u), "+", derivative(v))
        case Operation(u, "*", v):
            return combine(combine(derivative(u), "*", v), "+", combine(u, "*", derivative(v)))
        case Operation(u, "^", int(n)):
            return combine(combine(n, "*", combine(u, "^", n - 1)), "*", derivative(u))
    raise ValueError(f"can't differentiate {expression}")


line = Operation(Operation("a", "*", "x"), "+", 1)
for expression in line, Operation("x", "^", 2), Operation(line, "^", 3):
    print(f"d/dx {expression} = {derivative(expression)}")
