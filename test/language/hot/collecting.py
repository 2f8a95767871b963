"""A function that looks for dead objects finds them, however often it has run."""
import gc
import weakref


def collect():
    gc.collect()


def outlives(finish):
    class Payload:
        pass

    class Carrier(Exception):
        pass

    def handling():
        try:
            raise Carrier(payload)
        except Carrier:
            yield

    payload = Payload()
    reference = weakref.ref(payload)
    generator = handling()
    next(generator)
    finish(generator)
    generator = payload = None
    collect()
    return reference() is not None


print([outlives(finish) for finish in (list, lambda generator: generator.close()) * 3])
