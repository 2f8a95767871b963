# Random operations on lists of every storage kind, checked against a tuple that is rebuilt for each one.
import bisect
import random

rng = random.Random(7)
MAKERS = [
    lambda: rng.randrange(20) / 4,
    lambda: rng.randrange(20),
    lambda: rng.randrange(20) / 4 if rng.random() < 0.95 else rng.choice([1, True, 2**40]),
]


def bound(size):
    return rng.choice([None, 0, 1, 2, -1, rng.randint(-size - 2, size + 2)])


def step(items, model, make):
    """Changes the list, and gives the model that it should now match."""
    size, x = len(model), make()
    i = rng.randrange(size) if size else 0
    few = tuple(make() for _ in range(rng.randrange(4)))
    part = slice(bound(size), bound(size), rng.choice([None, None, 1, 2, -1, -3]))
    start, stop, _ = slice(part.start, part.stop).indices(size)
    match rng.randrange(22):
        case 0 | 1:
            items.append(x)
            return (*model, x)
        case 2 | 3 | 4 if size:
            assert items.pop(0) == model[0]
            return model[1:]
        case 5 if size:
            assert items.pop() == model[-1]
            return model[:-1]
        case 6 if size:
            items[i] = x
            return (*model[:i], x, *model[i + 1:])
        case 7:
            i = rng.choice([0, i])
            items.insert(i, x)
            return (*model[:i], x, *model[i:])
        case 8:
            del items[:3]
            return model[3:]
        case 9:
            items += rng.choice([list, tuple, iter])(few)
            return model + few
        case 10 if size < 100:
            items[start:stop] = rng.choice([list, tuple])(few)
            return model[:start] + few + model[max(start, stop):]
        case 11 if size < 100:
            del items[part]
            gone = range(size)[part]
            return tuple(item for k, item in enumerate(model) if k not in gone)
        case 12:
            assert repr(tuple(items[part])) == repr(model[part])
        case 13:
            items.reverse()
            return model[::-1]
        case 14 if size < 100:
            items.sort()
            ordered = []
            for item in model:
                ordered.insert(sum(other <= item for other in ordered), item)
            assert bisect.bisect(items, x) == sum(item <= x for item in model)
            return tuple(ordered)
        case 15:
            assert (x in items, items.count(x)) == (x in model, model.count(x))
        case 16 if x in model:
            i = model.index(x)
            items.remove(x)
            return model[:i] + model[i + 1:]
        case 17 if size < 20:
            items *= 2
            return model + model
        case 18:
            assert repr(tuple(items + list(few))) == repr(model + few)
            assert (items < list(few), items == items[:]) == (model < few, True)
        case 19 if size:
            assert items[i] is items[i] and items[i - size] == model[i]
        case 20 if size:
            del items[i]
            return model[:i] + model[i + 1:]
        case 21 if size < 100:
            items[part] = items[part][::-1] if part.step not in (None, 1) else items[part]
            places = range(size)[part] if part.step not in (None, 1) else ()
            swapped = dict(zip(places, reversed(places)))
            return tuple(model[swapped.get(k, k)] for k in range(size))
    return model


for size, rounds in (0, 40), (5, 20), (60, 10), (2200, 1):
    for make in MAKERS:
        for _ in range(rounds):
            model = tuple(make() for _ in range(size))
            items = list(model)
            for turn in range(60):
                model = step(items, model, make)
                assert len(items) == len(model)
                # Looking at a whole list can change its storage, so a long one is mostly left alone.
                if size < 100 or turn % 20 == 19:
                    assert repr(tuple(items)) == repr(model)
        print(size, len(items), sum(items))
