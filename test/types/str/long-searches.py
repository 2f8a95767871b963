# A naive search would take the product of the lengths.
run = "a" * 200_000
needle = run + "b" + run
haystack = run + run + "c" + run + run
print(haystack.find(needle), haystack.rfind(needle), haystack.count(needle), needle in haystack)
both = haystack + needle + haystack
print(both.find(needle), both.rfind(needle), len(both.replace(needle, "")), len(both.split(needle)))
