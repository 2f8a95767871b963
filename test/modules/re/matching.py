def show(function, *args, **kwargs):
    try:
        print(ascii(function(*args, **kwargs)))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


import re

found = re.search(r"(?P<key>\w+)=(\d+)?(x)?", "😀 größe=12;")
print(found, found.groups(), found.groupdict(), found.span(2), found.lastindex, found["key"])
show(re.findall, r"(a|ab)(c|bcd)(d*)", "abcd")
show(re.findall, r"\b|\w+", "a bc")
show(re.split, r"(,)|\s*", "a, b")
show(re.sub, r"x*", "-", "axb")
show(re.sub, r"(?P<a>.)(.)", r"\2\g<a>\n", "abcd")
show(re.subn, rb"\d+", lambda m: m[0][::-1], bytearray(b"12 345"))
show(re.findall, r"(?i)k|ſ", "K\u212asS")
show(re.findall, r"(?m)^\w+$", "one\ntwo\r\nthree\n")
show(re.match, r"(?>a*)a|a*+b", "aab")
show(lambda: re.match(r"(?:(a)|b)*", "ab").groups())
show(lambda: re.match(r"(<)?\w+(?(1)>|$)", "<a>").group())
show(re.match, "a", b"a")
show(found.group, 4)
