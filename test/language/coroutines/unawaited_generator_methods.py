import gc
import warnings


async def numbers():
    yield 1


def drop(method, *args):
    getattr(numbers(), method)(*args)


def finish():
    try:
        numbers().asend(None).send(None)
    except StopIteration as stop:
        print(stop.value)


with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    finish()
    drop("asend", None)
    drop("athrow", ValueError)
    drop("aclose")
    gc.collect()
print(*sorted(str(warning.message) for warning in caught), sep="\n")
