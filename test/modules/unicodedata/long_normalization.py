import random
import unicodedata
import zlib

LETTERS = "aeA\u00c5\u1e69\u0301\u0316\u0323\u0345\u0f73\uff9e\uff76\u1100\u1161\u11a8\uac00\u0b47\u0b3e\u0dd9\u0dcf\u0dca\ufb01\U0001d160"
generator = random.Random(1)
texts = [
    "a" + "\u0301\u0316" * 3000 + "e\u0301",
    "\uff76" + "\uff9e\u0f73\u0334" * 1000,
    "\u1100\u1161\u11a8" * 5000,
    "x" + "\u0dd9\u0dcf\u0dca" * 5000,
    "".join(generator.choices(LETTERS, k=60_000)),
]
for text in texts:
    forms = [unicodedata.normalize(form, text) for form in ("NFC", "NFD", "NFKC", "NFKD")]
    print([(len(each), zlib.crc32(each.encode())) for each in forms])
