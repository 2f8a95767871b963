# A naive search would take the product of the lengths.
run = "a" * 200_000
needle = run + "b" + run
haystack = run + run + "c" + run + run
print(haystack.find(needle), haystack.count(needle), needle in haystack)
both = haystack + needle + haystack
print((run + needle[199_900:200_100] + run[:500]).rfind(needle[199_900:200_100]))
print(both.find(needle), len(both.replace(needle, "")), len(both.split(needle)))

text = "a.b$c[d]\\e/\n" * 200
for old, new in (".", "$&"), ("$c[", "$$"), ("]\\", ""), ("/\n", "$1"), ("^", "x"):
    print(text.replace(old, new) == new.join(text.split(old)), text.replace(old, new, 2)[:30].encode())
