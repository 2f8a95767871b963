for text in "they're bill's 2nd", "ΟΔΟΣ ΣΑΣ", "straße ﬁn", "ǆungla İ", "":
    print([text.lower(), text.upper(), text.title(), text.capitalize(), text.swapcase(), text.casefold()])
    print(text.islower(), text.isupper(), text.title().istitle())
