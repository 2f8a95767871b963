"""The and/or trap."""

is_member = True

# This looks like a choice between 0 and 5.
# But 0 is false, so the or moves on.
fee = is_member and 0 or 5
print("and/or:", fee)

fee = 0 if is_member else 5
print("if/else:", fee)
