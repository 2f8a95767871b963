"""Nested loops with break and else, at module level as beginners write them."""

count = 0
last = 0
for n in range(2, 300000):
    for d in range(2, int(n**0.5) + 1):
        if n % d == 0:
            break
    else:
        count += 1
        last = n
print count, last
