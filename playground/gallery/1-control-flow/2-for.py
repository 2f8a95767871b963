"""For loops."""

stock = {"nails": 120, "hinges": 0, "screws": 45}

for name, count in stock.items():
    print(name, count)

# To change a collection in a loop, loop over a copy of it.
for name, count in stock.copy().items():
    if count == 0:
        del stock[name]

print(stock)
