import os, tempfile

with tempfile.TemporaryDirectory() as folder:
    path = os.path.join(folder, "file")
    with open(path, "w", encoding="utf-16", newline="\r\n") as file:
        file.write("é\n😀\nend")
    with open(path, encoding="utf-16") as file:
        print(repr(file.readline()))
        place = file.tell()
        print(repr(file.read()), file.newlines == "\r\n")
        file.seek(place)
        print(list(file))
    with open(path, "w+b") as file:
        file.write(b"abcdef")
        file.seek(1)
        print(file.read(2), file.write(b"X"), file.tell(), file.truncate(5), file.seek(0), file.read())

    # Files that are dropped without being closed lose no data, and use up no descriptors.
    open(path, "w").write("dropped")
    kept = open(path)
    print({open(path).read() for _ in range(3000)}, open(path).fileno() < 1024, kept.read())
