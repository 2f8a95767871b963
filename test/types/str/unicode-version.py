import unicodedata

# These gained a capital, or were added, after Unicode 15.1.
for character in "\u019b", "\u0264", "\ua7dc", "\U00010d50", "\U00014000":
    print(ascii([character.upper(), character.lower()]), character.isalpha(), character.isprintable())

for start in range(0, 0x20000, 0x4000):
    characters = list(map(chr, range(start + 33, start + 0x4000)))
    print(all(c.isprintable() == (unicodedata.category(c)[0] not in "CZ") for c in characters))
