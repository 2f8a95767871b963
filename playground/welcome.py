"""Press Run, or Step through to watch each line at work."""


def add(item, basket=[]):
    """Put an item in a basket, and give the basket back."""
    basket.append(item)
    return basket


mine = add("apple")
yours = add("pear")

# Why is your pear in my basket?
print(mine)
