import io


class Sink(io.RawIOBase):
    def __init__(self):
        self.data = b""

    def writable(self):
        return True

    def write(self, data):
        self.data += bytes(data)
        return len(data)

    def close(self):
        print("closed with", self.data)
        super().close()


with Sink() as sink:
    sink.write(b"closed once")
io.TextIOWrapper(io.BufferedWriter(Sink())).write("dropped")
