import re

text = "ab" * 200_000
print(re.fullmatch(r"(?:a|b)*", text).end(), re.match(r"(a|b)*?c", text + "c").span(1))
print(len(re.findall(r"\w", text)), re.search(r"a\w!", text), len(re.sub("a", "😀", text)))
