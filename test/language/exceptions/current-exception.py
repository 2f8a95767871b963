import sys
def handled():
    try: raise OSError
    except OSError: return sys.exception()
try: raise KeyError
except KeyError:
    print([handled(), sys.exception()])
    try:
        try: raise ValueError
        finally: print([sys.exception()])
    except ValueError: pass
    for _ in 'a':
        try: raise TypeError
        except TypeError: break
    print([sys.exception()])
print(sys.exc_info())
