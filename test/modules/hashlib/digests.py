import hashlib
import hmac

data = bytes(range(256)) * 3
for name in sorted(hashlib.algorithms_guaranteed):
    whole, parts = hashlib.new(name, data), getattr(hashlib, name)(data[:128])
    before = parts.copy()
    parts.update(memoryview(data)[128:])
    length = (9,) if name.startswith("shake") else ()
    print(whole.name, whole.digest_size, whole.block_size, whole.hexdigest(*length)[:24], before.digest(*length)[:4])
    assert parts.digest(*length) == whole.digest(*length)

for blake in hashlib.blake2b, hashlib.blake2s:
    print(blake(b"x", digest_size=9, key=b"k", salt=b"s", person=b"p").hexdigest())
    print(blake(fanout=2, depth=3, leaf_size=4096, node_offset=2**40, node_depth=1, inner_size=8, last_node=True).hexdigest())

print(hmac.new(b"key" * 50, b"message", "sha256").hexdigest(), hmac.digest(b"k", b"m", hashlib.md5))
print(hmac.new(b"key", b"message", hashlib.blake2s).hexdigest())
print(hashlib.pbkdf2_hmac("sha1", b"password", b"salt", 20, 30).hex())
print(hashlib.scrypt(b"password", salt=b"salt", n=16, r=2, p=2, dklen=12).hex())

for attempt in (
    lambda: hashlib.md5("text"),
    lambda: hashlib.sha1(5),
    lambda: hashlib.new("nothing"),
    lambda: hashlib.blake2s(digest_size=33),
    lambda: hashlib.pbkdf2_hmac("sha1", b"", b"", 0),
    lambda: hashlib.scrypt(b"", salt=b"", n=3, r=1, p=1),
):
    try:
        attempt()
    except (TypeError, ValueError) as error:
        print(repr(error))

# Every place where the padding can fall, fed in uneven parts.
for make in hashlib.md5, hashlib.sha1, hashlib.sha256:
    running = make()
    for length in range(140):
        running.update(make(data[:length]).digest()[: length % 11])
    print(running.hexdigest())
