"""`count *= sequence` repeats the sequence only if the count is of a built-in type."""


class Count(int):
    pass


for count in 2, True, Count(2), 2.0, {}, {1}, range(2), None:
    try:
        count *= "ab"
        print(count)
    except TypeError as error:
        print(error)
print(Count(2) * "ab")
