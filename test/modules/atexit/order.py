import atexit

atexit.register(print, "first in", end=", last out\n")


@atexit.register
def dropped():
    print("never")


atexit.register(print, "last in")
atexit.unregister(dropped)
print("end of program")
