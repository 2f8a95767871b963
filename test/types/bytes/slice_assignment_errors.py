from fractions import Fraction


class Whole:
    def __int__(self):
        return 1


class Refuses:
    def __iter__(self):
        raise TypeError("not today")


for value in 1, 1.5, 1j, Fraction(1, 2), Whole(), "a", None, Refuses(), [256], ["a"]:
    try:
        bytearray(b"abc")[:1] = value
    except (TypeError, ValueError) as error:
        print(type(value).__name__, repr(error))

for make in bytes, bytearray:
    try:
        make(Refuses())
    except TypeError as error:
        print(error)
