"""What a hot function has seen doesn't keep alive a class that it drops."""
import gc
import weakref


def is_freed():
    class Local:
        def method(self):
            pass

    reference = weakref.ref(Local.method)
    del Local
    gc.collect()
    return reference() is None


print(is_freed())
