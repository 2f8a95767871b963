"""json.dump and iterencode make their pieces only as they are asked for."""
import enum
import io
import json


class Stream(list):
    def __len__(self):
        return 1

    def __iter__(self):
        for number in range(2):
            print('making', number)
            yield {number: Level.HIGH, 1.5: (), None: {}}


class Level(enum.IntEnum):
    HIGH = 3


class Proxy:
    __class__ = dict

    def items(self):
        return [['a', 1]]


for piece in json.JSONEncoder(indent=1, default=sorted).iterencode([Stream(), {2, 1}, Proxy(), '😀']):
    print(repr(piece))

ring = [1]
ring.append(ring)
growing = {'a': object(), 'b': 2}
for value, options in [
    (ring, {}),
    ({'a': [1, object()]}, {}),
    ({'a': 1, (): 2}, {}),
    ({(): 1, 'a': 2}, {'skipkeys': True}),
    ([float('nan')], {'allow_nan': False}),
    ([print], {'default': lambda found: found}),
    (growing, {'default': lambda found: growing.setdefault('c')}),
]:
    file = io.StringIO()
    try:
        json.dump(value, file, **options)
    except (TypeError, ValueError, RuntimeError) as error:
        print(type(error).__name__, error)
    print(file.getvalue())

try:
    json.dump(ring, io.StringIO(), check_circular=False)
except RecursionError:
    print('too deep')
pieces = json.JSONEncoder().iterencode([1, 2])
print(next(pieces), pieces.close(), list(pieces))
