high, low = "\ud83d", "\ude00"
both = high + low
print(len(both), ascii(both), both == "😀", len({both, "😀"}), ascii(both[1]), ascii(both.upper()))
print(high in "😀", "😀" in both, "😀".rfind(low), both.find(low), ascii("".join([high, low]) * 2))
print(ascii("%s%s" % (high, low)), ascii("{}{}".format(high, low)), ascii(f"{high}{low}"))
