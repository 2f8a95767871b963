import io, pickle

text = io.StringIO("a\r\n😀b\n", newline=None)
print(text.readline().encode(), text.tell(), text.read(1), text.seek(7), text.write("z"), repr(text.getvalue()))
data = io.BytesIO(b"one\ntwo")
print(list(data), data.seek(-3, 2), data.write(b"three"), data.truncate(6), data.getvalue())
print(pickle.loads(pickle.dumps(data)).tell())
with data.getbuffer() as view:
    view[0] = 79
    try:
        data.write(b"x")
    except BufferError as error:
        print(error)
print(io.TextIOWrapper(io.BufferedReader(io.BytesIO(data.getvalue())), "ascii").readlines())

pair = io.TextIOWrapper(io.BufferedRWPair(io.BytesIO(b"1\n2\n"), io.BytesIO()), "ascii")
print(repr(pair.readline()), pair.write("x"), repr(pair.readline()))
