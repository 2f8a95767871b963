import gc
import sys
import warnings


def guarded(name):
    try:
        yield
    finally:
        print("cleaned up", name)


async def idle():
    pass


async def ticking():
    try:
        yield
    finally:
        print("not reached")


def abandon():
    guarded("never started")
    idle()
    try:
        anext(ticking()).send(None)
    except StopIteration:
        pass
    next(guarded("dropped"))


sys.set_asyncgen_hooks(lambda generator: print("first step"), lambda generator: finalized.append(generator.__name__))
finalized = []
kept = guarded("kept")
next(kept)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    abandon()
    gc.collect()
print(finalized, [str(warning.message) for warning in caught])
kept.close()


def handling():
    try:
        yield
    except ValueError:
        yield
        yield repr(sys.exception())


running = handling()
next(running)
try:
    raise ValueError("the caller's too")
except ValueError as error:
    running.throw(error)
print(next(running))
