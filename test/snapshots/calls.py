def make_counter(start=0, *, step=1):
    def count():
        nonlocal start
        start += step
        return start

    return count


print(make_counter(5, step=2)(), *[1, 2], sep=', ')
