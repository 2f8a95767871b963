"""A running loop moves to specialised code, and on again when its types change."""


def growing(turns):
    total, power, count = 0, 1, 0
    for i in range(turns):
        total += i if i < turns // 2 else i / 4
        power = power * 3 if i % 50 == 0 else power
        count += i > 10
    else:
        return total, power % 1000003, count


def shared_float(turns):
    x = 0.5
    for _ in range(turns):
        x = x * 1.0001
        y = x
        assert y is x and [x][0] is x
    return x


def changing_list():
    items = list(range(3000))
    kept = [items.pop() + item for item in items]
    more = [items.append(0) if len(items) < 4000 else item for item in items]
    return len(kept), len(more)


def guarded(turns):
    log = []
    for text in ["a" * turns, "é😀" * turns, ("x",) * turns]:
        try:
            for i, letter in enumerate(text, 2**53 - turns):
                if letter == "😀" and i > 2**53:
                    break
        finally:
            log.append(i)
    return log


def counting(turns):
    received = 0.0
    while turns:
        turns -= 1
        received += (yield turns) or 0.25
    return received


def delegating(turns):
    yield (yield from counting(turns))


print(growing(6000), shared_float(3000), changing_list(), guarded(3000))
print(sum(delegating(5000)), list(delegating(5000))[-2:], max(delegating(5000)), all(delegating(5000)))
rest = counting(5000)
print(any(n < 100 for n in rest), next(rest), rest.send(2.0), sum(rest))
print(sum(2**52 for _ in range(3000)), sum(n if n < 2000 else 0.1 for n in range(3000)))

state = 1
for n in range(5000):
    state = (state * 6364136223846793005 + n) % 2**61 if n > 2500 else state * 48271 % 2147483647
print(state, n)
