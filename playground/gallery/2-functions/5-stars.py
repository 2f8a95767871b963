"""Packing with * and **."""


def pizza(size, *toppings, crust="thin", **notes):
    """Gather spare arguments in a tuple and a dict."""
    print(size, crust, toppings, notes)


pizza("large", "olives", "basil", table=4)

# In a call, the stars spread things out instead.
usual = ["small", "onion"]
wishes = {"crust": "deep", "cut": False}
pizza(*usual, **wishes)
