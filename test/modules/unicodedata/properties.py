def show(function, *args, **kwargs):
    try:
        print(ascii(function(*args, **kwargs)))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


import unicodedata as u

for c in "é½٣한日😀\u0301\0":
    print(u.name(c, None), u.category(c), u.numeric(c, None), u.decomposition(c), u.east_asian_width(c), u.combining(c))
for form in "NFC", "NFD", "NFKC", "NFKD", "other":
    show(u.normalize, form, "e\u0301ﬁ한")
show(u.lookup, "snowman")
show(u.lookup, "no such character")
print("\N{GREEK SMALL LETTER ALPHA}", u.unidata_version)
