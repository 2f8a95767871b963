# An instance of a subclass serves wherever a dict does.
from collections import Counter, OrderedDict, defaultdict


class Plain(dict):
    pass


class Other(dict):
    pass


class Tally(Counter, OrderedDict):
    pass


for make in (Plain, OrderedDict, Tally, lambda: defaultdict(int)):
    names = make()
    names['steps'] = range(3000)
    exec('def double(): return 2 * n\nfor n in steps: total = double()', names)
    names['n'] = 4
    print(type(names).__name__, names['total'], names['double']())
    del names['double'], names['__builtins__']
    for i in range(20):
        names[i, i] = i
    print(dict(names) == names, len({**names}), list(reversed(names))[:2], names.popitem(), names.setdefault('n'))
    try:
        for key in names:
            del names[key]
    except RuntimeError as error:
        print(error)

changed = Plain(a=1)
changed.storage = changed.size = 'own'
changed.__class__ = Other
print(type(changed).__name__, changed, vars(changed), (lambda **keywords: keywords)(**changed))
