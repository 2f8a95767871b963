import gzip
import zlib

data = b"the quick brown fox " * 500
packed = zlib.compress(data)
print(len(packed) < 200, zlib.decompress(packed) == data, zlib.crc32(data), zlib.adler32(data))
print(gzip.decompress(gzip.compress(data)) == data)

packer = zlib.compressobj(9, wbits=-15)
raw = packer.compress(data) + packer.flush()
unpacker = zlib.decompressobj(-15)
print(unpacker.decompress(raw + b"rest", 9), unpacker.eof)
print(len(unpacker.decompress(unpacker.unconsumed_tail)), unpacker.eof, unpacker.unused_data)

for bad in b"nonsense", packed[:-5]:
    try:
        zlib.decompress(bad)
    except zlib.error as error:
        print(error)

packer = zlib.compressobj()
start = packer.compress(data)
for ending, twin in (b"one", packer.copy()), (b"two", packer):
    print(zlib.decompress(start + twin.compress(ending) + twin.flush())[-7:])
