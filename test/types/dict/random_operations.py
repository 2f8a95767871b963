# Seeded random changes to dicts, ordered dicts and sets of every size and kind of key, with a checksum of the order.
from collections import OrderedDict

state = 7


def below(limit):
    global state
    state = state * 48271 % 2147483647
    return state % limit


def checksum(total, value):
    for character in repr(value):
        total = (total * 31 + ord(character)) % 1000003
    return total


KINDS = {
    'dense ints': lambda n: n - 3,
    'high bits': lambda n: n << 33,
    'big ints': lambda n: n << 70,
    'numbers': lambda n: [n // 3, n / 4, n % 2 == 0][n % 3],
    'mostly ints': lambda n: (n,) if n % 97 == 5 else n,
    'pairs': lambda n: (n % 7, n // 7),
    'strs': lambda n: 'k%d' % n,
    'long strs': lambda n: 'k' * 70 + str(n),
    'mostly strs': lambda n: n if n % 97 == 5 else 'k%d' % n,
}

for name, make in KINDS.items():
    totals = [0, 0, 0]
    for size in (4, 14, 150):
        plain, ordered, members = {}, OrderedDict(), set()
        for step in range(700):
            key = make(below(size))
            action = below(20)
            if action < 10:
                plain[key] = ordered[key] = step
                members.add(key)
            elif action < 14:
                totals[0] = checksum(totals[0], (plain.pop(key, None), ordered.pop(key, None), key in members))
                members.discard(key)
            elif action < 17 and key in ordered:
                ordered.move_to_end(key, last=action == 14)
            elif action == 17 and plain and ordered:
                totals[0] = checksum(totals[0], (plain.popitem(), ordered.popitem(last=step % 2)))
            elif action == 18:
                plain, ordered, members = plain.copy(), ordered.copy(), members.copy()
            elif action == 19:
                other = {make(below(size)) for _ in range(below(9))}
                members = [members | other, members - other, members ^ other, other | members][below(4)]
                assert all(item in dict.fromkeys(other) for item in other)
                assert members.difference(plain) == {item for item in members if item not in plain}
            if step % 100 == 99:
                totals[1] = checksum(totals[1], (plain, ordered))
                # The hashes of strs change from run to run.
                totals[2] = checksum(totals[2], sorted(members, key=repr) if 'strs' in name else members)
    print(name, totals)
