"""A coroutine that goes to a loop or a built-in by mistake gets the warning too."""
import gc
import warnings


async def fetch():
    pass


def looping():
    for _ in fetch():
        pass


for mistake in fetch, looping, lambda: list(fetch()), lambda: 1 in fetch():
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            mistake()
        except TypeError:
            pass
        gc.collect()
    print([str(warning.message) for warning in caught])
