"""Default values."""

usual = "tea"


def order(name, drink=usual, cups=1):
    """Describe an order."""
    return f"{cups} {drink} for {name}"


# A default is worked out once, when the def runs.
usual = "coffee"

print(order("Ada"))
print(order("Alan", "cocoa"))
print(order("Grace", cups=2))
