import gc
import gzip
import io
import json
import os
import pickle
import tarfile
import tempfile
import wave
import zipfile

home = tempfile.TemporaryDirectory()
os.chdir(home.name)


def content(path):
    with open(path) as f:
        return f.read()


# A dropped file's data comes before a later write, and a kept one's comes when it is flushed.
with open("order", "a") as kept:
    kept.write("kept ")
    for word in ("one ", "two "):
        open("order", "a").write(word)
    kept.write("end")
print(content("order"))

first, second = open("both", "a"), open("both", "a")
first.write("1")
second.write("2")
second.close()
first.close()
print(content("both"))

with open("readable", "a") as kept:
    open("readable", "a+").write("dropped ")
    kept.write("kept")
print(content("readable"))

for i in range(1200):
    print(i, file=open("many", "a"))
print(content("many").split() == [str(i) for i in range(1200)])

# A reader that is already open sees it.
open("watched", "w").close()
with open("watched") as reader:
    open("watched", "a").write("news")
    print(reader.read())
    open("watched", "a").write(" and more")
    print(reader.seek(0, 2))
    open("watched", "ab").write(b"!")
    print(os.fstat(reader.fileno()).st_size)

# So do the descriptors that it borrowed or shares.
fd = os.open("borrowed", os.O_RDWR | os.O_CREAT)
open(fd, "w", closefd=False).write("a")
os.write(fd, b"b")
open(fd, "w", closefd=False).write("c")
print(os.lseek(fd, 0, os.SEEK_CUR))
open(fd, "w", closefd=False).write("d")
os.close(fd)
print(content("borrowed"))

read_end, write_end = os.pipe()
os.fdopen(write_end, "w").write("through a pipe")
with os.fdopen(read_end) as reader:
    print(reader.read())


# An archive is complete once it is dropped. Early releases of 3.13 need a collection for a GzipFile.
def dropped():
    if os.sys.implementation.name == "cpython":
        gc.collect()


def save(path, mode, text):
    gzip.open(path, mode).write(text)


def unpacked(path):
    dropped()
    with gzip.open(path, "rt") as f:
        return f.read()


pickle.dump([1, 2], gzip.open("pickle.gz", "wb"))
dropped()
print(pickle.load(gzip.open("pickle.gz")))
json.dump({"a": 1}, gzip.open("json.gz", "wt"))
print(unpacked("json.gz"))

for word in "abcdefghijkl":
    save("appended.gz", "at", word)
print(unpacked("appended.gz"))


def rebind():
    for word in "abcd":
        f = gzip.open("rebound.gz", "at")
        f.write(word)


rebind()
print(unpacked("rebound.gz"))

save("moved.gz", "wt", "moved")
os.rename("moved.gz", "new.gz")
print(os.path.getsize("new.gz") > 20, unpacked("new.gz"))

for i in range(300):
    save(f"{i}.gz", "wt", str(i))
print(sum(int(unpacked(f"{i}.gz")) for i in range(0, 300, 10)))

zipfile.ZipFile("a.zip", "w").writestr("one", "1")
zipfile.ZipFile("a.zip", "a").writestr("two", "2")
zipfile.ZipFile(open("b.zip", "wb"), "w").writestr("three", "3")
print(zipfile.ZipFile("a.zip").namelist(), zipfile.ZipFile("b.zip").read("three"))

tarfile.open("a.tgz", "w:gz").add("both")
dropped()
print(tarfile.open("a.tgz").getnames())


def record():
    sound = wave.open("a.wav", "wb")
    sound.setparams((1, 1, 8000, 0, "NONE", ""))
    sound.writeframesraw(b"ab")
    sound.writeframesraw(b"cd")


record()
print(wave.open("a.wav").getnframes())

# One that is kept stays open, whatever happens to its file.
live = gzip.open("live.gz", "wt")
for word in "abcdefghijkl":
    live.write(word)
    open("live.gz", "rb").close()
gc.collect()
live.close()
print(unpacked("live.gz"))

# Looking in vain for a dropped archive doesn't stop the next one from being found.
save("after.gz", "wt", "after")
print(unpacked("after.gz"))


def save_into_file(path):
    files.append(open(path, "wb", buffering=0))
    gzip.GzipFile(fileobj=files[-1], mode="wb").write(path.encode())


files = []
for name in "abcdefghijkl":
    save_into_file(name)
    print(unpacked(name), end="")
print()

# Two archives that append to one file are not mixed up by an early flush.
first, second = gzip.open("two.gz", "at"), gzip.open("two.gz", "at")
first.write("1")
second.write("2")
os.listdir()
first.close()
second.close()
print(unpacked("two.gz"))

memory = io.BytesIO()
packer = gzip.GzipFile(fileobj=memory, mode="wb")
packer.write(b"in memory")
del packer
dropped()
print(gzip.decompress(memory.getvalue()))

os.chdir("..")
home.cleanup()
