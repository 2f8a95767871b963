from collections import Counter, OrderedDict, defaultdict, namedtuple

groups = defaultdict(list, a=[0])
groups["b"].append(1)
print(groups, groups.get("c"), groups | {1: 2}, groups.copy())
print(Counter("mississippi").most_common(), Counter([1, 1.0, (2,)]))
print(namedtuple("Point", "x y")(1, 2).y)

for make in int, str:
    ordered = OrderedDict.fromkeys(map(make, range(30)))
    for n in range(500):
        ordered.move_to_end(make(n * 7 % 30), last=n % 3 == 0)
        if n % 11 == 0:
            ordered.setdefault(*ordered.popitem(last=False))
    print(list(ordered), all(key in ordered for key in ordered))

ordered = OrderedDict(a=1, b=2)
print(ordered, ordered.items(), ordered == OrderedDict(b=2, a=1), ordered == dict(b=2, a=1))
try:
    for key in ordered:
        ordered.move_to_end(key)
except RuntimeError as error:
    print(error)
