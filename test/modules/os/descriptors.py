import os, tempfile

first, path = tempfile.mkstemp()
second = os.dup(first)
print(os.write(first, b"abcdef"), os.lseek(second, -4, os.SEEK_CUR), os.read(first, 2), os.pread(first, 9, 1))
os.ftruncate(second, 3)
print(os.fstat(first).st_size, os.get_inheritable(first), os.isatty(first))
os.closerange(first, second + 1)
os.remove(path)
try:
    os.read(first, 1)
except OSError as error:
    print(error)

reader, writer = os.pipe()
os.set_blocking(reader, False)
with open(reader, "rb") as source:
    print(source.read())
    saved = os.dup(1)
    print("before", flush=True)
    os.dup2(writer, 1)
    print("captured", flush=True)
    os.dup2(saved, 1)
    os.close(writer)
    print(source.read(), source.read())

os.environ["VOOM_TEST"] = "é"
print(os.getenv("VOOM_TEST"), os.environb[b"VOOM_TEST"], len(os.urandom(5)), os.strerror(2))
