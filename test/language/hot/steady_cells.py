"""Specialised code remembers what a cell holds across calls. It must still see every change."""

TURNS = 3000


def noop(*_):
    pass


def written_from_outside(turn):
    x = 1
    get = lambda: x
    before = x
    (poke if turn == TURNS - 1 else noop)(get)
    return before + x


def poke(function):
    function.__closure__[0].cell_contents = 100


def by_child():
    x = 0

    def bump():
        nonlocal x
        x += 1

    total = 0
    for _ in range(TURNS):
        total += x
        [bump][0]()
        total += x
    return total


def by_owner_in_loop():
    x = 0
    get = lambda: x
    total = x
    for i in range(TURNS):
        total += x + get()
        if i % 3 == 0:
            x = i
        total += x + get()
    return total


def by_owner_in_try(i):
    x = 1
    get = lambda: x
    try:
        x = 2
        [][i]
    except IndexError:
        return x + get()


def owner_is_generator():
    x = 0
    yield lambda resume: (x, resume(), x)
    while True:
        x += 1
        yield


def closure_is_generator():
    x = 0

    def watch():
        while True:
            yield x
            yield x

    watcher = watch()
    total = 0
    for x in range(TURNS):
        total += next(watcher)
    return total


def by_walrus():
    x = 0
    total = 0
    for i in range(TURNS):
        total += x
        any((x := k) > 1 for k in range(i % 4))
        total += x
    return total


print(by_child(), by_owner_in_loop(), closure_is_generator(), by_walrus())
print(sum(by_owner_in_try(i) for i in range(TURNS)))
owner = owner_is_generator()
look = next(owner)
print(sum(after - before for before, _, after in (look(owner.__next__) for _ in range(TURNS))))
print(sum(written_from_outside(turn) for turn in range(TURNS)))
