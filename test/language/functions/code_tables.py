LIMIT = 3


def outer(step):
    def inner(items):
        "Doc."
        total = len(items) + LIMIT * step
        items.append((1, "a"))
        return [abs(i) - 2.5 for i in items if i != -7], total, b"x", missing

    return inner


code = outer(2).__code__
print(code.co_names, sorted(map(repr, code.co_consts)))
print([getattr(c, "co_name", c) for c in outer.__code__.co_consts])
module = compile("import os\nx = y.z + 1", "m", "exec")
print(module.co_names, compile("a.b(c)", "m", "eval").co_names)
print(code.replace(co_names=code.co_names, co_consts=code.co_consts).co_name)
