"""Ranges."""

# A range stops just before its end.
for floor in range(3):
    print("floor", floor)

print(list(range(10, 50, 10)))
print(list(range(3, 0, -1)))

# It makes each number when asked, so a huge one takes no room.
evens = range(0, 10**12, 2)
print(evens, 1234 in evens)
