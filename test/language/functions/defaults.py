def say(value):
    print('evaluated', value)
    return value


def collect(item, into=[], *, seen={}):
    into.append(item)
    seen[item] = len(into)
    return into, seen
print(collect(1), collect(2), collect(3, []))
def ordered(a=say(1), b=say(2), *, c=say(3), d=say(4)): pass
print([f() for f in [lambda i=i: i for i in range(3)]], [f() for f in [lambda: i for i in range(3)]])
def given_none(a=1): return a
print(given_none(None))
