for text in "they're bill's 2nd", "ΟΔΟΣ ΣΑΣ", "straße ﬁn", "ǆungla İ", "":
    print([text.lower(), text.upper(), text.title(), text.capitalize(), text.swapcase(), text.casefold()])
    print(text.islower(), text.isupper(), text.title().istitle())

text = "the Quick, brown fox! " * 300
for table in str.maketrans("abc", "xyz", ",!"), {97: "😀"}, {32: "__"}, {}:
    print(text.translate(table) == "".join(c.translate(table) for c in text))
print(text.title()[-22:], text.swapcase()[-22:], text[::-1][:22], text.encode("utf-16-be").decode("utf-16-be") == text)
