"""Bytes that a BytesIO was given, or gave out, never change with it."""
import io
import random

random.seed(4)
for _ in range(40):
    initial = random.randbytes(random.choice([0, 10, 300, 5000]))
    stream, model = io.BytesIO(initial), bytearray(initial)
    given = [(initial, initial.hex())]
    for _ in range(40):
        position = random.choice([0, len(model), len(model), len(model) + 3, random.randint(0, len(model))])
        stream.seek(position)
        match random.randrange(5):
            case 0 | 1:
                data = random.randbytes(random.choice([1, 30, 400]))
                stream.write(data)
                model += bytes(max(0, position - len(model)))
                model[position:position + len(data)] = data
            case 2:
                stream.truncate()
                del model[position:]
            case 3 if model:
                with stream.getbuffer() as view:
                    before = stream.getvalue()
                    given.append((before, model.hex()))
                    view[0] = model[0] = (model[0] + 1) % 256
            case 4:
                given.append((stream.read(), model[position:].hex()))
        if random.random() < 0.6:
            given.append((stream.getvalue(), model.hex()))
    stream.__init__(b'new')
    assert all(data.hex() == expected for data, expected in given)

stream = io.BytesIO(b'ab\n\ncd')
print(stream.readline(), stream.readline(), stream.readline(1), stream.readline(), stream.readline(), stream.seek(99), stream.readline(), stream.read())
print(stream.readinto(bytearray(2)), stream.tell())
grown = bytearray(b'abc' * 30)
grown += b'!'
grown.extend(grown)
print(len(grown), grown[88:94])
