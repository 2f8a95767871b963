"""A StopIteration that is thrown in before the body has started is not turned into a RuntimeError."""


def numbers():
    yield 1


async def task():
    pass


started = numbers()
next(started)
for generator in numbers(), (n for n in "a"), task(), started:
    try:
        generator.throw(StopIteration(1))
    except Exception as error:
        print(repr(error))
