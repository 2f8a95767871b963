class Moved:
    pass


print("__firstlineno__" in vars(Moved))
Moved.__module__ = "elsewhere"
print("__firstlineno__" in vars(Moved))
