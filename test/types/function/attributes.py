import types


def outer(shared):
    def inner(a: int, b=2, /, *rest, c=3, **more) -> str:
        """Documented."""
        local = shared
        return a, b, c, local

    return inner


inner = outer("cell")
code = inner.__code__
print(inner.__name__, inner.__qualname__, inner.__doc__, inner.__module__, inner.__annotations__)
print(inner.__defaults__, inner.__kwdefaults__, inner.__closure__[0].cell_contents)
print(code.co_varnames, code.co_freevars, code.co_argcount, code.co_posonlyargcount, code.co_kwonlyargcount, code.co_flags)
inner.__defaults__ = (10, 20)
inner.__kwdefaults__["c"] = 30
inner.__closure__[0].cell_contents = "changed"
print(inner())
copy = types.FunctionType(code.replace(co_name="renamed"), {}, None, (1, 2), (types.CellType(0),), {"c": 9})
print(copy.__name__, copy(), copy.__module__)
for name, value in [("__name__", 1), ("__defaults__", []), ("__code__", outer.__code__), ("__globals__", {}), ("__dict__", 1)]:
    try:
        setattr(inner, name, value)
    except (TypeError, ValueError, AttributeError) as error:
        print(type(error).__name__, error)
inner.tag = "tagged"
bound = types.MethodType(inner, "self")
print(bound(), bound.tag, bound.__self__, bound == inner.__get__("self"), bound)
print(staticmethod(inner).__annotations__, classmethod(inner).__annotations__)
restricted = {"__builtins__": {"make": types.FunctionType}}
exec("made = make((lambda: 0).__code__, {})", restricted)
print(list(restricted["made"].__builtins__))


def emptied():
    value = 1
    del (lambda: value).__closure__[0].cell_contents
    return value


try:
    emptied()
except UnboundLocalError as error:
    print(error)
