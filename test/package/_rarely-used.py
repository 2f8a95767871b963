"""Something from each part of the core that a browser loads on first use, with no import."""

print(len.__doc__, str.split.__doc__, dict.fromkeys.__doc__, int.__new__.__doc__, complex.conjugate.__doc__)
view = memoryview(bytearray(b"abcd"))
view[1:3] = b"xy"
print(view.cast("H").tolist(), view[::-1].tobytes(), b"%d %s" % (1, b"a"), view.obj.upper())
print((3 + 4j) ** 2 / 1j, complex("1+2j").conjugate(), (0.1).hex(), "é😀".encode("utf-16").decode("utf-16"))

try:
    raise ExceptionGroup("both", [ValueError(1), KeyError(2)])
except* ValueError as group:
    print(repr(group), group.__traceback__.tb_frame.f_code.co_name)
except* KeyError:
    pass


async def numbers():
    yield 1


try:
    anext(numbers(), None).send(None)
except StopIteration as stop:
    print(stop.value)

type Pair[T] = tuple[T, T]
print(Pair, Pair.__type_params__[0].__name__)


def scaled(x, factor=2):
    return x * factor + 1


print(scaled.__code__.co_varnames, scaled.__code__.co_consts, scaled.__code__.replace(co_name="other").co_name)
exec("# coding: latin-1\nprint('é')".encode("latin-1"))

with open("notes.txt", "w+") as file:
    file.write("one\ntwo\n")
    file.seek(0)
    print(file.readline(), file.tell(), list(file))
with open("notes.txt", "rb") as file:
    print(file.peek(1), file.read())
